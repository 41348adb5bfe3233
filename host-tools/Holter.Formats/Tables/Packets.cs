using System.Text.RegularExpressions;

namespace Holter.Formats.Tables;

/// <summary>Finds rows that each hold a packet of successive samples, in several columns or as a list in one cell.</summary>
internal static partial class Packets
{
    private const int FewestSamples = 4;
    private const int SampledRows = 500;

    /// <summary>The columns as one signal, where a run of them with a common name holds packets; otherwise null.</summary>
    public static Column? Join(Column[] columns)
    {
        static string Stem(Column column) => column.Name.TrimEnd("0123456789[]_ ".ToCharArray());

        Column[] run = [.. columns.GroupBy(Stem).MaxBy(group => group.Count())?.AsEnumerable() ?? []];
        if (run.Length < FewestSamples || run[^1].Index - run[0].Index != run.Length - 1)
        {
            return null;
        }

        int rowCount = Math.Min(SampledRows, run.Min(column => column.Values.Length));
        double[][] rows = [.. Enumerable.Range(0, rowCount).Select(row => run.Select(column => column.ValueAt(row)).ToArray())];
        return RunOn([.. rows.Where(row => row.All(double.IsFinite))])
            ? run[0] with { Width = run.Length, Name = Stem(run[0]) is "" ? "signal" : Stem(run[0]) }
            : null;
    }

    /// <summary>What separates the samples within these cells, where they hold packets; otherwise null.</summary>
    public static char? ListSeparator(string[] cells)
    {
        string[] sample = [.. cells.Take(SampledRows)];
        string[] lists = [.. sample.Where(StartsAsList)];
        if (2 * lists.Length <= sample.Length)
        {
            return null;
        }

        char separator = SeparatorIn(lists[0]);
        double[][] rows = [.. lists.Select(cell => Items(cell, separator).Where(double.IsFinite).ToArray())];
        return RunOn([.. rows.Where(row => row.Length >= FewestSamples)]) ? separator : null;
    }

    public static bool StartsAsList(string cell) => ListStart().IsMatch(cell);

    public static char SeparatorIn(string list) => ";|,".FirstOrDefault(list.Contains, ' ');

    public static ReadOnlySpan<char> Unbracketed(ReadOnlySpan<char> cell) => cell.Trim("[]() ");

    /// <summary>The numbers of a list, with NaN for an item that is none.</summary>
    public static double[] Items(ReadOnlySpan<char> cell, char separator) =>
        [.. Cell.Split(Unbracketed(cell), separator).Select(item => Cell.Number(item) ?? double.NaN)];

    // In packets a value is closest to the next in reading order. In a table of channels it is closest to the one below it.
    private static bool RunOn(double[][] rows)
    {
        // The root keeps the few steep steps of a QRS from deciding.
        static double Size(IEnumerable<double> steps) => steps.Average(step => Math.Sqrt(Math.Abs(step)));

        if (rows.Length < 3)
        {
            return false;
        }

        (double[] Row, double[] Next)[] pairs = [.. rows.Zip(rows.Skip(1))];
        double down = Size(pairs.SelectMany(pair => pair.Row.Zip(pair.Next, (above, below) => below - above)));
        double along = Size(rows.SelectMany(Column.Steps));
        double toNextRow = Size(pairs.Select(pair => pair.Next[0] - pair.Row[^1]));
        return Math.Max(along, toNextRow) < 0.85 * down;
    }

    [GeneratedRegex(@"^[\[(]? *(?>[-+]?\d[\d.eE+-]*[,;| ]+){3}[-+]?\d")]
    private static partial Regex ListStart();
}
