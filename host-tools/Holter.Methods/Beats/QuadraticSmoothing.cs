namespace Holter.Methods;

/// <summary>The quadratic paper's smoothing, pass by pass, with its stopping rule.</summary>
internal static class QuadraticSmoothing
{
    private const double PaperRateHz = 360;
    private const int MostPasses = 150;

    /// <summary>The paper prescribes no value. This one was chosen on the training side of mitdb.</summary>
    private const double SettledShareOfZeta = 0.004;

    /// <summary>Smooths until a pass lowers ζ by less than a set share of its first value.</summary>
    public static (Signal Smoothed, int Passes) UntilSettled(Signal signal)
    {
        // A pass spreads the signal by a fixed variance in samples, so a higher rate needs more for the same effect.
        double passesPerPaperPass = Math.Pow(signal.RateHz / PaperRateHz, 2);
        double[] values = [.. signal.Values];
        double zeta = Zeta(values);
        double settled = SettledShareOfZeta * zeta / passesPerPaperPass;
        int passes = 0;
        double drop;
        do
        {
            Pass(values);
            passes++;
            drop = zeta - Zeta(values);
            zeta -= drop;
        }
        while (drop > settled && passes < MostPasses * passesPerPaperPass);

        return (signal with { Values = values }, passes);
    }

    /// <summary>
    /// Replaces each sample by the value there of the quadratic that joins the midpoints on either side, with their slopes.
    /// That value is (before + 6 × sample + after) / 8. The two end samples have no such quadratic, and stay.
    /// </summary>
    public static void Pass(double[] values)
    {
        double before = values[0];
        for (int i = 1; i < values.Length - 1; i++)
        {
            (before, values[i]) = (values[i], (before + (6 * values[i]) + values[i + 1]) / 8);
        }
    }

    /// <summary>The paper's ζ: the sum of squared differences between neighbours.</summary>
    public static double Zeta(double[] values)
    {
        double sum = 0;
        for (int i = 1; i < values.Length; i++)
        {
            double step = values[i] - values[i - 1];
            sum += step * step;
        }

        return sum;
    }
}
