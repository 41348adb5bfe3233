using Holter.Scoring;

namespace Holter.Cli.Evaluation;

/// <summary>Records that are totalled together: all of them, or those that no model was trained on.</summary>
internal sealed record Side(string Name, IReadOnlyList<ScoredRecord> Records)
{
    public const string Total = "Total";
    public const string Ds2 = "DS2";

    public string Key => Name.ToLowerInvariant();

    public static Side[] Of(IReadOnlyList<ScoredRecord> records) =>
    [
        new(Total, records),
        .. records.Where(each => each.Record.IsTest).GroupBy(each => each.Record.Database == "mitdb" ? Ds2 : "Test")
            .Select(side => new Side(side.Key, [.. side])),
    ];

    /// <summary>Where every record is a test record, the figures need not be printed twice.</summary>
    public static IEnumerable<Side> WithoutRepeats(IReadOnlyList<ScoredRecord> records) =>
        Of(records) is [var total, var test] && test.Records.Count == total.Records.Count ? [test] : Of(records);

    /// <summary>Names a row of this side's, such as "Average, DS2".</summary>
    public string Row(string kind) => Name == Total ? kind : $"{kind}, {Name}";
}
