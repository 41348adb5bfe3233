using static Holter.Scoring.Rhythm.EctopicRuns;

namespace Holter.Scoring.Rhythm;

/// <summary>Couplets, short runs of 3 to 5 beats, and long runs, counted as by WFDB's rxr. Scores add up.</summary>
internal readonly record struct RunScore(OverlapCounts Couplets, OverlapCounts ShortRuns, OverlapCounts LongRuns)
{
    /// <summary>A run is true where the other side has one of the same class, or of a longer one.</summary>
    public static RunScore Of(EctopicRuns reference, EctopicRuns found)
    {
        ILookup<int, int> sought = LengthsSeen(reference, found);
        ILookup<int, int> reported = LengthsSeen(found, reference);
        return new RunScore(Counts(CoupletBeats), Counts(ShortBeats), Counts(LongBeats));

        OverlapCounts Counts(int least) => new(
            sought[least].Count(),
            sought[least].Count(beats => beats >= least),
            reported[least].Count(),
            reported[least].Count(beats => beats >= least));
    }

    public static RunScore Sum(IEnumerable<RunScore> scores) => scores.Aggregate(
        default(RunScore), (a, b) => new RunScore(a.Couplets + b.Couplets, a.ShortRuns + b.ShortRuns, a.LongRuns + b.LongRuns));

    /// <summary>What the other side has at each run of one side, by the least length of that run's class.</summary>
    private static ILookup<int, int> LengthsSeen(EctopicRuns side, EctopicRuns other) =>
        side.All().Where(run => run.Beats >= CoupletBeats)
            .ToLookup(run => run.Beats is > ShortBeats and < LongBeats ? ShortBeats : run.Beats, other.LongestAround);
}
