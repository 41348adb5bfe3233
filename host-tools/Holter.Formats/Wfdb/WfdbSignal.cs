using System.Globalization;
using System.Text.RegularExpressions;

namespace Holter.Formats.Wfdb;

/// <summary>A signal line of a WFDB header, with the defaults of header(5) for the fields that it leaves out.</summary>
internal sealed partial record WfdbSignal(string FileName, int FormatCode, string Description)
{
    public const int MostSamplesPerFrame = 4096;

    private const double DefaultGain = 200;
    private const int FieldCount = 9;

    public int SamplesPerFrame { get; init; } = 1;

    /// <summary>The frames by which the stored signal lags the others.</summary>
    public int SkewFrames { get; init; }

    public long ByteOffset { get; init; }

    /// <summary>Counts in one physical unit.</summary>
    public double Gain { get; init; } = DefaultGain;

    /// <summary>The count of physical zero.</summary>
    public int Baseline { get; init; }

    public string Units { get; init; } = "mV";

    public int InitialCount { get; init; }

    public short? Checksum { get; init; }

    /// <exception cref="FormatException">A field is not what its place calls for.</exception>
    /// <exception cref="OverflowException">A number is out of range.</exception>
    public static WfdbSignal Parse(string line, int index)
    {
        string[] fields =
            line.Split([' ', '\t'], FieldCount, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        string Field(int place) => fields.ElementAtOrDefault(place) ?? "";

        Match storage = StorageField().Match(Field(1));
        Match scale = ScaleField().Match(Field(2));
        if (!storage.Success || !scale.Success)
        {
            throw new FormatException();
        }

        string gainText = scale.Groups["gain"].Value;
        double gain = gainText == "" ? 0 : double.Parse(gainText, NumberStyles.Float, CultureInfo.InvariantCulture);
        int samplesPerFrame = Integer(storage.Groups["frame"].Value) ?? 1;
        if (!double.IsFinite(gain) || samplesPerFrame > MostSamplesPerFrame)
        {
            throw new OverflowException();
        }

        int adcZero = Integer(Field(4)) ?? 0;
        return new WfdbSignal(
            fields[0], Integer(storage.Groups["format"].Value) ?? 0, Field(8) == "" ? $"signal {index}" : Field(8))
        {
            SamplesPerFrame = Math.Max(1, samplesPerFrame),
            SkewFrames = Integer(storage.Groups["skew"].Value) ?? 0,
            ByteOffset = Integer(storage.Groups["offset"].Value) ?? 0,
            Gain = gain == 0 ? DefaultGain : gain,
            Baseline = Integer(scale.Groups["baseline"].Value) ?? adcZero,
            Units = scale.Groups["units"].Length > 0 ? scale.Groups["units"].Value : "mV",
            InitialCount = Integer(Field(5)) ?? adcZero,
            Checksum = (short?)Integer(Field(6)),
        };
    }

    private static int? Integer(string text) => text == "" ? null : int.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?<format>\d+)(x(?<frame>\d+)|:(?<skew>\d+)|\+(?<offset>\d+))*$")]
    private static partial Regex StorageField();

    [GeneratedRegex(@"^(?<gain>[^(/]*)(\((?<baseline>[^)]*)\))?(/(?<units>.*))?$")]
    private static partial Regex ScaleField();
}
