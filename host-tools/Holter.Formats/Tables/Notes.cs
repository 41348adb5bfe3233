using System.Text.RegularExpressions;
using Holter.Signals;

namespace Holter.Formats.Tables;

/// <summary>What the lines above the data say, such as "Sample Rate,512.5 hertz" and "Unit,µV".</summary>
internal sealed partial record Notes(double? RateHz, string? Units, ClockTime? StartTime)
{
    private const int LongestNote = 4096;

    public static Notes Of(IEnumerable<string> lines)
    {
        string[] notes = [.. lines.Where(line => line.Length <= LongestNote)];
        Match? Find(Regex pattern) => notes.Select(note => pattern.Match(note)).FirstOrDefault(match => match.Success);

        // Watches translate the keys, so a bare figure in hertz counts too, unless it may be a filter's.
        double? rateHz = Hertz(Find(NamedRate())) ?? (1 / Seconds(Find(NamedPeriod()))) ?? Hertz(Find(BareRate()));
        string? units = (Find(NamedUnits()) ?? Find(BareUnits()))?.Groups["it"].Value;
        return new Notes(rateHz is > 0 and < double.MaxValue ? rateHz : null, units, WrittenTime.StartIn(notes));
    }

    /// <summary>Whether a line is such a note, and so no row of column names.</summary>
    public static bool IsNote(string line) =>
        line.Length <= LongestNote && (NamedRate().IsMatch(line) || NamedUnits().IsMatch(line) || NamedPeriod().IsMatch(line));

    private static double? Hertz(Match? note) =>
        Cell.Number(note?.Groups["it"].Value) * (note?.Groups["kilo"].Success == true ? 1000 : 1);

    private static double? Seconds(Match? note) =>
        Cell.Number(note?.Groups["it"].Value) * TimeUnit.Seconds(note?.Groups["unit"].Value);

    [GeneratedRegex(
        """(sampl\w*[ _-]?(rate|freq\w*)|\b(fs|sfreq|srate)|^\W*(rate|freq(uency)?|sr))([ _]?[(\[]?hz[)\]]?)?["'\s,;:=|]+"""
        + @"(?<it>\d+([.,]\d+)?(e\+?\d+)?)(?<kilo> ?khz)?",
        RegexOptions.IgnoreCase)]
    private static partial Regex NamedRate();

    // "Interval= 0.001 s", "Sampling period: 4 ms" or "4 msec/sample".
    [GeneratedRegex(
        """^\W*(sampl\w*[ _-]?)?(interval|period)["'\s,;:=|]+(?<it>\d+([.,]\d+)?(e-\d+)?)\s*(?<unit>\p{L}+)"""
        + @"|^\W*(?<it>\d+([.,]\d+)?) *(?<unit>\p{L}+)(/| per )sample",
        RegexOptions.IgnoreCase)]
    private static partial Regex NamedPeriod();

    // After the English words comes "hertz" in Spanish, Polish, Russian, Chinese, Japanese and Korean.
    [GeneratedRegex(
        @"^(?!.*(filt|pass|notch|band|cut|lp|hp)).*?(?<![\d.]|\d[,-]|\d - )(?<it>[1-9]\d{2,}([.,]\d+)?)\s*"
        + "(hz|hertz|sps|samples/s|herc|герц|гц|赫|ヘルツ|헤르츠)",
        RegexOptions.IgnoreCase)]
    private static partial Regex BareRate();

    [GeneratedRegex("""\bunits?["'\s,;:=|]+(?<it>[mun\u00B5\u03BC]?V|(milli|micro)?volts?)\b(?!/)""", RegexOptions.IgnoreCase)]
    private static partial Regex NamedUnits();

    [GeneratedRegex("""([^\d\s]["']?[,;:=\t]["'\s]*| in |[(\[])(?<it>[mu\u00B5\u03BC]V)\b(?!/)""")]
    private static partial Regex BareUnits();
}
