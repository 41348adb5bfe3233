using System.Globalization;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace Holter.Benchmarks;

/// <summary>Millions of samples a second, where an operation is one sample.</summary>
internal sealed class SampleRateColumn : IColumn
{
    public string Id => nameof(SampleRateColumn);

    public string ColumnName => "M samples/s";

    public string Legend => "Millions of samples a second on one core";

    public bool AlwaysShow => true;

    public ColumnCategory Category => ColumnCategory.Custom;

    public int PriorityInCategory => 0;

    public bool IsNumeric => true;

    public UnitType UnitType => UnitType.Dimensionless;

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase) =>
        (1000 / summary[benchmarkCase]?.ResultStatistics?.Mean)?.ToString("F1", CultureInfo.InvariantCulture) ?? "-";

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) => GetValue(summary, benchmarkCase);

    public bool IsAvailable(Summary summary) => true;

    public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;
}
