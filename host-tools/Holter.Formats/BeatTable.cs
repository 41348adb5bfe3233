using Holter.Signals;
using NanoHolter.Analysis;
using static Holter.Formats.EventTable;

namespace Holter.Formats;

/// <summary>The beat table, which has a row a beat.</summary>
internal static class BeatTable
{
    private static readonly WavePoint[] Points = Enum.GetValues<WavePoint>();

    public static EventTable Table { get; } = new(
        "beat table",
        "time_s,reported_s,rr_ms,score,label,quality,"
            + "p_onset_s,p_peak_s,p_offset_s,qrs_onset_s,q_peak_s,s_peak_s,qrs_offset_s,t_onset_s,t_peak_s,t_offset_s",
        ",good_interval",
        (events, input) => events.Beats().Select(row => Line(row, input)));

    public static string Header => Table.Header;

    public static string Line(BeatRow row) => Line(row, null);

    public static string Line(BeatRow row, string? input) => string.Join(
        ',',
        [
            Seconds(row.TimeSeconds), Seconds(row.ReportedSeconds), Number(row.RrMs, "F1"), Number(row.Score, "F2"),
            row.Label is { } label ? $"{Symbol(label)}" : "",
            row.IsGood switch { true => "good", false => "noisy", null => "" },
            .. Points.Select(point => Seconds(row.Waves[point])),
            .. input is null ? [] : new[] { TextCell(input) },
            row.HasGoodInterval switch { true => "1", false => "0", null => "" },
        ]);

    public static char Symbol(BeatLabel label) => label switch
    {
        BeatLabel.Ventricular => 'V',
        BeatLabel.Supraventricular => 'S',
        _ => 'N',
    };
}
