namespace Holter.Reports;

/// <summary>How a report says things. A figure that is not known gives null.</summary>
internal static class Words
{
    public const string CannotTell = "cannot tell";

    public static string? Figure(double? value, string unit, int decimals = 0) =>
        value is { } known && double.IsFinite(known) ? $"{known.ToString($"N{decimals}", null)}\u00A0{unit}".TrimEnd() : null;

    /// <summary>Never rounds a little to none, or nearly all to all.</summary>
    public static string Share(double part, double whole) => (100 * part / whole) switch
    {
        0 or double.NaN => "0%",
        < 0.1 => "<0.1%",
        > 99.9 and < 99.99999 => ">99.9%",
        var percent => $"{percent:0.#}%",
    };

    public static string? Percent(double? percent) => percent is { } known ? Share(known, 100) : null;

    public static string Duration(double seconds) => (long)Math.Round(seconds) switch
    {
        < 10 => $"{seconds:0.0#} s",
        < 60 and var whole => $"{whole} s",
        < 3600 and var whole => $"{whole / 60} min {whole % 60:00} s",
        var whole => $"{(whole + 30) / 3600} h {(whole + 30) / 60 % 60:00} min",
    };

    public static string RoundDuration(double seconds) =>
        Duration(seconds).Replace(".0 s", " s").Replace(" 00 s", "").Replace(" 00 min", "");

    public static string Count(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
