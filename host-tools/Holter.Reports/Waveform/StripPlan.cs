using Holter.Signals;

namespace Holter.Reports.Waveform;

/// <summary>A strip of one or more rows, which shows a finding.</summary>
internal sealed record Strip(FindingGroup Group, Finding Finding, IReadOnlyList<Stretch> Rows)
{
    /// <summary>At 25 mm/s this is 175 mm, which with the calibration pulse fits A4 and Letter.</summary>
    public const double RowSeconds = 7;

    public bool IsRequired => Group.IsAlwaysShown || Finding.Distinction is not null;

    /// <summary>Whether the middle of the finding is left out, between the row of its onset and that of its end.</summary>
    public bool HasBreak => Rows is [var onset, var end] && end.StartSeconds > onset.EndSeconds;
}

/// <summary>Decides which findings get a strip.</summary>
internal static class StripPlan
{
    private const int UsualStripsOfAGroup = 4;
    private const double ContextSeconds = 1.5;

    /// <summary>
    /// The strips in order of importance. The required ones come first, whatever rows they take. Then the groups take turns.
    /// </summary>
    /// <param name="mostRows">Null gives each group a few strips.</param>
    public static List<Strip> For(IEnumerable<FindingGroup> groups, Stretch recording, int? mostRows)
    {
        List<Strip> strips = [];
        int rowCount = 0;
        var wanted = groups.SelectMany(group => StripsOf(group, recording).Index()
            .TakeWhile(turn => turn.Item.IsRequired || turn.Index < (mostRows ?? UsualStripsOfAGroup)));
        foreach ((_, Strip strip) in wanted.OrderBy(turn => turn.Item.IsRequired ? -1 : turn.Index))
        {
            if (strip.IsRequired || !(rowCount + strip.Rows.Count > mostRows))
            {
                strips.Add(strip);
                rowCount += strip.Rows.Count;
            }
        }

        return strips;
    }

    // A finding gets no strip of its own where another of its group already shows it.
    private static IEnumerable<Strip> StripsOf(FindingGroup group, Stretch recording)
    {
        var shownSeconds = new HashSet<double>();
        foreach (Finding finding in group.Ranked)
        {
            var strip = new Strip(group, finding, RowsOf(finding, recording));
            double[] ends = [Math.Floor(finding.Span.StartSeconds), Math.Floor(finding.Span.EndSeconds)];
            if (strip.IsRequired || !shownSeconds.IsSupersetOf(ends))
            {
                shownSeconds.UnionWith(
                    strip.Rows.SelectMany(row => Enumerable.Sequence(Math.Ceiling(row.StartSeconds), row.EndSeconds - 1, 1)));
                yield return strip;
            }
        }
    }

    private static Stretch[] RowsOf(Finding finding, Stretch recording)
    {
        Stretch Row(double start)
        {
            start = Math.Max(recording.StartSeconds, Math.Min(start, recording.EndSeconds - Strip.RowSeconds));
            return new Stretch(start, start + Strip.RowSeconds);
        }

        (double from, double to) = finding.Span;
        Stretch onset = Row(Math.Min(from - ContextSeconds, (from + to - Strip.RowSeconds) / 2));
        if (!finding.NeedsItsEnd || onset.EndSeconds >= Math.Min(to + (ContextSeconds / 2), recording.EndSeconds))
        {
            return [onset];
        }

        double second = Math.Max(onset.EndSeconds, Row(to + ContextSeconds - Strip.RowSeconds).StartSeconds);
        return [onset, new Stretch(second, second + Strip.RowSeconds)];
    }
}
