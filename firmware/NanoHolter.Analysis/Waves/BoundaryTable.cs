namespace NanoHolter.Analysis.Waves;

/// <summary>
/// A linear model of a wave's onset and offset. Each step of the outline counts by its steepness, which saturates, so a sum
/// over the steps measures for how long the signal keeps moving and not how far. The papers' base point ends the wave at its
/// lowest point, which one ripple can move far; it hardly moves this sum.
/// The words are pairs of weights, for the onset and the offset: one pair for each context value, then for each step in time
/// order one for a rise and one for a fall.
/// </summary>
internal sealed class BoundaryTable : IBoundaryModel
{
    public const int OneMs = 1024;
    public const int FullSteepness = 64;

    private const int PollMask = 3;

    private readonly short[] _weights;
    private readonly IPacer _pacer;

    public BoundaryTable(short[] weights, IPacer pacer)
    {
        _weights = weights;
        _pacer = pacer;
    }

    public void Locate(Outline outline, long beatSampleIndex = 0)
    {
        _pacer.KeepSampling();
        short[] weights = _weights;
        int[] context = outline.Context;
        int onset = 0;
        int offset = 0;
        int word = 0;
        foreach (int value in context)
        {
            onset += weights[word++] * value;
            offset += weights[word++] * value;
        }

        int index = outline.Peak - outline.StepsBefore;
        if (index < outline.First)
        {
            word += 4 * (outline.First - index);
            index = outline.First;
        }

        int[] levels = outline.Levels;
        int last = IntMath.Min(outline.Peak + outline.StepsAfter, outline.Last);
        int sign = outline.Sign;
        int knee = outline.Knee;
        _pacer.KeepSampling();
        for (; index < last; word += 4)
        {
            int fall = sign * (levels[index] - levels[++index]);
            if (fall < 0)
            {
                int steepness = FullSteepness * fall / (fall - knee);
                onset += weights[word] * steepness;
                offset += weights[word + 1] * steepness;
            }
            else
            {
                int steepness = FullSteepness * fall / (fall + knee);
                onset += weights[word + 2] * steepness;
                offset += weights[word + 3] * steepness;
            }

            if ((index & PollMask) == 0)
            {
                _pacer.KeepSampling();
            }
        }

        outline.Onset = onset;
        outline.Offset = offset;
    }
}
