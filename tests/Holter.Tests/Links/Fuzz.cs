using CsCheck;

namespace Holter.Tests.Links;

internal static class Fuzz
{
    /// <summary>Checks the same cases in every run. CsCheck's own seed fixes only the first.</summary>
    public static void Holds<T>(this Gen<T> cases, int count, Func<T, bool> property)
    {
        var random = new PCG(1, 1);
        for (int i = 0; i < count; i++)
        {
            Assert.IsTrue(property(cases.Generate(random, null, out _)), $"Case {i} fails.");
        }
    }
}
