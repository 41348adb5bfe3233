using System.Globalization;
using Holter.Datasets.Download;
using Holter.Formats.Wfdb;

namespace Holter.Datasets;

/// <summary>Which records a model may learn from, and which only score it.</summary>
internal static class DataSplits
{
    /// <summary>Models and figures use only this many samples from the start of each day-long record of nsrdb.</summary>
    public const int NsrdbSamples = 1_000_000;

    /// <summary>The usual test half of MIT-BIH Arrhythmia. The other 26 records are for training.</summary>
    public static IReadOnlyList<string> Ds2 { get; } =
    [
        "100", "103", "105", "111", "113", "117", "121", "123", "200", "202", "210",
        "212", "213", "214", "219", "221", "222", "228", "231", "232", "233", "234",
    ];

    /// <summary>The noises of nstdb. Only <see cref="TrainingNoiseLead"/> may be added to training records.</summary>
    public static IReadOnlyList<string> NoiseRecords { get; } = ["bw", "em", "ma"];

    public static string TrainingNoiseLead => "1";

    public static bool IsDs2(string record) => Ds2.Contains(record);

    /// <summary>The 40 LUDB records whose ids are divisible by 5.</summary>
    public static bool IsLudbTest(string record) => NumberOf(record) % 5 == 0;

    /// <summary>False for the two mitdb records from which nstdb's scored records were made.</summary>
    public static bool MayTakeNoise(string record) => record is not ("118" or "119");

    /// <summary>Knows a record's database by its name and shape, since folders get renamed. Null for others.</summary>
    public static string? DatabaseOf(WfdbHeader header) =>
        (PrefixOf(header.Name), NumberOf(header.Name), header.FrameRateHz, header.FrameCount, header.Signals.Count) switch
        {
            ("", >= 100 and <= 234, 360, 650_000, 2) => "mitdb",
            ("", >= 1 and <= 200, 500, 5000, 12) => "ludb",
            ("", >= 800 and <= 894, 128, _, 2) => "svdb",
            ("", >= 16_265 and <= 19_830, 128, _, 2) => "nsrdb",
            ("", >= 0 and <= 208, 128, > 2_000_000, 2) => "ltafdb",
            ("", >= 418 and <= 615, 250, 525_000, 2) => "vfdb",
            ("", >= 735 and <= 8455, 250, null or > 8_000_000, 0 or 2) when header.Name[0] == '0' => "afdb",
            ("cu", >= 1 and <= 35, 250, _, 1) => "cudb",
            ("sel" or "sele", not null, 250, _, 2) => "qtdb",
            ("A", >= 1 and <= 8528, 300, _, 1) => "cinc2017",
            _ => null,
        };

    /// <summary>A record outside the part of its database that <c>data download</c> gets is not trained on.</summary>
    public static bool IsTraining(string? database, string record) =>
        Database.All.Any(each => each.Name == database && each.Has(record)) && database switch
        {
            "mitdb" => !IsDs2(record),
            "ludb" or "cinc2017" => NumberOf(record) % 5 != 0,
            "vfdb" => NumberOf(record) % 3 != 0,
            "svdb" or "nsrdb" or "qtdb" or "cudb" or "ltafdb" => true,
            _ => false,
        };

    /// <summary>The paths, without an extension, of the records in a database's folder that a model may learn from.</summary>
    public static IReadOnlyList<string> TrainingRecords(string database, string folder) =>
        [.. WfdbHeader.RecordsIn(folder).Where(path => IsTraining(database, Path.GetFileName(path)))];

    private static string PrefixOf(string record) => string.Concat(record.TakeWhile(char.IsAsciiLetter));

    // PhysioNet's converter to MATLAB files puts an m after a record's name.
    private static int? NumberOf(string record) =>
        int.TryParse(record[PrefixOf(record).Length..].TrimEnd('m'), NumberStyles.None, CultureInfo.InvariantCulture, out int id)
            ? id
            : null;
}
