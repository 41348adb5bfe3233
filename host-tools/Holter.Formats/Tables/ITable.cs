namespace Holter.Formats.Tables;

/// <summary>One sample of a table. The time is in its column's own units. Either is NaN where the row has none.</summary>
internal readonly record struct TableRow(long LineNumber, double Time, double Value);

/// <summary>Columns of numbers whose meaning has to be worked out, as in a text file or a MATLAB workspace.</summary>
internal interface ITable
{
    /// <summary>How many rows are looked at to work it out.</summary>
    const int HeadRows = 20_000;

    const int MostColumns = 1024;

    Column[] Columns { get; }

    Notes Notes { get; }

    /// <summary>Whether the columns are one recording's channels, of which the first will do if none is labelled.</summary>
    bool HoldsChannels => false;

    /// <summary>Streams the samples, as often as asked.</summary>
    IEnumerable<TableRow> Rows(Column? time, Column signal);

    /// <summary>After a pass over the rows, tells of those that could not be read, and returns their count.</summary>
    long ReportUnreadable(long rowCount, Action<string> warn) => 0;
}
