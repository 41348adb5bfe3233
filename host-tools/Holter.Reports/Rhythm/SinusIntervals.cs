using Holter.Signals;
using MathNet.Numerics.Statistics;
using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>
/// Picks the NN intervals for HRV. They join two normal beats outside any other rhythm, and are like their neighbours:
/// a single ectopic beat that was labelled normal, or a dropped beat, can double RMSSD.
/// </summary>
internal sealed class SinusIntervals
{
    // These were chosen on svdb; see docs/report.md.
    private const int NeighboursEachSide = 3;
    private const double LargestDeparture = 0.25;
    private const double DroppedBeatRatio = 1.7;

    private static readonly EpisodeKind[] OtherRhythms =
    [
        EpisodeKind.AtrialFibrillation, EpisodeKind.VentricularFibrillation, EpisodeKind.VentricularTachycardia,
        EpisodeKind.Idioventricular, EpisodeKind.SupraventricularTachycardia, EpisodeKind.Pause, EpisodeKind.Unreadable,
    ];

    private readonly Verdict[] _verdicts;

    public SinusIntervals(RhythmLog log)
    {
        Log = log;
        _verdicts = new Verdict[log.Beats.Count + 1];
        var otherRhythms = new Stretches(OtherRhythms.SelectMany(log.TimeOf));
        int[] ends = [.. log.Within(log.Span).Where(i => log.JoinsNormalBeats(i) && !otherRhythms.Overlaps(log.Before(i)))];
        double[] intervalsMs = Array.ConvertAll(ends, log.RrMs);
        bool followsEarlyBeat = false;
        foreach ((int n, int end) in ends.Index())
        {
            double[] around = intervalsMs[Math.Max(0, n - NeighboursEachSide)..Math.Min(ends.Length, n + NeighboursEachSide + 1)];
            double ms = intervalsMs[n], medianMs = ArrayStatistics.MedianInplace(around);

            // Breathing can swing an interval as far, but not in one step.
            double stepMs = Math.Max(
                Math.Abs(ms - intervalsMs[Math.Max(0, n - 1)]), Math.Abs(ms - intervalsMs[Math.Min(ends.Length - 1, n + 1)]));
            bool isOdd = Math.Min(Math.Abs(ms - medianMs), stepMs) > LargestDeparture * medianMs;
            _verdicts[end] = ms >= DroppedBeatRatio * medianMs ? Verdict.Dropped
                : isOdd ? Verdict.Odd
                : followsEarlyBeat && ends[n - 1] == end - 1 ? Verdict.None
                : Verdict.Sinus;
            followsEarlyBeat = isOdd && ms < medianMs;
        }
    }

    private enum Verdict : byte
    {
        None,
        Sinus,
        Odd,
        Dropped,
    }

    public RhythmLog Log { get; }

    /// <summary>The beats that end an interval about twice as long as its neighbours, as after a dropped beat.</summary>
    public IEnumerable<int> Dropped => With(Verdict.Dropped, Log.Span);

    /// <summary>The intervals that were left out as too short or too long, those of dropped beats apart.</summary>
    public int OddCount(Stretch span) => With(Verdict.Odd, span).Count();

    /// <summary>Each NN interval, with the time at which it ends.</summary>
    public IEnumerable<(double Seconds, double Ms)> Within(Stretch span) =>
        With(Verdict.Sinus, span).Select(i => (Log.Beats[i].Seconds, Log.RrMs(i)));

    /// <summary>NN intervals that share a beat. No difference is taken across an ectopic beat, noise or a gap.</summary>
    public IEnumerable<(double Ms, double NextMs)> Pairs(Stretch span) =>
        With(Verdict.Sinus, span).Where(i => _verdicts[i + 1] == Verdict.Sinus).Select(i => (Log.RrMs(i), Log.RrMs(i + 1)));

    private IEnumerable<int> With(Verdict verdict, Stretch span) => Log.Within(span).Where(i => _verdicts[i] == verdict);
}
