namespace NanoHolter.Monitor;

/// <summary>
/// Collects the garbage of library calls before the runtime must, because the runtime would choose any moment.
/// Each collection is a risk to a sample, so there are no more of them than the free heap calls for.
/// </summary>
internal sealed class GarbageSchedule
{
    // A collection frees the runtime's cache of call frames, and the next few beats fill it again. That room is not for garbage.
    public const int FrameCacheBytes = 10_500;

    // The longest BLE notification leaves this much. A reading of a pulse counter leaves 108.
    private const int BytesPerCall = 264;

    // The runtime's own events are not counted, and a longer wait means more dead objects to walk.
    private const int LongestIntervalSeconds = 10;

    private readonly IPlatform _platform;
    private int _callsAtCollection;
    private int _seconds;

    public GarbageSchedule(IPlatform platform) => _platform = platform;

    public int FreeHeapBytes { get; private set; }

    /// <summary>Call it once a second, with the allocating calls so far.</summary>
    public bool IsDue(int allocatingCalls) =>
        ++_seconds >= LongestIntervalSeconds
        || allocatingCalls - _callsAtCollection >= (FreeHeapBytes - FrameCacheBytes) / BytesPerCall;

    public void Collect(int allocatingCalls)
    {
        FreeHeapBytes = _platform.CollectGarbage();
        _callsAtCollection = allocatingCalls;
        _seconds = 0;
    }
}
