using System.Buffers.Binary;
using Holter.Formats.Arrays;
using Holter.Signals;

namespace Holter.Formats.Ishne;

/// <summary>The ISHNE Holter standard output format 1.0 (Badilini 1998): a fixed header, and frames of 16-bit samples.</summary>
internal sealed class IshneFile
{
    private const int HeaderBytes = 522;
    private const int MostLeads = 12;
    private const short LeadFault = short.MinValue;

    // Where the header's fields start.
    private const int SampleCountAt = 14, DataOffsetAt = 22, DateAt = 138, TimeAt = 150, LeadCountAt = 156;
    private const int LeadCodesAt = 158, NanovoltsAt = 206, RateAt = 272;

    // By lead code. The first two are for unknown and for generic bipolar leads.
    private static readonly string[] LeadNames =
        ["", "", "X", "Y", "Z", "I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6", "ES", "AS", "AI"];

    private readonly InputFile _file;

    private IshneFile(InputFile file)
    {
        _file = file;
        if (file.Start.Length < HeaderBytes || Short(LeadCountAt) is < 1 or > MostLeads || Long(DataOffsetAt) < HeaderBytes)
        {
            throw new HolterException("the ISHNE header is damaged or cut short. Get the file again.");
        }
    }

    public static InputFormat Format { get; } = new(
        file => file.Start.StartsWith("ISHNE1.0"u8),
        file => new IshneFile(file).Leads,
        (file, options, warn) => new IshneFile(file).Open(options, warn));

    private string[] Leads =>
    [
        .. Enumerable.Range(0, Short(LeadCountAt)).Select(lead =>
            LeadNames.ElementAtOrDefault(Short(LeadCodesAt, lead)) is [_, ..] name ? name : $"ECG {lead + 1}"),
    ];

    private StreamedRecording Open(InputOptions options, Action<string> warn)
    {
        string[] leads = Leads;
        int lead = options.Lead is null ? 0 : LeadChoice.Named(leads, options.Lead);
        double rateHz = options.RateHz ?? Short(RateAt);
        double millivoltsPerCount = VoltageUnit.Millivolts(options.Units) ?? (Short(NanovoltsAt, lead) / 1e6);
        if (rateHz <= 0 || millivoltsPerCount <= 0)
        {
            throw new HolterException(
                $"the header gives '{leads[lead]}' no rate or no scale. Give {Setting.Rate} and {Setting.Units}.");
        }

        using Stream stored = _file.Open();
        long frameCount = (stored.Length - Long(DataOffsetAt)) / (sizeof(short) * leads.Length);
        if (frameCount <= 0)
        {
            throw new HolterException("the file ends before its first sample. Get the file again.");
        }

        // Some recorders count the samples of one lead, and others those of all.
        if (Long(SampleCountAt) > frameCount && Long(SampleCountAt) / leads.Length != frameCount)
        {
            warn($"the file ends after {frameCount} samples, before its header says. Get the file again.");
        }

        var frames = new StoredMatrix("", _file.Open, Long(DataOffsetAt), new NumberType('i', 2), leads.Length, frameCount);
        return new StreamedRecording(
            new RecordingInfo(_file.Name, leads[lead], rateHz) { StartTime = StartTime(), SampleCount = frameCount },
            frames.Row(lead).Select(count => count == LeadFault ? double.NaN : count * millivoltsPerCount));
    }

    // What is not known is -9 or 0.
    private ClockTime? StartTime()
    {
        string Triple(int at) => $"{Short(at)} {Short(at, 1)} {Short(at, 2)}";

        DateOnly? date = DateOnly.TryParseExact(Triple(DateAt), "d M yyyy", out DateOnly day) ? day : null;
        return TimeOnly.TryParseExact(Triple(TimeAt), "H m s", out TimeOnly time) ? StoredStart.Of(time, date, []) : null;
    }

    private short Short(int at, int index = 0) => BinaryPrimitives.ReadInt16LittleEndian(_file.Start.AsSpan(at + (2 * index)));

    private int Long(int at) => BinaryPrimitives.ReadInt32LittleEndian(_file.Start.AsSpan(at));
}
