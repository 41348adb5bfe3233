namespace Holter.Reports.Waveform;

/// <summary>A piece of ECG made ready to draw, with NaN where it is missing.</summary>
internal sealed record Trace(double FromSeconds, double RateHz, float[] Millivolts)
{
    /// <summary>The value between samples; NaN outside the trace.</summary>
    public double At(double seconds)
    {
        double position = (seconds - FromSeconds) * RateHz;
        int before = (int)Math.Floor(position);
        return before < 0 || before + 1 >= Millivolts.Length
            ? double.NaN
            : double.Lerp(Millivolts[before], Millivolts[before + 1], position - before);
    }
}
