namespace Holter.Methods;

/// <summary>
/// Zero-phase Butterworth filters, with the ends treated as by SciPy's <c>sosfiltfilt</c>, which the papers use.
/// </summary>
internal static class Butterworth
{
    public static double[] FilterBothWays(double[] values, double cutoffPerSample, int order, bool isHighPass)
    {
        Section[] sections = Design(Math.Tan(Math.PI * cutoffPerSample), order, isHighPass);
        int pad = Math.Min(3 * (order + 1), values.Length - 1);
        double[] padded =
        [
            .. Enumerable.Range(0, pad).Select(i => (2 * values[0]) - values[pad - i]),
            .. values,
            .. Enumerable.Range(0, pad).Select(i => (2 * values[^1]) - values[^(i + 2)]),
        ];
        for (int pass = 0; pass < 2; pass++)
        {
            Array.ForEach(sections, section => section.Run(padded));
            Array.Reverse(padded);
        }

        return padded[pad..^pad];
    }

    /// <summary>The bilinear transform of each pair of poles, and of the real pole of an odd order.</summary>
    private static Section[] Design(double k, int order, bool isHighPass)
    {
        int sign = isHighPass ? -1 : 1;
        var sections = new List<Section>();
        for (int pair = 0; pair < order / 2; pair++)
        {
            double damping = 2 * Math.Sin(Math.PI * ((2 * pair) + 1) / (2 * order)) * k;
            double a0 = 1 + damping + (k * k);
            double gain = (isHighPass ? 1 : k * k) / a0;
            sections.Add(new Section(gain, 2 * sign * gain, gain, 2 * ((k * k) - 1) / a0, (1 - damping + (k * k)) / a0));
        }

        if (order % 2 == 1)
        {
            double gain = (isHighPass ? 1 : k) / (1 + k);
            sections.Add(new Section(gain, sign * gain, 0, (k - 1) / (k + 1), 0));
        }

        return [.. sections];
    }

    private readonly record struct Section(double B0, double B1, double B2, double A1, double A2)
    {
        /// <summary>Starts as if the first value had always been there.</summary>
        public void Run(double[] values)
        {
            double steady = values[0] * (B0 + B1 + B2) / (1 + A1 + A2);
            double first = steady - (B0 * values[0]);
            double second = (B2 * values[0]) - (A2 * steady);
            for (int i = 0; i < values.Length; i++)
            {
                double input = values[i];
                double output = (B0 * input) + first;
                first = (B1 * input) - (A1 * output) + second;
                second = (B2 * input) - (A2 * output);
                values[i] = output;
            }
        }
    }
}
