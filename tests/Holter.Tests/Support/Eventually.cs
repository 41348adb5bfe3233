using System.Diagnostics;

namespace Holter.Tests;

/// <summary>Waits for something that another thread or process does. The limit only ends a test that would hang.</summary>
internal static class Eventually
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static Task TrueAsync(Func<bool> condition, Func<string> whyNot) =>
        TrueAsync(() => Task.FromResult(condition()), whyNot);

    public static async Task TrueAsync(Func<Task<bool>> condition, Func<string> whyNot)
    {
        for (var waited = Stopwatch.StartNew(); !await condition(); await Task.Delay(100))
        {
            if (waited.Elapsed > Patience)
            {
                Assert.Fail(whyNot());
            }
        }
    }
}
