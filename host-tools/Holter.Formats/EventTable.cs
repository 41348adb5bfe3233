using System.Globalization;
using Holter.Signals;

namespace Holter.Formats;

/// <summary>A CSV table that is made from events, with a header. What is absent is an empty cell.</summary>
/// <param name="FirstColumns">The columns that every table of this kind has ever started with.</param>
/// <param name="LaterColumns">
/// Each with a comma before it. Columns keep their places, so these follow the input's name where several inputs share a table.
/// </param>
/// <param name="Lines">The rows of a stream, with the name of its input if that is given.</param>
internal sealed record EventTable(
    string Name, string FirstColumns, string LaterColumns, Func<IEnumerable<StreamEvent>, string?, IEnumerable<string>> Lines)
{
    public string Header => FirstColumns + LaterColumns;

    public string SharedHeader => $"{FirstColumns},input{LaterColumns}";

    /// <summary>A user's text as a cell that a spreadsheet will neither split nor run as a formula.</summary>
    public static string TextCell(string text)
    {
        text = Excerpt.Printable(text).Trim();
        text = text is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    /// <summary>A tenth of a millisecond tells samples apart at every supported rate.</summary>
    public static string Seconds(double? seconds) => Number(seconds, "F4");

    public static string Number(double? value, string format) => value?.ToString(format, CultureInfo.InvariantCulture) ?? "";

    public void Write(TextWriter output, IEnumerable<StreamEvent> events)
    {
        // An input that fails before its first row prints nothing.
        using IEnumerator<string> next = Lines(events, null).GetEnumerator();
        bool hasRow = next.MoveNext();
        output.Write(Header + "\n");
        for (; hasRow; hasRow = next.MoveNext())
        {
            output.Write(next.Current + "\n");
        }
    }
}
