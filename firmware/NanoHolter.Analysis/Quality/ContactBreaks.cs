namespace NanoHolter.Analysis.Quality;

/// <summary>
/// Keeps an open electrode away from the filters. The lead-off current charges it at about 1.4 V/s, so the input runs to the
/// rail a second before the chip says so, and a short break is never flagged. The level from before the break is held until
/// the input is calm again. A step too large for a heart is handled in the same way.
/// </summary>
internal sealed class ContactBreaks
{
    // A QRS complex can be this steep, and can be this tall, but not both in one stroke.
    private const int SteepMicrovoltsPerMs = 500;
    private const int LeastRunMicrovolts = 16_000;

    // An input that comes back this near the held level has kept its baseline.
    private const int SameLevelMicrovolts = 3000;

    private const int SamplesBetweenPolls = 8;

    /// <summary>Whether the level is being held.</summary>
    public bool IsOpen;

    private readonly IPacer _pacer;
    private readonly int _steepStep;
    private readonly int _fullScaleMicrovolts;
    private int _heldMicrovolts;

    public ContactBreaks(SampleRate rate, int fullScaleMicrovolts, IPacer pacer)
    {
        _pacer = pacer;
        _steepStep = (int)(SteepMicrovoltsPerMs * 1_000_000L / rate.Millihertz);
        _fullScaleMicrovolts = fullScaleMicrovolts;
    }

    /// <summary>
    /// Holds the level through any break among samples <paramref name="first"/> to <paramref name="end"/> - 1, which follow
    /// an earlier one. Returns the first sample that it replaced, or <paramref name="end"/>.
    /// </summary>
    public int Hold(int[] microvolts, int first, int end)
    {
        int start = IsOpen ? first : FindStart(microvolts, first, end);
        if (start == end)
        {
            return end;
        }

        int last = microvolts[end - 1];
        int step = last - microvolts[end - 2];
        int held = _heldMicrovolts = IsOpen ? _heldMicrovolts : microvolts[start - 1];
        bool isOnRail = IntMath.Abs(last) >= _fullScaleMicrovolts || (step == 0 && IntMath.Abs(last - held) > LeastRunMicrovolts);
        IsOpen = isOnRail || IntMath.Abs(step) > _steepStep;
        for (int i = start; i < end; i++)
        {
            if (i % SamplesBetweenPolls == 0)
            {
                _pacer.KeepSampling();
            }

            microvolts[i] = held;
        }

        return start;
    }

    /// <summary>Whether a break has just ended, with the input on another baseline than before.</summary>
    public bool HasShifted(int microvolts) => !IsOpen && IntMath.Abs(microvolts - _heldMicrovolts) > SameLevelMicrovolts;

    private int FindStart(int[] microvolts, int first, int end)
    {
        int steepStep = _steepStep;
        int foot = first - 1;
        for (int i = first; i < end; i++)
        {
            if (i % SamplesBetweenPolls == 0)
            {
                _pacer.KeepSampling();
            }

            if ((uint)(microvolts[i] - microvolts[i - 1] + steepStep) <= 2 * steepStep)
            {
                foot = i;
            }
            else if (IntMath.Abs(microvolts[i] - microvolts[foot]) > LeastRunMicrovolts)
            {
                // The ramp may have begun just before the foot was sampled.
                return IntMath.Max(foot, first);
            }
        }

        return end;
    }
}
