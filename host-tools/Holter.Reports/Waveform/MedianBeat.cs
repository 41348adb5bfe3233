using Holter.Reports.Rhythm;
using Holter.Signals;
using MathNet.Numerics.Statistics;
using NanoHolter.Analysis;

namespace Holter.Reports.Waveform;

/// <summary>The typical normal beat. Its times are seconds from R.</summary>
/// <param name="Waves">The median of each point that most of the beats have.</param>
/// <param name="Trace">Null where the input has no waveform.</param>
internal sealed record MedianBeat(int BeatCount, double RrMs, WaveTimes Waves, Trace? Trace)
{
    public const double BeforeSeconds = 0.36;
    public const double AfterSeconds = 0.64;

    private const int FewestBeats = 5;
    private const int MostBeats = 500;
    private const double DrawnHz = 500;

    // The T wave moves with the rate, so beats at other rates would smear it.
    private const double RrTolerance = 0.1;

    public BeatIntervals Intervals => BeatIntervals.Of(Waves, RrMs);

    /// <summary>Good normal beats between normal neighbours, near the median rate and spread over the recording.</summary>
    public static IReadOnlyList<BeatRow> Members(RhythmLog log)
    {
        bool HasNormalNeighbours(int index) => log.JoinsNormalBeats(index) && log.JoinsNormalBeats(index + 1);

        List<BeatRow> normal = [.. log.WaveSample.Where(beat => HasNormalNeighbours(beat.Index)).Select(beat => beat.Row)];
        double? medianRrMs = normal.Select(row => row.RrMs).Order().ElementAtOrDefault(normal.Count / 2);
        List<BeatRow> typical = [.. normal.Where(row => row.RrMs / medianRrMs is >= 1 - RrTolerance and <= 1 + RrTolerance)];
        return typical.Count < FewestBeats ? [] : typical.Spread(MostBeats);
    }

    /// <summary>The span to cut for a member, with a little to spare for interpolation.</summary>
    public static (double From, double To) SpanOf(BeatRow member) =>
        (member.TimeSeconds - BeforeSeconds - 0.02, member.TimeSeconds + AfterSeconds + 0.02);

    /// <param name="traces">One for each member, or none.</param>
    public static MedianBeat? Of(IReadOnlyList<BeatRow> members, IReadOnlyList<Trace> traces)
    {
        if (members.Count == 0)
        {
            return null;
        }

        double? MedianOffset(WavePoint point)
        {
            double[] offsets = [.. members.Select(row => row.Waves[point] - row.TimeSeconds).OfType<double>()];
            return offsets.Length * 2 > members.Count ? offsets.Median() : null;
        }

        float MedianAt(double seconds) =>
            (float)traces.Select((trace, i) => trace.At(members[i].TimeSeconds + seconds)).Where(double.IsFinite).Median();

        int sampleCount = (int)((BeforeSeconds + AfterSeconds) * DrawnHz) + 1;
        float[] shape = [.. Enumerable.Range(0, sampleCount).Select(i => MedianAt((i / DrawnHz) - BeforeSeconds))];
        return new MedianBeat(
            members.Count,
            members.Select(row => row.RrMs!.Value).Median(),
            WaveTimes.From(MedianOffset),
            shape.Any(float.IsFinite) ? new Trace(-BeforeSeconds, DrawnHz, shape) : null);
    }
}
