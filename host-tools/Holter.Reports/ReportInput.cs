using Holter.Analysis;
using Holter.Reports.Rhythm;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports;

/// <summary>An input whose beats are known, and whose waveform can be read again.</summary>
/// <param name="OpenWaveform">Null for a capture that holds events alone.</param>
internal sealed record ReportInput(RecordingInfo Info, RhythmLog Log, Func<IRecording>? OpenWaveform)
{
    /// <summary>What the reader should know about the input, such as damage or a doubtful scale.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What found the beats.</summary>
    public string Analyser { get; init; } = $"the firmware's analysis on a computer, with model {EcgAnalyzer.ModelVersion:X4}";

    /// <summary>Runs the firmware's analysis over a waveform.</summary>
    public static ReportInput Analyse(Func<IRecording> open, Action<string>? warn = null)
    {
        var log = new RhythmLogBuilder();
        using var recording = new GapWatcher(open(), log);
        IEnumerable<BeatRow> beats = DeviceMethod.Detect(recording, null, log.AddState);
        foreach (BeatRow row in BeatCheck.Watch(beats, message => warn?.Invoke(message)))
        {
            log.AddBeat(row);
        }

        RecordingInfo info = recording.Info;
        return recording.SampleCount > 0
            ? new ReportInput(info, log.Build(info.StartSeconds, info.SecondsAt(recording.SampleCount)), open)
            : throw new HolterException($"{info.Name} holds no samples, so there is nothing to report.");
    }

    private sealed class GapWatcher(IRecording recording, RhythmLogBuilder log) : IRecording
    {
        public RecordingInfo Info => recording.Info;

        public long SampleCount { get; private set; }

        public int Read(Span<double> millivolts)
        {
            int count = recording.Read(millivolts);
            for (int i = 0; i < count; i++, SampleCount++)
            {
                if (!double.IsFinite(millivolts[i]))
                {
                    log.AddGap(Info.SecondsAt(SampleCount), Info.SecondsAt(SampleCount + 1));
                }
            }

            return count;
        }

        public void Dispose() => recording.Dispose();
    }
}
