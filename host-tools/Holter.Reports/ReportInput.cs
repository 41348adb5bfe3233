using Holter.Analysis;
using Holter.Reports.Rhythm;
using Holter.Signals;

namespace Holter.Reports;

/// <summary>An input whose beats are known, and whose waveform can be read again.</summary>
/// <param name="OpenWaveform">Null for a capture that holds events alone.</param>
internal sealed record ReportInput(RecordingInfo Info, RhythmLog Log, Func<IRecording>? OpenWaveform)
{
    /// <summary>What the reader should know about the input, such as damage or a doubtful scale.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What found the beats.</summary>
    public string Analyser { get; init; } = "";

    /// <summary>Reads all of an input's events.</summary>
    public static ReportInput Of(AnalysedInput input)
    {
        RhythmLog log = RhythmLogBuilder.Build(input.Events);
        string model = $"model {log.Run.ModelVersion:X4}";
        string device = log.IsSimulated ? "the virtual board" : "the device";
        return log.Timeline.Seconds > 0
            ? new ReportInput(input.Info, log, input.HasWaveform ? input.OpenWaveform : null)
            {
                Analyser = input.Origin switch
                {
                    EventOrigin.BeatList => "whatever made the input's list of beats, and the rhythm by the firmware's analysis",
                    EventOrigin.Device => $"{device}, with firmware {log.Run.FirmwareVersion} and {model}",
                    _ => $"the firmware's analysis on a computer, with {model}",
                },
            }
            : throw new HolterException($"{input.Info.Name} holds no samples, so there is nothing to report.");
    }
}
