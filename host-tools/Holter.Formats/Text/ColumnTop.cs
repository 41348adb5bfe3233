using System.Text.RegularExpressions;
using Holter.Formats.Tables;

namespace Holter.Formats.Text;

/// <summary>Tells the heading of a single column from malformed first values, which no other cell can do there.</summary>
/// <param name="MalformedCount">How many of the lines just above the first number are samples that cannot be read.</param>
/// <param name="DoubtfulHeading">The line above them, where it could be either.</param>
internal sealed partial record ColumnTop(int MalformedCount, string? DoubtfulHeading)
{
    /// <param name="above">The lines above the first number.</param>
    public static ColumnTop Of(IEnumerable<string> above)
    {
        string[] nearestFirst = [.. above.Reverse().Select(line => line.Trim().Trim('"', '\''))];
        string[] unknown = [.. nearestFirst.TakeWhile(line => line != "" && !Cell.IsComment(line) && !IsHeading(line))];

        // Titles stand above the heading, so what lies below it is data.
        if (nearestFirst.ElementAtOrDefault(unknown.Length) is { } next && IsColumnName(next))
        {
            return new ColumnTop(unknown.Length, null);
        }

        int malformedCount = unknown.TakeWhile(line => MalformedNumber().IsMatch(line)).Count();
        return new ColumnTop(malformedCount, unknown.ElementAtOrDefault(malformedCount));
    }

    private static bool IsHeading(string line) =>
        IsColumnName(line)
        || Notes.Of([line]) is not (null, null, null)
        || (LeadChoice.IsEcg(line) && !MalformedNumber().IsMatch(line));

    private static bool IsColumnName(string line)
    {
        var column = new Column(0, line, []);
        string name = column.Name;
        return SignalName().IsMatch(name) || column.IsNamedAsIntervals
            || (LeadChoice.IsEcg(name) && name.All(letter => char.IsLetterOrDigit(letter) || letter == '_'));
    }

    [GeneratedRegex(
        @"^(values?|signal|data|samples?|amplitude|voltage|[mu\u00B5\u03BC]v|adc|raw|counts?|ch(annel)?|lead|[xy])"
        + @"([ _]?(\d+|I{1,3}))?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex SignalName();

    // "-0.1O5", "12 mV" or the opening of a list, but not a date or a title such as "12 lead strip".
    [GeneratedRegex(@"^(?!\d+[-/]\d+[-/]\d)\W*\d\S*( \S+)?$|\[\s*-?[\d.]+$")]
    private static partial Regex MalformedNumber();
}
