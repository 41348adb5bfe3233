using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Signals;

/// <summary>
/// Something that a device said, on one axis of seconds that runs on through restarts. Each kind comes in time order.
/// </summary>
internal abstract record StreamEvent(double Seconds);

/// <summary>
/// A stretch with one rate begins: first, and after each restart or change of rate. No interval spans a restart.
/// </summary>
internal sealed record RunEvent(double Seconds, double RateHz, Version FirmwareVersion, int ModelVersion, bool IsRestart)
    : StreamEvent(Seconds);

/// <summary>Unfiltered samples. Where a block does not begin at the end of the last, samples are missing.</summary>
internal sealed record SamplesEvent(double Seconds, double RateHz, double[] Millivolts) : StreamEvent(Seconds)
{
    public double EndSeconds => Seconds + (Millivolts.Length / RateHz);
}

/// <summary>A beat, as yet without its waves.</summary>
internal sealed record BeatEvent(BeatRow Row, bool HasGoodInterval) : StreamEvent(Row.TimeSeconds);

/// <summary>The waves of the beat that has the same <see cref="StreamEvent.Seconds"/>.</summary>
internal sealed record WavesEvent(double Seconds, WaveTimes Waves) : StreamEvent(Seconds);

internal sealed record RhythmNotice(double Seconds, RhythmEvent Kind, int Value) : StreamEvent(Seconds);

internal sealed record StateEvent(double Seconds, SignalState State) : StreamEvent(Seconds);

/// <summary><paramref name="Electrodes"/> holds the chip's lead-off bits, and is 0 once all are back on.</summary>
internal sealed record LeadOffEvent(double Seconds, int Electrodes) : StreamEvent(Seconds);

/// <summary>Samples that the device itself does not have.</summary>
internal sealed record GapEvent(double Seconds, double EndSeconds, int SampleCount, GapCause Cause) : StreamEvent(Seconds);

internal sealed record StatusEvent(double Seconds, DeviceStatus Status) : StreamEvent(Seconds);

internal sealed record ReplyEvent(double Seconds, FrameType Command, int Sequence, CommandResult Result) : StreamEvent(Seconds);
