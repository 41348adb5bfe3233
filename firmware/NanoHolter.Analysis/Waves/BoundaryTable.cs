namespace NanoHolter.Analysis.Waves;

/// <summary>
/// A linear model of a wave's onset and offset. Each step of the outline counts by its steepness, which saturates, so a sum
/// over the steps measures for how long the signal keeps moving and not how far. The papers' base point ends the wave at its
/// lowest point, which one ripple can move far; it hardly moves this sum.
/// The words are pairs of weights, for the onset and the offset: one pair for each context value, then three for each step in
/// time order. Those are for a rise, for a fall, and for the signal having moved without a break all the way from the peak.
/// </summary>
internal sealed class BoundaryTable : IBoundaryModel
{
    public const int OneMs = 1024;
    public const int FullSteepness = 64;
    public const int WordsPerStep = 6;

    // A slope this many times gentler than the knee still carries a wave on, as the slow end of a wide complex does.
    private const int GentleDivisor = 4;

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
        int word = 0;
        outline.Onset = outline.Offset = 0;
        foreach (int value in outline.Context)
        {
            outline.Onset += weights[word++] * value;
            outline.Offset += weights[word++] * value;
        }

        word += WordsPerStep * outline.StepsBefore;
        AddSide(outline, -1, IntMath.Min(outline.StepsBefore, outline.Peak - outline.First), word - WordsPerStep);
        AddSide(outline, 1, IntMath.Min(outline.StepsAfter, outline.Last - outline.Peak), word);
    }

    /// <summary>Adds the steps on one side of the peak, walking away from it.</summary>
    private void AddSide(Outline outline, int direction, int steps, int word)
    {
        _pacer.KeepSampling();
        short[] weights = _weights;
        int[] levels = outline.Levels;
        int index = outline.Peak;
        int sign = outline.Sign * direction;
        int knee = outline.Knee;
        int gentleKnee = (knee / GentleDivisor) + 1;
        int lastSize = FullSteepness * knee;
        int unbroken = FullSteepness;
        int onset = 0;
        int offset = 0;
        for (; steps > 0; steps--, word += direction * WordsPerStep)
        {
            int fall = sign * (levels[index] - levels[index += direction]);
            int size = fall < 0 ? -fall : fall;
            int pair = fall < 0 ? word : word + 2;
            int steepness = FullSteepness * size / (size + knee);

            // One level step is only the turn at a tip. It takes two in a row to break the wave.
            int moving = size > lastSize ? size : lastSize;
            moving = FullSteepness * moving / (moving + gentleKnee);
            unbroken = moving < unbroken ? moving : unbroken;
            lastSize = size;
            onset += (weights[pair] * steepness) + (weights[word + 4] * unbroken);
            offset += (weights[pair + 1] * steepness) + (weights[word + 5] * unbroken);
            if ((steps & 3) == 0)
            {
                _pacer.KeepSampling();
            }
        }

        outline.Onset += onset;
        outline.Offset += offset;
    }
}
