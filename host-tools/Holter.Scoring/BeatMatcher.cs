using Holter.Signals;

namespace Holter.Scoring;

/// <summary>A match, a missed beat (no <see cref="Found"/>) or a false one (no <see cref="Reference"/>).</summary>
internal sealed record BeatPair(ReferenceBeat? Reference, BeatRow? Found);

/// <summary>One-to-one matching in time order by the rule of ANSI/AAMI EC57, which gives the counts of WFDB's bxb.</summary>
internal static class BeatMatcher
{
    public const double StandardToleranceMs = 150;

    /// <summary>Times and the tolerance are rounded to the reference's samples, as in an annotation file.</summary>
    public static IReadOnlyList<BeatPair> Match(
        ReferenceBeats reference, IReadOnlyList<BeatRow> found, double toleranceMs = StandardToleranceMs)
    {
        // bxb takes a detection on the record's very first sample for part of its learning period, and passes over it.
        found = [.. found.SkipWhile(row => reference.SampleAt(row.TimeSeconds) <= 0)];
        long[] truth = [.. reference.Beats.Select(beat => beat.Sample)];
        long[] marks = [.. found.Select(row => reference.SampleAt(row.TimeSeconds))];
        return
        [
            .. Align(truth, marks, reference.SampleAt(toleranceMs / 1000))
                .Where(pair => pair.Reference is not null || reference.IsScored(marks[pair.Found!.Value]))
                .Select(pair => new BeatPair(
                    pair.Reference is int r ? reference.Beats[r] : null,
                    pair.Found is int f ? found[f] : null)),
        ];
    }

    /// <summary>Aligns two ascending series of times. Each index of either comes once, with its match or with null.</summary>
    public static IEnumerable<(int? Reference, int? Found)> Align(long[] reference, long[] found, long tolerance)
    {
        int r = 0;
        int f = 0;
        while (r < reference.Length || f < found.Length)
        {
            bool foundIsFirst = r == reference.Length || (f < found.Length && found[f] < reference[r]);
            bool isMatch = foundIsFirst
                ? Pairs(found.AsSpan(f), reference.AsSpan(r), tolerance)
                : Pairs(reference.AsSpan(r), found.AsSpan(f), tolerance);
            yield return (isMatch || !foundIsFirst ? r++ : null, isMatch || foundIsFirst ? f++ : null);
        }
    }

    // The earliest mark yields its partner only to a successor that is at least as close and has no closer partner of its own.
    private static bool Pairs(ReadOnlySpan<long> earlier, ReadOnlySpan<long> later, long tolerance)
    {
        if (later.IsEmpty || later[0] - earlier[0] > tolerance)
        {
            return false;
        }

        if (earlier.Length == 1)
        {
            return true;
        }

        long rivalDistance = Math.Abs(later[0] - earlier[1]);
        return later[0] - earlier[0] < rivalDistance || (later.Length > 1 && Math.Abs(later[1] - earlier[1]) < rivalDistance);
    }
}
