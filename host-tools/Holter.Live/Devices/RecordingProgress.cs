using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Live.Devices;

/// <summary>Tells someone at a terminal how a recording is going: faults and silence at once, and a line every minute.</summary>
internal sealed class RecordingProgress(TimeProvider clock, Action<string> tell)
{
    private const double RateLastsSeconds = 10;

    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan FirstLineAfter = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LinePeriod = TimeSpan.FromMinutes(1);

    private readonly long _startedAt = clock.GetTimestamp();
    private TimeSpan _heardAt;
    private TimeSpan _nextLineAt = FirstLineAfter;
    private bool _isSilent;
    private bool _hasRun;
    private string? _fault;
    private SignalState _state = SignalState.Noisy;
    private RhythmNotice? _rate;

    public int BeatCount { get; private set; }

    public TimeSpan Elapsed => clock.GetElapsedTime(_startedAt);

    public string ElapsedText => $"{(int)Elapsed.TotalHours}:{Elapsed:mm\\:ss}";

    public void See(StreamEvent decoded)
    {
        if (_isSilent && _hasRun)
        {
            tell("The device is sending again.");
        }

        (_heardAt, _isSilent) = (Elapsed, false);
        switch (decoded)
        {
            case RunEvent run when run.IsRestart || !_hasRun:
                string versions = $"firmware {run.FirmwareVersion}, model {run.ModelVersion:X4}";
                tell($"The device {(_hasRun ? "restarted" : "answers")}: {versions}, {run.RateHz} SPS.");
                (_hasRun, _rate) = (true, null);
                break;
            case BeatEvent:
                BeatCount++;
                break;
            case EpisodeEvent { Kind: EpisodeKind.Marker }:
                tell($"{ElapsedText}  The marker button was pressed.");
                break;
            case RhythmNotice { Kind: RhythmEvent.HeartRate } rate:
                _rate = rate;
                break;
            case StatusEvent { Status: var status }:
                _state = status.SignalState;
                _rate = _state == SignalState.Good && decoded.Seconds - _rate?.Seconds < RateLastsSeconds ? _rate : null;
                string? fault = DeviceWords.Fault(status);
                if (fault != _fault)
                {
                    tell(fault ?? "The fault has cleared.");
                    _fault = fault;
                }

                break;
        }
    }

    public void Tick()
    {
        if (!_isSilent && Elapsed - _heardAt > LongestSilence)
        {
            _isSilent = true;
            tell($"Nothing from the device. Check its power, the wires and {Setting.BaudRate}. Still listening.");
        }

        if (Elapsed >= _nextLineAt)
        {
            _nextLineAt = Elapsed + LinePeriod;
            string signal = _isSilent ? "No data" : DeviceWords.Name(_state) + (_rate is null ? "" : $", {_rate.Value} bpm");
            tell($"{ElapsedText}  {BeatCount:N0} beats. {signal}.");
        }
    }
}
