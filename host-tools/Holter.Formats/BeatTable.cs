using System.Globalization;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Formats;

/// <summary>The beat table: CSV with a header and a row a beat. What is absent is an empty cell.</summary>
internal static class BeatTable
{
    /// <summary>The columns that every beat table has ever started with.</summary>
    public const string FirstColumns = "time_s,reported_s,rr_ms,score,label,quality,"
        + "p_onset_s,p_peak_s,p_offset_s,qrs_onset_s,q_peak_s,s_peak_s,qrs_offset_s,t_onset_s,t_peak_s,t_offset_s";

    public const string Header = FirstColumns + ",good_interval";

    /// <summary>Where several inputs share a table. Columns keep their places, so newer ones follow the input's.</summary>
    public const string SharedHeader = FirstColumns + ",input,good_interval";

    private static readonly WavePoint[] Points = Enum.GetValues<WavePoint>();

    public static void Write(TextWriter output, IEnumerable<BeatRow> rows)
    {
        // An input that fails before its first beat prints nothing.
        using IEnumerator<BeatRow> next = rows.GetEnumerator();
        bool hasRow = next.MoveNext();
        output.Write(Header + "\n");
        for (; hasRow; hasRow = next.MoveNext())
        {
            output.Write(Line(next.Current) + "\n");
        }
    }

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

    /// <summary>A user's text as a cell that a spreadsheet will neither split nor run as a formula.</summary>
    public static string TextCell(string text)
    {
        text = Excerpt.Printable(text).Trim();
        text = text is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    // A tenth of a millisecond tells samples apart at every supported rate.
    private static string Seconds(double? seconds) => Number(seconds, "F4");

    private static string Number(double? value, string format) => value?.ToString(format, CultureInfo.InvariantCulture) ?? "";
}
