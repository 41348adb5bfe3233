using CsCheck;

namespace Holter.Tests;

internal static class Seeded
{
    /// <summary>Checks the same cases on every run. CsCheck's own <c>seed</c> fixes only the first one.</summary>
    public static void SampleSeeded<T>(this Gen<T> cases, int count, Action<T> check)
    {
        for (uint stream = 0; stream < count; stream++)
        {
            cases.Sample(check, seed: new PCG(stream, 0x9E3779B97F4A7C15 * (stream + 1UL)).ToString(), iter: 1, threads: 1);
        }
    }
}
