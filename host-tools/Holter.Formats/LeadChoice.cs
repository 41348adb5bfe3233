using System.Globalization;
using System.Text.RegularExpressions;
using Holter.Signals;

namespace Holter.Formats;

/// <summary>Picks the signal to analyse from those that a file holds.</summary>
internal static partial class LeadChoice
{
    private const int MostNamesListed = 32;

    /// <summary>
    /// The requested lead, by name or by index from 0. By default the first whose label says ECG, else the first
    /// with the name of a lead, else the first.
    /// </summary>
    public static int IndexOf(IReadOnlyList<string> leads, string? requested, Action<string> warn)
    {
        if (requested is not null)
        {
            return Named(leads, requested);
        }

        int? ecg = First(leads, SaysEcg) ?? First(leads, IsEcg);
        if (ecg is null && leads.Count > 1)
        {
            warn($"no signal is labelled as ECG, so the first is read. Choose with {Setting.Lead}: {List(leads)}.");
        }

        return ecg ?? 0;
    }

    public static int Named(IReadOnlyList<string> leads, string requested) =>
        Find(leads, requested)
            ?? throw new HolterException($"there is no lead '{requested}'. Give {Setting.Lead} one of: {List(leads)}.");

    /// <summary>Whether a label names the ECG itself, and not something about it such as its rate or quality.</summary>
    public static bool SaysEcg(string label) => EcgWord().IsMatch(label) && !DerivedWord().IsMatch(label);

    /// <summary>Also takes the names of leads, though other signals use some of them: D1 is an EEG electrode too.</summary>
    public static bool IsEcg(string label) => SaysEcg(label) || LeadName().IsMatch(label);

    public static string List(IReadOnlyList<string> leads) =>
        string.Join(", ", leads.Take(MostNamesListed).Select((lead, index) => $"{index} '{lead}'"))
        + (leads.Count > MostNamesListed ? $" and {leads.Count - MostNamesListed} more" : "");

    private static int? Find(IReadOnlyList<string> leads, string requested)
    {
        bool Names(string label) => label.Equals(requested.Trim(), StringComparison.OrdinalIgnoreCase);
        bool isIndex = int.TryParse(requested, NumberStyles.None, CultureInfo.InvariantCulture, out int index);

        var asWord = new Regex($@"(?<![\p{{L}}\d]){Regex.Escape(requested.Trim())}(?![\p{{L}}\d])", RegexOptions.IgnoreCase);
        int? ByPartOfName() =>
            First(leads, label => Names(Prefix().Replace(label, "")))
            ?? First(leads, label => IsEcg(label) && asWord.IsMatch(label))
            ?? First(leads, asWord.IsMatch);

        return First(leads, Names) ?? (isIndex ? (index < leads.Count ? index : null) : ByPartOfName());
    }

    private static int? First(IReadOnlyList<string> leads, Func<string, bool> isWanted) =>
        Enumerable.Range(0, leads.Count).Cast<int?>().FirstOrDefault(index => isWanted(leads[index!.Value]));

    // Limb, chest, Frank, EASI and the modified leads of Holter recorders.
    [GeneratedRegex(
        @"^(lead[ _]?|mod\.)?((ML)?I{1,3}|aV[RLF]|M?V\d?R?|V[XYZ]|(ML|MCL|CM|CC|CS)\d|DI{1,3}|D[123]|[AE]-[IS])$",
        RegexOptions.IgnoreCase)]
    private static partial Regex LeadName();

    [GeneratedRegex("E[CK]G|ele[ck]tro[ck]ardiogra", RegexOptions.IgnoreCase)]
    private static partial Regex EcgWord();

    [GeneratedRegex(
        @"(?<!real.?)time|(?<![a-z])(rate|hr|bpm|rr|index|resp)(?![a-z])|heart.?rate|status|quality|peak|event|marker|lead.?off",
        RegexOptions.IgnoreCase)]
    private static partial Regex DerivedWord();

    [GeneratedRegex("^((E[CK]G|lead|ML)[ _-]*)+", RegexOptions.IgnoreCase)]
    private static partial Regex Prefix();
}
