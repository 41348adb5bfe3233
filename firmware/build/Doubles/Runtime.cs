using Doubles;

namespace nanoFramework.Runtime.Native;

internal static class GC
{
    public static uint Run(bool compactHeap) => Wiring.Bench.CollectGarbage(compactHeap);
}

internal static class Power
{
    public static void RebootDevice() => Wiring.Bench.Reboot();
}
