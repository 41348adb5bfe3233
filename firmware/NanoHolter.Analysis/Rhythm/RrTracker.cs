namespace NanoHolter.Analysis.Rhythm;

/// <summary>What the recent beats say of the timing of the next, and how sure the detector has been.</summary>
internal sealed class RrTracker
{
    /// <summary>Longer intervals all look alike to the models.</summary>
    public const int LongestMs = 4000;

    private const int FirstGuessMs = 800;
    private const int MemoryBeats = 8;
    private const int DoubtfulMemoryBeats = 24;

    public int UsualMs = FirstGuessMs;
    public int LastMs = FirstGuessMs;

    /// <summary>The mean change from one interval to the next, as a share of the usual interval.</summary>
    public int Irregularity;

    /// <summary>The share of recent decisions that were not clear, in thousandths.</summary>
    public int Doubt;

    private readonly SampleRate _rate;
    private int _intervals;

    public RrTracker(SampleRate rate) => _rate = rate;

    public bool IsKnown => _intervals > 0;

    /// <summary>The time from one index to a later one, up to <see cref="LongestMs"/>.</summary>
    public int MsBetween(long earlier, long later)
    {
        long ms = (later - earlier) * 1_000_000 / _rate.Millihertz;
        return ms > LongestMs ? LongestMs : ms < 0 ? 0 : (int)ms;
    }

    public void AddInterval(int ms, bool isSure)
    {
        _intervals = IntMath.Min(_intervals + 1, DoubtfulMemoryBeats);
        int memory = isSure ? IntMath.Min(_intervals, MemoryBeats) : _intervals;
        if (_intervals > 1)
        {
            // A pause or a missed beat says little of the usual interval.
            ms = IntMath.Min(ms, 2 * UsualMs);
            Irregularity += (IntMath.Share(IntMath.Abs(ms - LastMs), UsualMs) - Irregularity) / memory;
        }

        UsualMs += (ms - UsualMs) / memory;
        LastMs = ms;
    }

    public void AddDecision(bool isSure) => Doubt += ((isSure ? 0 : 1000) - Doubt) / MemoryBeats;

    public void Forget()
    {
        UsualMs = LastMs = FirstGuessMs;
        Irregularity = _intervals = 0;
    }
}
