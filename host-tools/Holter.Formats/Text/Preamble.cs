using System.Text.RegularExpressions;

namespace Holter.Formats.Text;

/// <summary>What the lines above the data say, such as "Sample Rate,512.5 hertz" and "Unit,µV".</summary>
internal sealed partial record Preamble(double? RateHz, string? Units)
{
    private const int LongestNote = 1024;

    public static Preamble Of(IEnumerable<string> lines)
    {
        string[] notes = [.. lines.Where(line => line.Length <= LongestNote)];
        string? Find(Regex pattern) =>
            notes.Select(note => pattern.Match(note)).FirstOrDefault(match => match.Success)?.Groups["it"].Value;

        // Watches translate the keys, so a bare figure in hertz counts too, unless it may be a filter's.
        string? rate = Find(NamedRate()) ?? Find(BareRate());
        double? rateHz = rate is null ? null : Cell.Number(rate.TrimEnd('k', 'K', ' ')) * (char.IsDigit(rate[^1]) ? 1 : 1000);
        return new Preamble(rateHz > 0 ? rateHz : null, Find(NamedUnits()) ?? Find(BareUnits()));
    }

    /// <summary>Whether a line is such a note, and so no row of column names.</summary>
    public static bool IsNote(string line) =>
        line.Length <= LongestNote && (NamedRate().IsMatch(line) || NamedUnits().IsMatch(line));

    [GeneratedRegex(
        """(sampl\w*[ _-]?(rate|freq\w*)|\b(fs|sfreq|srate)|^\W*(rate|frequency))([ _]?[(\[]?hz[)\]]?)?["'\s,;:=|]+"""
        + @"(?<it>\d+([.,]\d+)?(e\+?\d+)?( ?k(?=hz))?)",
        RegexOptions.IgnoreCase)]
    private static partial Regex NamedRate();

    [GeneratedRegex(
        @"^(?!.*(filt|pass|notch|band|cut|lp|hp)).*?(?<![\d.]|\d[,-])(?<it>[1-9]\d{2,}([.,]\d+)?)\s*(hz|hertz|sps|samples/s)",
        RegexOptions.IgnoreCase)]
    private static partial Regex BareRate();

    [GeneratedRegex("""\bunits?["'\s,;:=|]+(?<it>[mun\u00B5\u03BC]?V|(milli|micro)?volts?)\b(?!/)""", RegexOptions.IgnoreCase)]
    private static partial Regex NamedUnits();

    [GeneratedRegex("""([^\d\s]["']?[,;:=\t]["'\s]*| in |[(\[])(?<it>[mu\u00B5\u03BC]V)\b(?!/)""")]
    private static partial Regex BareUnits();
}
