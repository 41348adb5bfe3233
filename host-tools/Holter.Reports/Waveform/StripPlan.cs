using Holter.Reports.Rhythm;

namespace Holter.Reports.Waveform;

/// <summary>A strip of one or more rows, and the findings of one kind that it shows.</summary>
internal sealed record Strip(double From, int RowCount, IReadOnlyList<Finding> Findings)
{
    /// <summary>At 25 mm/s this is 175 mm, which with the calibration pulse fits A4 and Letter.</summary>
    public const double RowSeconds = 7;

    public double To => From + (RowCount * RowSeconds);

    public IEnumerable<(double From, double To)> Rows =>
        Enumerable.Range(0, RowCount).Select(row => (From + (row * RowSeconds), From + ((row + 1) * RowSeconds)));
}

/// <summary>Decides which findings get a strip. All do, until the rows run out; then the kinds share them.</summary>
internal static class StripPlan
{
    /// <summary>About 45 printed pages, and 3 MB at 360 Hz.</summary>
    public const int DefaultRows = 250;

    private const int MostRowsOfAStrip = 4;
    private const double ContextSeconds = 1;

    public static ILookup<FindingKind, Strip> For(ILookup<FindingKind, Finding> findings, SignalTimeline timeline, int mostRows)
    {
        // The kinds that need least choose first, and leave what they do not use to the others.
        var wanted = findings.Select(kind => StripsFor(kind, timeline))
            .OrderBy(strips => strips.Sum(strip => strip.RowCount)).ToList();
        var chosen = new List<Strip>();
        foreach ((int served, List<Strip> strips) in wanted.Index())
        {
            int rowsLeft = mostRows - chosen.Sum(strip => strip.RowCount);
            chosen.AddRange(Choose(strips, (int)Math.Ceiling(rowsLeft / (double)(wanted.Count - served))));
        }

        return chosen.OrderBy(strip => strip.From).ToLookup(strip => strip.Findings[0].Kind);
    }

    /// <summary>A strip centred on a span, as far as the recording allows.</summary>
    public static Strip Around(double from, double to, SignalTimeline timeline)
    {
        double needed = to - from + (2 * ContextSeconds);
        int rowCount = Math.Min(MostRowsOfAStrip, (int)Math.Ceiling(needed / Strip.RowSeconds));
        double seconds = rowCount * Strip.RowSeconds;
        double start = from - ContextSeconds - Math.Max(0, (seconds - needed) / 2);
        return new Strip(Math.Max(timeline.Start, Math.Min(start, timeline.End - seconds)), rowCount, []);
    }

    // Findings close enough to fit one row share it.
    private static List<Strip> StripsFor(IEnumerable<Finding> findings, SignalTimeline timeline)
    {
        var groups = new List<List<Finding>>();
        foreach (Finding finding in findings)
        {
            if (groups is [.., var group] && finding.To - group[0].From + (2 * ContextSeconds) <= Strip.RowSeconds)
            {
                group.Add(finding);
            }
            else
            {
                groups.Add([finding]);
            }
        }

        return [.. groups.Select(group => Around(group[0].From, group[^1].To, timeline) with { Findings = group })];
    }

    // Of pauses and runs the longest matter most, and the fastest run; other beats are sampled over the whole recording.
    private static IEnumerable<Strip> Choose(List<Strip> strips, int rows)
    {
        IEnumerable<Strip> Worst(Func<Finding, double> measure) => strips.OrderByDescending(strip => strip.Findings.Max(measure));
        IEnumerable<Strip> Longest() => Worst(run => run.BeatCount);

        IEnumerable<Strip> ranked = strips[0].Findings[0].Kind switch
        {
            FindingKind.Pause or FindingKind.VentricularFibrillation or FindingKind.AtrialFibrillation =>
                Worst(finding => finding.Seconds),
            FindingKind.VentricularRun or FindingKind.SupraventricularRun =>
                Longest().Take(1).Union(Worst(run => run.Bpm).Take(1)).Union(Longest()),
            _ => strips.Spread(rows),
        };
        foreach (Strip strip in ranked.TakeWhile(_ => rows > 0))
        {
            int rowCount = Math.Min(strip.RowCount, rows);
            rows -= rowCount;
            yield return rowCount == strip.RowCount
                ? strip
                : strip with { From = strip.Findings[0].From - ContextSeconds, RowCount = rowCount };
        }
    }
}
