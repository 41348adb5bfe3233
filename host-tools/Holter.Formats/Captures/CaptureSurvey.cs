using Holter.Signals;
using NanoHolter.Protocol;

namespace Holter.Formats.Captures;

/// <summary>The first pass over a capture, which gathers what must be known before its first event is handed out.</summary>
internal sealed class CaptureSurvey
{
    private readonly List<(ClockRun ByHost, ClockRun ByCrystal)> _runs = [];
    private readonly CrystalMarks _crystal = new();
    private RunEvent? _run;
    private DateTimeOffset? _firstMarkTime;

    public CaptureSurvey() => Decoder = new StreamDecoder(See) { CaptureFrameFound = See };

    public StreamDecoder Decoder { get; }

    /// <summary>Null for a bare stream, such as a logger saves.</summary>
    public int? FormatVersion { get; private set; }

    public ClockTime? HeaderStartTime { get; private set; }

    public bool HasEnd { get; private set; }

    /// <summary>With the marks of the host's clock or, where there are none, of the processor's crystal.</summary>
    public IReadOnlyList<ClockRun> Runs =>
        _runs.ConvertAll(run => _firstMarkTime is null && _crystal.ShowsDrift ? run.ByCrystal : run.ByHost);

    /// <summary>The nominal rate of the waveform, the highest where it changes; without one, that of the last run.</summary>
    public double RateHz => WaveformRateHz ?? _run!.RateHz;

    public double? WaveformRateHz { get; private set; }

    public double WaveformEndChipSeconds { get; private set; }

    /// <summary>The time of day of a mark's <see cref="ClockMark.HostSeconds"/>.</summary>
    public DateTimeOffset? TimeOf(double? hostSeconds) =>
        hostSeconds is { } seconds ? _firstMarkTime?.AddMilliseconds(Math.Round(seconds * 1000)) : null;

    private void See(StreamEvent decoded)
    {
        if (decoded is RunEvent run)
        {
            _run = run;
            if (!run.IsRestart)
            {
                _runs.Clear();
            }

            _runs.Add((new ClockRun(run.Seconds), new ClockRun(run.Seconds)));
            _crystal.BeginRun();
        }
        else if (decoded is ClockEvent clock)
        {
            _crystal.Mark(_runs[^1].ByCrystal, clock);
        }
        else if (decoded is SamplesEvent samples)
        {
            WaveformRateHz = Math.Max(WaveformRateHz ?? 0, _run!.RateHz);
            WaveformEndChipSeconds = samples.EndSeconds;
        }

        _runs[^1].ByHost.EndChipSeconds = _runs[^1].ByCrystal.EndChipSeconds = Decoder.NewestChipSeconds!.Value;
    }

    private void See(FrameReader frame)
    {
        switch (frame.Type)
        {
            case FrameType.CaptureHeader:
                FormatVersion ??= CaptureFrames.VersionOf(frame);
                HeaderStartTime ??= CaptureFrames.StartTimeOf(frame);
                HasEnd = false;
                break;
            case FrameType.ClockMark when CaptureFrames.TimeOf(frame) is { } time && Decoder.NewestChipSeconds is { } chipSeconds:
                _firstMarkTime ??= time;
                _runs[^1].ByHost.Add(new ClockMark(chipSeconds, (time - _firstMarkTime.Value).TotalSeconds));
                break;
            case FrameType.CaptureEnd:
                HasEnd = true;
                break;
        }
    }
}
