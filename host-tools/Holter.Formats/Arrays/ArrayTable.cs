using Holter.Formats.Tables;
using Holter.Signals;

namespace Holter.Formats.Arrays;

/// <summary>A named sequence of numbers, which can be read again and again.</summary>
internal sealed record Series(string Heading, IEnumerable<double> Values);

/// <summary>Arrays of one length as the columns of a table, so that time, leads and units are found as in text.</summary>
internal sealed class ArrayTable(IReadOnlyList<Series> series, Notes notes) : ITable
{
    private const int MostHeadCells = 200_000;
    private const int LongestText = 256;

    public Column[] Columns { get; } =
    [
        .. series.Select((each, index) => new Column(
            index,
            each.Heading,
            [.. each.Values.Take(Math.Min(ITable.HeadRows, MostHeadCells / series.Count)).Select(value => $"{value:R}")])),
    ];

    public Notes Notes => notes;

    public bool HoldsChannels { get; private init; }

    /// <summary>The columns are the arrays as long as the ECG, or as the longest. Scalars and strings are notes.</summary>
    public static ArrayTable Of(IReadOnlyList<StoredMatrix> variables, string? lead)
    {
        StoredMatrix[] arrays =
        [
            .. variables.Where(each => each is { IsText: false, Length: > 1, ChannelCount: > 0 })
                .OrderByDescending(each => each.Length),
        ];
        if (arrays is [])
        {
            throw new HolterException("it holds no vector or matrix of real numbers. Save the ECG as one.");
        }

        // Such a name can also be that of a few figures about the ECG.
        long length = (Array.Find(arrays, each => each.Name.Equals(lead, StringComparison.OrdinalIgnoreCase))
            ?? Array.Find(arrays, each => LeadChoice.SaysEcg(each.Name) && 100 * each.Length > arrays[0].Length)
            ?? arrays[0]).Length;
        arrays = [.. arrays.Where(each => each.Length == length)];
        if (arrays.Sum(each => each.ChannelCount) is > ITable.MostColumns and long count)
        {
            throw new HolterException($"{count} channels are over the limit of {ITable.MostColumns}. Save the ECG alone.");
        }

        string[] Strings(string name) => [.. variables.Where(each => each.IsText && each.Name == name).SelectMany(LinesOf)];

        (string[] labels, string[] units) = (Strings("labels"), Strings("units"));
        string Heading(StoredMatrix array, int channel) =>
            labels.Length == array.ChannelCount && arrays.Length == 1
                ? labels[channel] + (units.Length == labels.Length ? $" ({units[channel]})" : "")
                : array.ChannelCount == 1 ? array.Name : $"{array.Name} {channel}";

        Series[] columns =
        [
            .. arrays.SelectMany(array => Enumerable.Range(0, (int)array.ChannelCount)
                .Select(channel => new Series(Heading(array, channel), array.Channel(channel)))),
        ];
        return new ArrayTable(columns, Notes.Of(variables.Select(NoteOf).OfType<string>()))
        {
            HoldsChannels = arrays.Count(array => array.ChannelCount > 1) == 1,
        };
    }

    public IEnumerable<TableRow> Rows(Column? time, Column signal)
    {
        IEnumerator<double>[] values =
            [.. series.Skip(signal.Index).Take(signal.Width).Select(each => each.Values.GetEnumerator())];
        using IEnumerator<double>? times = time is null ? null : series[time.Index].Values.GetEnumerator();
        try
        {
            for (long row = 1; Array.TrueForAll(values, each => each.MoveNext()); row++)
            {
                double moment = times?.MoveNext() == true ? times.Current : 0;
                foreach (IEnumerator<double> value in values)
                {
                    yield return new TableRow(row, moment, value.Current);
                }
            }
        }
        finally
        {
            Array.ForEach(values, each => each.Dispose());
        }
    }

    private static IEnumerable<string> LinesOf(StoredMatrix text) =>
        Enumerable.Range(0, text.Length <= LongestText ? (int)text.Rows : 0)
            .Select(row => Excerpt.Printable(string.Concat(text.Row(row).Select(code => (char)code))).Trim());

    private static string? NoteOf(StoredMatrix variable) => (variable, Key: variable.Name.Split('.')[^1]) switch
    {
        ({ IsText: true, Rows: 1 }, var key) => $"{key} = {LinesOf(variable).FirstOrDefault()}",

        // AcqKnowledge gives the inter-sample interval.
        ({ Rows: 1, Columns: 1 }, "isi") => $"interval = {variable.Row(0).First():R} ms",
        ({ Rows: 1, Columns: 1 }, var key) => $"{key} = {variable.Row(0).First():R}",
        _ => null,
    };
}
