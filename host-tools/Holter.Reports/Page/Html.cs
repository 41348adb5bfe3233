using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Holter.Reports.Page;

/// <summary>Writes a page. Markup can only come from a literal: every value put into it is escaped.</summary>
internal sealed class Html(TextWriter writer)
{
    public void Add(Markup markup) => writer.Write($"{markup}\n");

    /// <summary>Opens an element, which closes when the result is disposed.</summary>
    public Closer Open(string tag, Markup attributes = default)
    {
        writer.Write($"<{$"{tag} {attributes}".TrimEnd()}>");
        return new Closer(writer, tag);
    }

    /// <summary>A row of a table of facts. A value that is not known reads "cannot tell".</summary>
    public void Fact(string name, string? value) =>
        Add(value is null ? (Markup)$"<tr><th>{name}<td class=unknown>{Words.CannotTell}" : (Markup)$"<tr><th>{name}<td>{value}");

    public void Note(string text) => Add($"<p class=note>{text}</p>");

    /// <summary>A drawing from an XML writer, which has escaped its text.</summary>
    public void Svg(string svg) => writer.Write(svg[svg.IndexOf("<svg", StringComparison.Ordinal)..]);

    public void StyleSheet(string resourceName)
    {
        using var css = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(resourceName)!);
        writer.Write($"<style>\n{css.ReadToEnd()}</style>\n");
    }

    public readonly struct Closer(TextWriter writer, string tag) : IDisposable
    {
        public void Dispose() => writer.Write($"</{tag}>\n");
    }
}

[InterpolatedStringHandler]
internal readonly struct Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder? _text = new(literalLength + (8 * formattedCount));

    public void AppendLiteral(string markup) => _text!.Append(markup);

    public void AppendFormatted(string? text) => _text!.Append(WebUtility.HtmlEncode(text));

    /// <summary>Two decimals are finer than any printer, in millimetres.</summary>
    public void AppendFormatted(double number, string format = "0.##") =>
        _text!.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public override string ToString() => _text?.ToString() ?? "";
}
