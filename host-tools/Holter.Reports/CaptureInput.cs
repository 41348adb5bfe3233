using Holter.Formats.Captures;
using Holter.Reports.Rhythm;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports;

/// <summary>
/// Takes a report's beats and states from the device's own events. They need no waveform, and they cover a drop of the link
/// whose beats were delivered later.
/// </summary>
internal sealed class CaptureInput
{
    // The device sends its status more often than this.
    private const double LongestSilenceSeconds = 5;

    private readonly RhythmLogBuilder _log = new();
    private double _knownUntil;
    private double _lastBeatSeconds = double.NaN;
    private RunEvent? _run;

    public static ReportInput Of(Capture capture)
    {
        var reader = new CaptureInput();
        foreach (StreamEvent decoded in capture.Events())
        {
            reader.See(decoded);
        }

        foreach (BeatRow row in capture.Beats())
        {
            reader._log.AddBeat(row);
        }

        RhythmLog log = reader._log.Build(0, capture.DurationSeconds);
        return capture.DurationSeconds > 0
            ? new ReportInput(capture.Info, log, capture.HasWaveform ? capture.OpenWaveform : null)
            {
                Analyser = $"the device, with firmware {reader._run!.FirmwareVersion} and model {reader._run.ModelVersion:X4}",
            }
            : throw new HolterException($"{capture.Info.Name}: the device took no samples. 'holter view' shows its status.");
    }

    private void See(StreamEvent decoded)
    {
        switch (decoded)
        {
            case RunEvent run:
                _run = run;
                _log.AddGap(_knownUntil, run.Seconds);
                _log.AddState(SignalState.Noisy, run.Seconds);
                _knownUntil = run.Seconds;
                break;
            case GapEvent gap:
                Reach(gap.Seconds);
                _log.AddGap(gap.Seconds, gap.EndSeconds);
                _knownUntil = Math.Max(_knownUntil, gap.EndSeconds);
                break;
            case BeatEvent beat:
                Reach(beat.Seconds, isAccountedFor: RhythmLogBuilder.Follows(beat.Row, _lastBeatSeconds));
                _lastBeatSeconds = beat.Seconds;
                break;
            case StateEvent state:
                _log.AddState(state.State, state.Seconds);
                break;
            case StatusEvent status:
                Reach(status.Seconds);
                _log.AddState(status.Status.SignalState, status.Seconds);
                break;
        }
    }

    private void Reach(double seconds, bool isAccountedFor = false)
    {
        if (!isAccountedFor && seconds - _knownUntil > LongestSilenceSeconds)
        {
            _log.AddGap(_knownUntil, seconds);
        }

        _knownUntil = Math.Max(_knownUntil, seconds);
    }
}
