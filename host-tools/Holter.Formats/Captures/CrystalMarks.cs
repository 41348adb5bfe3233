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

    public List<ClockRun> Runs { get; } = [];

    public bool ShowsDrift { get; private set; }

    /// <summary>Takes an event whose time is by the chip's clock, and how far the device had got by then.</summary>
    public void See(StreamEvent decoded, double newestChipSeconds)
    {
        if (decoded is RunEvent run)
        {
            if (!run.IsRestart)
            {
                Runs.Clear();
            }

            Runs.Add(new ClockRun(run.Seconds));
            _offsetSeconds = null;
        }
        else if (decoded is ClockEvent clock)
        {
            // The crystal may have been reset with the device, so each run carries on from the drift of the last.
            _offsetSeconds ??= clock.Seconds + _driftSeconds - clock.CrystalSeconds;
            Runs[^1].Add(new ClockMark(clock.Seconds, clock.CrystalSeconds + _offsetSeconds.Value));
            _driftSeconds = Runs[^1].Marks is [.., var last] ? last.HostSeconds - last.ChipSeconds : _driftSeconds;
            ShowsDrift |= Math.Abs(_driftSeconds) > JitterSeconds + (CrystalTolerance * clock.Seconds);
        }

        Runs[^1].EndChipSeconds = newestChipSeconds;
    }
}
