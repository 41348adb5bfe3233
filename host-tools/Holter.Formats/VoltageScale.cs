using Holter.Signals;

namespace Holter.Formats;

/// <summary>Turns a file's values into millivolts: <c>(value - Zero) * Millivolts</c>.</summary>
internal sealed record VoltageScale(double Millivolts, double Zero = 0)
{
    private const double SmallestQrsMv = 0.1;
    private const double LargestQrsMv = 20;
    private const double LargestElectrodeOffsetMv = 350;

    /// <summary>The scale of values with no stated units, by their size. Any guess but mV is said aloud.</summary>
    public static VoltageScale Guess(Amplitude amplitude, bool areWholeNumbers, Action<string> warn)
    {
        double swing = amplitude.Swing;
        double middle = amplitude.Middle;
        bool Fits(double millivolts) =>
            swing * millivolts <= LargestQrsMv && Math.Abs(middle) * millivolts <= LargestElectrodeOffsetMv
            && amplitude.Swings.TakeLast(3).First() * millivolts >= SmallestQrsMv;

        if (swing == 0 || (Fits(1) && !areWholeNumbers) || (swing < SmallestQrsMv && !Fits(1000) && Math.Abs(middle) < 0.1))
        {
            return new VoltageScale(1);
        }

        // An ADC's counts sit far from zero, and a small one's swing is that of a tiny ECG in microvolts.
        bool isMicrovolts = Fits(0.001) && swing >= 400 && Math.Abs(middle) < swing / 2;
        if (isMicrovolts || Fits(1000))
        {
            warn($"it states no units, and by its size is read as {(isMicrovolts ? "uV" : "V")}. Check {Setting.Units}.");
            return new VoltageScale(isMicrovolts ? 0.001 : 1000);
        }

        double decade = Math.Pow(10, Math.Floor(Math.Log10(swing)));
        double countsPerMv = decade * (swing / decade) switch { >= 5 => 5, >= 2 => 2, _ => 1 };
        warn($"it states no units, and is read as ADC counts at {countsPerMv:0.######} a mV, so heights are not true. "
            + $"If it holds voltages, give {Setting.Units}.");
        return new VoltageScale(1 / countsPerMv, Math.Round(middle / countsPerMv, 1) * countsPerMv);
    }
}
