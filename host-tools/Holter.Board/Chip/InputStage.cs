namespace Holter.Board.Chip;

/// <summary>The voltage between the electrodes, band-limited for the given rate; NaN where the input is missing.</summary>
internal delegate double Electrodes(double inputSeconds, int samplesPerSecond);

/// <summary>
/// An electrode lets go for a while, from a time on the input's axis. The lead-off current of 6 nA charges the 4 nF on its
/// wire, so the input ramps to a rail long before it trips the lead-off comparator.
/// </summary>
internal readonly record struct ElectrodeBreak(double AtSeconds, double Seconds, bool RampsDown = false)
{
    private const double RampMvPerSecond = 1400;
    private const double TripSeconds = 1;

    public double RampMvAt(double seconds) => (RampsDown ? -1 : 1) * RampMvPerSecond * (seconds - AtSeconds);

    public bool IsOpenAt(double seconds) => seconds >= AtSeconds && seconds < AtSeconds + Seconds;

    public bool TripsLeadOffAt(double seconds) => IsOpenAt(seconds) && seconds >= AtSeconds + TripSeconds;
}

/// <summary>What lies between the skin and a conversion: the electrodes' contact, and the chip's sinc³ filter.</summary>
internal sealed class InputStage(ChipFaults faults, Electrodes electrodes)
{
    // Three taps follow the sinc³ to within 0.1 dB up to its -3 dB point. They are centred, so its delay is left out.
    private const double OuterTap = 0.132;

    private double _previousMv, _centreMv, _nextMv;
    private double _nextSeconds = double.NegativeInfinity;
    private double _skinMv;

    /// <summary>Turn it off to get the input's own samples back.</summary>
    public bool HasDroop { get; set; } = true;

    public bool TripsLeadOff(double seconds)
    {
        bool trips = faults.TripsLeadOff?.Invoke(seconds) == true;
        foreach (ElectrodeBreak open in faults.Breaks)
        {
            trips |= open.TripsLeadOffAt(seconds);
        }

        return trips;
    }

    /// <summary>The voltage that a conversion gives, or NaN. Time must not run backwards.</summary>
    public double MillivoltsAt(double seconds, double periodSeconds, int samplesPerSecond)
    {
        if (!HasDroop)
        {
            return UnfilteredAt(seconds, samplesPerSecond);
        }

        // The taps move on by one sample, or by as many as were not read.
        int newTaps = (int)Math.Min(3, Math.Round((seconds + periodSeconds - _nextSeconds) / periodSeconds));
        for (int ahead = 2 - newTaps; ahead <= 1; ahead++)
        {
            _nextSeconds = Math.Max(0, seconds + (ahead * periodSeconds));
            (_previousMv, _centreMv, _nextMv) = (_centreMv, _nextMv, UnfilteredAt(_nextSeconds, samplesPerSecond));
        }

        return _centreMv + (OuterTap * (StepTo(_previousMv) + StepTo(_nextMv)));
    }

    private double StepTo(double neighbourMv) => double.IsNaN(neighbourMv) ? 0 : neighbourMv - _centreMv;

    private double UnfilteredAt(double seconds, int samplesPerSecond)
    {
        foreach (ElectrodeBreak open in faults.Breaks)
        {
            if (open.IsOpenAt(seconds))
            {
                return _skinMv + open.RampMvAt(seconds);
            }
        }

        return _skinMv = electrodes(seconds, samplesPerSecond);
    }
}
