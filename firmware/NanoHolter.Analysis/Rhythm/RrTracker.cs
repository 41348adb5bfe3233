namespace NanoHolter.Analysis.Rhythm;

/// <summary>What the recent beats say of the timing of the next, and how sure the detector has been.</summary>
internal sealed class RrTracker
{
    /// <summary>Longer intervals all look alike to the models.</summary>
    public const int LongestMs = 4000;

    public const int FirstGuessMs = 800;

    private const int MemoryBeats = 8;
    private const int DoubtfulMemoryBeats = 24;

    public int MeanMs = FirstGuessMs;
    public int LastMs = FirstGuessMs;

    /// <summary>The mean change from one interval to the next, as a share of the mean interval.</summary>
    public int Irregularity;

    /// <summary>The share of recent decisions that were not clear, in thousandths.</summary>
    public int UncertainPermille;

    private readonly SampleRate _rate;
    private int _intervals;

    public RrTracker(SampleRate rate) => _rate = rate;

    /// <summary>The interval, or the mean where the interval is unknown (0) or is the first.</summary>
    public int OrMean(int rrMs) => rrMs != 0 && _intervals > 0 ? rrMs : MeanMs;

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
            // A pause or a missed beat says little of the mean interval.
            ms = IntMath.Min(ms, 2 * MeanMs);
            Irregularity += (IntMath.Share(IntMath.Abs(ms - LastMs), MeanMs) - Irregularity) / memory;
        }

        MeanMs += (ms - MeanMs) / memory;
        LastMs = ms;
    }

    public void AddDecision(bool isSure) => UncertainPermille += ((isSure ? 0 : 1000) - UncertainPermille) / MemoryBeats;

    public void Forget()
    {
        MeanMs = LastMs = FirstGuessMs;
        Irregularity = _intervals = 0;
    }
}
