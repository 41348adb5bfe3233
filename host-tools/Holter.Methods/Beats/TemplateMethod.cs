using Holter.Signals;

namespace Holter.Methods;

/// <summary>
/// Zhai, Bao, Long, Ru and Zhou (2023): windows from the QRS envelope, and in each the best match with a template.
/// </summary>
/// <param name="windowSpacingMs">
/// Of two windows nearer than this the narrower goes. The paper says 400 ms, which loses every beat above 150 bpm; its own
/// table loses none of those in record 209.
/// </param>
internal sealed class TemplateMethod(double windowSpacingMs = 250) : WholeRecordMethod
{
    private const double BlockMs = 400;
    private const int BlocksAhead = 5;
    private const double NarrowestWindowMs = 200;
    private const double TemplateMs = 120;
    private const int TemplateChoices = 5;
    private const double ShortestShareOfMeanRr = 0.4;

    public override string Name => "template";

    public static Signal Band(Signal signal) => signal.LowPass(35).HighPass(5);

    public static Signal Envelope(Signal band) => band.Map(value => value * value).LowPass(5);

    /// <summary>The score is the correlation with the template.</summary>
    public override IEnumerable<BeatRow> Analyse(Signal signal)
    {
        Signal band = Band(signal);
        List<(int First, int End)> windows = Windows(Envelope(band));
        if (windows.Count == 0)
        {
            return [];
        }

        double[] template = Template(band, windows);
        double CorrelationAt(int centre) => Correlation(template, band, centre);

        int[] peaks = [.. windows.Select(window => Peaks.Best(window.First, window.End - 1, CorrelationAt))];
        double shortestRr = ShortestShareOfMeanRr * (peaks[^1] - peaks[0]) / Math.Max(1, peaks.Length - 1);
        return Peaks.WithoutClashes(peaks, (earlier, later) => later - earlier < shortestRr, CorrelationAt)
            .Select(peak => new BeatRow(signal.Seconds(peak)) { Score = Math.Max(0, CorrelationAt(peak)) });
    }

    /// <summary>The paper's equations 8 and 9, a value for each block.</summary>
    private static double[] Thresholds(double[] maxima)
    {
        double[] thresholds = new double[maxima.Length];
        double meanOfMaxima = 0;
        for (int n = 0; n < maxima.Length; n++)
        {
            meanOfMaxima += (maxima[n] - meanOfMaxima) / (n + 1);
            double highestAhead = maxima[n..Math.Min(n + BlocksAhead, maxima.Length)].Max();
            thresholds[n] = Math.Max((0.3 * maxima[n]) + (0.1 * meanOfMaxima), 0.05 * highestAhead);
        }

        return thresholds;
    }

    /// <summary>The one of the first five complexes that has the median amplitude, less its mean.</summary>
    private static double[] Template(Signal band, List<(int First, int End)> windows)
    {
        double Amplitude(int index) => Math.Abs(band[index]);
        int Peak((int First, int End) window) => Peaks.Best(window.First, window.End - 1, Amplitude);

        int[] peaks = [.. windows.Take(TemplateChoices).Select(Peak).OrderBy(Amplitude)];
        int half = (int)(TemplateMs / 2000 * band.RateHz);
        double[] shape =
            [.. Enumerable.Range(peaks[peaks.Length / 2] - half, (2 * half) + 1).Select(band.Values.ElementAtOrDefault)];
        double mean = shape.Average();
        return [.. shape.Select(value => value - mean)];
    }

    /// <summary>Pearson's correlation, with zeros beyond the signal's ends.</summary>
    private static double Correlation(double[] template, Signal band, int centre)
    {
        double products = 0, sum = 0, squares = 0, templateSquares = 0;
        for (int n = 0, i = centre - (template.Length / 2); n < template.Length; n++, i++)
        {
            double value = i >= 0 && i < band.Length ? band[i] : 0;
            products += template[n] * value;
            sum += value;
            squares += value * value;
            templateSquares += template[n] * template[n];
        }

        double scale = Math.Sqrt(templateSquares * (squares - (sum * sum / template.Length)));
        return scale > 0 ? Math.Clamp(products / scale, -1, 1) : 0;
    }

    private List<(int First, int End)> Windows(Signal envelope)
    {
        static double Width((int First, int End) window) => window.End - window.First;
        static int Centre((int First, int End) window) => (window.First + window.End) / 2;

        int blockLength = envelope.Samples(BlockMs);
        double[] thresholds = Thresholds(envelope.BlockMaxima(blockLength));
        List<(int First, int End)> above = Peaks.Runs(envelope.Length, i => envelope[i] > thresholds[i / blockLength]);
        double narrowest = above.Select(Width).DefaultIfEmpty().Average() / 4;
        int spacing = envelope.Samples(windowSpacingMs);
        int half = envelope.Samples(NarrowestWindowMs / 2);
        IEnumerable<(int First, int End)> wideEnough = above.Where(window => Width(window) >= narrowest);
        return
        [
            .. Peaks.WithoutClashes(wideEnough, (a, b) => Centre(b) - Centre(a) < spacing, Width)
                .Select(window => Width(window) >= 2 * half
                    ? window
                    : (Math.Max(0, Centre(window) - half), Math.Min(envelope.Length, Centre(window) + half))),
        ];
    }
}
