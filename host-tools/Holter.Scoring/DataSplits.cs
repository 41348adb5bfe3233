using System.Globalization;
using Holter.Formats.Wfdb;

namespace Holter.Scoring;

/// <summary>Which records a model may learn from, and which only score it.</summary>
internal static class DataSplits
{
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
    public static bool IsLudbTest(string record) => int.TryParse(record, CultureInfo.InvariantCulture, out int id) && id % 5 == 0;

    /// <summary>False for the two mitdb records from which nstdb's scored records were made.</summary>
    public static bool MayTakeNoise(string record) => record is not ("118" or "119");

    /// <summary>
    /// Knows a record of the split databases by its name and shape, since folders get renamed. Null for others.
    /// </summary>
    public static string? DatabaseOf(WfdbHeader header) =>
        !int.TryParse(header.Name.TrimEnd('m'), NumberStyles.None, CultureInfo.InvariantCulture, out int id) ? null
        : (id, header.FrameRateHz, header.FrameCount, header.Signals.Count) switch
        {
            ( >= 100 and <= 234, 360, 650_000, 2) => "mitdb",
            ( >= 1 and <= 200, 500, 5000, 12) => "ludb",
            ( >= 800 and <= 894, 128, _, 2) => "svdb",
            ( >= 16_265 and <= 19_830, 128, _, 2) => "nsrdb",
            _ => null,
        };

    public static bool IsTraining(string? database, string record) => database switch
    {
        "mitdb" => !IsDs2(record),
        "ludb" => !IsLudbTest(record),
        "svdb" or "nsrdb" => true,
        _ => false,
    };
}
