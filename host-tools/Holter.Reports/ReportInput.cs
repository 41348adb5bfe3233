using Holter.Analysis;
using Holter.Reports.Rhythm;
using Holter.Signals;

namespace Holter.Reports;

/// <summary>An input whose beats are known, and whose waveform can be read again.</summary>
/// <param name="OpenWaveform">Null for a capture that holds events alone.</param>
internal sealed record ReportInput(RecordingInfo Info, RhythmLog Log, Func<IRecording>? OpenWaveform)
{
    /// <summary>What the reader should know about the input, such as damage or a doubtful scale.</summary>
    public IEnumerable<string> Warnings { get; init; } = [];

    /// <summary>Whether a range of time was asked for.</summary>
    public bool IsPart { get; init; }

    /// <summary>What found the beats.</summary>
    public string Analyser { get; init; } = "";

    /// <summary>Reads all of an input's events, and keeps those of a range of time if one is given.</summary>
    public static ReportInput Of(AnalysedInput input, Stretch? range = null)
    {
        RhythmLog log = RhythmLogBuilder.Build(input.Events, range);
        string model = $"model {log.Run.ModelVersion:X4}";
        string device = log.IsSimulated ? "the virtual board" : "the device";
        string where = range is null ? "" : " in that range of time";
        return log.Span.Seconds > 0
            ? new ReportInput(input.Info, log, input.HasWaveform ? input.OpenWaveform : null)
            {
                Warnings = input.Warnings,
                IsPart = range is not null,
                Analyser = input.Origin switch
                {
                    EventOrigin.BeatList => "whatever made the input's list of beats, and the rhythm by the firmware's analysis",
                    EventOrigin.Device => $"{device}, with firmware {log.Run.FirmwareVersion} and {model}",
                    _ => $"the firmware's analysis on a computer, with {model}",
                },
            }
            : throw new HolterException($"{input.Info.Name} holds no samples{where}, so there is nothing to report.");
    }
}
