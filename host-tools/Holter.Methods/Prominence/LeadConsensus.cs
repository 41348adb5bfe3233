using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Methods;

/// <summary>
/// The prominence paper's use of several leads. With three or more, a wave that under a third of them show is dropped, and one
/// that two thirds show takes their mean position. With two, a wave that both show takes the mean, and any other is kept.
/// </summary>
internal static class LeadConsensus
{
    /// <summary>
    /// Marks within this of each other are one wave. The paper gives no value; this is its tolerance of scoring.
    /// </summary>
    private const double SameWaveSeconds = 0.150;

    /// <summary>The beats of one lead, corrected by all.</summary>
    public static IReadOnlyList<BeatRow> For(int lead, IReadOnlyList<IReadOnlyList<BeatRow>> leads)
    {
        var corrected = new List<BeatRow>();
        foreach (Dictionary<int, BeatRow> beat in SameBeats(leads))
        {
            BeatRow[] Agreeing(Func<BeatRow, double?> peakOf) =>
                Voters(beat.GetValueOrDefault(lead), [.. beat.Values], peakOf, leads.Count);

            BeatRow[] qrs = Agreeing(row => row.TimeSeconds);
            if (qrs.Length > 0)
            {
                // A wave's onset and offset come from the same leads as its peak.
                WaveTimes waves = WaveTimes.From(point =>
                    (PeakOf(point) is WavePoint peak ? Agreeing(row => row.Waves[peak]) : qrs).Average(row => row.Waves[point]));
                double seconds = qrs.Average(row => row.TimeSeconds);
                bool followsGap = corrected.Count == 0 || qrs.All(row => row.RrMs is null);
                double? rrMs = followsGap ? null : 1000 * (seconds - corrected[^1].TimeSeconds);
                corrected.Add(new BeatRow(seconds) { Waves = waves, RrMs = rrMs });
            }
        }

        return corrected;
    }

    /// <summary>Each beat as the leads saw it, by the index of the lead.</summary>
    private static List<Dictionary<int, BeatRow>> SameBeats(IReadOnlyList<IReadOnlyList<BeatRow>> leads)
    {
        var beats = new List<Dictionary<int, BeatRow>>();
        IEnumerable<(int Lead, BeatRow Row)> all = leads.SelectMany((rows, lead) => rows.Select(row => (lead, row)));
        foreach ((int lead, BeatRow row) in all.OrderBy(each => each.Row.TimeSeconds))
        {
            if (beats.Count == 0 || row.TimeSeconds - beats[^1].Values.Average(other => other.TimeSeconds) > SameWaveSeconds)
            {
                beats.Add([]);
            }

            beats[^1].TryAdd(lead, row);
        }

        return beats;
    }

    /// <summary>
    /// The rows whose mean becomes the wave of the lead that saw <paramref name="own"/>. None where it has no such wave.
    /// </summary>
    private static BeatRow[] Voters(BeatRow? own, BeatRow[] rows, Func<BeatRow, double?> peakOf, int leadCount)
    {
        BeatRow[] Near(BeatRow centre) =>
            [.. rows.Where(row => peakOf(row) - peakOf(centre) is >= -SameWaveSeconds / 2 and <= SameWaveSeconds / 2)];

        BeatRow[] majority = rows.Select(Near).MaxBy(near => near.Length) ?? [];
        if (3 * majority.Length >= 2 * leadCount)
        {
            return majority;
        }

        int support = own is null ? 0 : Near(own).Length;
        if (own is not null && 3 * support >= leadCount)
        {
            return [own];
        }

        return leadCount == 2 ? majority : [];
    }

    /// <summary>The peak that a point belongs to, or null for R.</summary>
    private static WavePoint? PeakOf(WavePoint point) => point switch
    {
        WavePoint.POnset or WavePoint.POffset => WavePoint.PPeak,
        WavePoint.TOnset or WavePoint.TOffset => WavePoint.TPeak,
        WavePoint.QrsOnset or WavePoint.QrsOffset => null,
        _ => point,
    };
}
