using Holter.Reports.Rhythm;

namespace Holter.Reports.Waveform;

/// <summary>A strip of one or more rows, and the episodes of one kind that it shows.</summary>
internal sealed record Strip(double From, int RowCount, IReadOnlyList<Episode> Episodes)
{
    /// <summary>At 25 mm/s this is 175 mm, which with the calibration pulse fits A4 and Letter.</summary>
    public const double RowSeconds = 7;

    public double To => From + (RowCount * RowSeconds);

    public IEnumerable<(double From, double To)> Rows =>
        Enumerable.Range(0, RowCount).Select(row => (From + (row * RowSeconds), From + ((row + 1) * RowSeconds)));
}

/// <summary>Decides which episodes get a strip. All do, until the rows run out; then the kinds share them.</summary>
internal static class StripPlan
{
    /// <summary>About 45 printed pages, and 3 MB at 360 Hz.</summary>
    public const int DefaultRows = 250;

    private const int MostRowsOfAStrip = 4;
    private const double ContextSeconds = 1;

    public static ILookup<EpisodeKind, Strip> For(ILookup<EpisodeKind, Episode> episodes, SignalTimeline timeline, int mostRows)
    {
        // The kinds that need least choose first, and leave what they do not use to the others.
        var wanted = episodes.Select(kind => StripsFor(kind, timeline))
            .OrderBy(strips => strips.Sum(strip => strip.RowCount)).ToList();
        var chosen = new List<Strip>();
        foreach ((int served, List<Strip> strips) in wanted.Index())
        {
            int rowsLeft = mostRows - chosen.Sum(strip => strip.RowCount);
            chosen.AddRange(Choose(strips, (int)Math.Ceiling(rowsLeft / (double)(wanted.Count - served))));
        }

        return chosen.OrderBy(strip => strip.From).ToLookup(strip => strip.Episodes[0].Kind);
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

    // Episodes close enough to fit one row share it.
    private static List<Strip> StripsFor(IEnumerable<Episode> episodes, SignalTimeline timeline)
    {
        var groups = new List<List<Episode>>();
        foreach (Episode episode in episodes)
        {
            if (groups is [.., var group] && episode.To - group[0].From + (2 * ContextSeconds) <= Strip.RowSeconds)
            {
                group.Add(episode);
            }
            else
            {
                groups.Add([episode]);
            }
        }

        return [.. groups.Select(group => Around(group[0].From, group[^1].To, timeline) with { Episodes = group })];
    }

    // Of pauses and runs the longest matter most, and the fastest run; other beats are sampled over the whole recording.
    private static IEnumerable<Strip> Choose(List<Strip> strips, int rows)
    {
        IEnumerable<Strip> Worst(Func<Episode, double> measure) => strips.OrderByDescending(strip => strip.Episodes.Max(measure));
        IEnumerable<Strip> Longest() => Worst(run => run.BeatCount);

        IEnumerable<Strip> ranked = strips[0].Episodes[0].Kind switch
        {
            EpisodeKind.Pause => Worst(pause => pause.Seconds),
            EpisodeKind.VentricularRun or EpisodeKind.SupraventricularRun =>
                Longest().Take(1).Union(Worst(run => run.Bpm).Take(1)).Union(Longest()),
            _ => strips.Spread(rows),
        };
        foreach (Strip strip in ranked.TakeWhile(_ => rows > 0))
        {
            int rowCount = Math.Min(strip.RowCount, rows);
            rows -= rowCount;
            yield return rowCount == strip.RowCount
                ? strip
                : strip with { From = strip.Episodes[0].From - ContextSeconds, RowCount = rowCount };
        }
    }
}
