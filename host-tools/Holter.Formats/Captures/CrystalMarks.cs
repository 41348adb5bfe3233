using Holter.Signals;

namespace Holter.Formats.Captures;

/// <summary>Turns the times that the processor's crystal gave its samples into clock marks on one axis for all runs.</summary>
internal sealed class CrystalMarks
{
    // The crystal is no better than this, so a smaller difference of rate says nothing about the chip.
    private const double CrystalTolerance = 10e-6;
    private const double JitterSeconds = 0.002;

    private double? _offsetSeconds;
    private double _driftSeconds;

    public bool ShowsDrift { get; private set; }

    /// <summary>The crystal may have been reset with the device, so each run carries on from the drift of the last.</summary>
    public void BeginRun() => _offsetSeconds = null;

    public void Mark(ClockRun run, ClockEvent clock)
    {
        _offsetSeconds ??= clock.Seconds + _driftSeconds - clock.CrystalSeconds;
        run.Add(new ClockMark(clock.Seconds, clock.CrystalSeconds + _offsetSeconds.Value));
        _driftSeconds = run.Marks is [.., var last] ? last.HostSeconds - last.ChipSeconds : _driftSeconds;
        ShowsDrift |= Math.Abs(_driftSeconds) > JitterSeconds + (CrystalTolerance * clock.Seconds);
    }
}
