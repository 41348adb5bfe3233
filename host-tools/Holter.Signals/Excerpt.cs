namespace Holter.Signals;

internal static class Excerpt
{
    private const int MostCharacters = 60;

    /// <summary>Quotes a file's text for a message, short and on one line.</summary>
    public static string Of(ReadOnlySpan<char> text) =>
        $"'{Printable(text[..Math.Min(text.Length, MostCharacters)].ToString())}{(text.Length > MostCharacters ? "..." : "")}'";

    /// <summary>Blanks control characters, with which a file could break a line or steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
