using Holter.Formats;
using Holter.Signals;

namespace Holter.Methods;

/// <summary>A whole signal without gaps. Each operation gives a new one, and none delays it.</summary>
internal sealed record Signal(double[] Values, double RateHz)
{
    private static readonly Resampler Interpolator = new(stride: 1);

    public int Length => Values.Length;

    public double this[int index] => Values[index];

    /// <summary>A lead of a reference database, in which a missing sample takes the value before it.</summary>
    public static Signal Read(string path, string lead)
    {
        using IRecording recording = Recording.Open(path, new InputOptions(lead));
        double last = 0;
        return new Signal(
            [.. recording.ReadAll().Select(value => last = double.IsNaN(value) ? last : value)], recording.Info.RateHz);
    }

    public int Samples(double ms) => (int)Math.Round(ms * RateHz / 1000);

    public double Seconds(int index) => index / RateHz;

    public Signal Map(Func<double, double> function) => this with { Values = Array.ConvertAll(Values, function.Invoke) };

    public Signal Slice(int first, int end) => this with { Values = Values[first..end] };

    public Signal LowPass(double cutoffHz, int order = 2) =>
        this with { Values = Butterworth.FilterBothWays(Values, cutoffHz / RateHz, order, isHighPass: false) };

    public Signal HighPass(double cutoffHz, int order = 2) =>
        this with { Values = Butterworth.FilterBothWays(Values, cutoffHz / RateHz, order, isHighPass: true) };

    /// <summary>
    /// The mean of <paramref name="before"/> samples before each, itself, and <paramref name="after"/> after it.
    /// </summary>
    public Signal MovingMean(int before, int after)
    {
        double[] means = new double[Length];
        double sum = Enumerable.Range(-before, before + after).Sum(Clamped);
        for (int i = 0; i < Length; i++)
        {
            sum += Clamped(i + after);
            means[i] = sum / (before + after + 1);
            sum -= Clamped(i - before);
        }

        return this with { Values = means };
    }

    /// <summary>The central difference, in units a second.</summary>
    public Signal Slope()
    {
        double[] slopes = new double[Length];
        for (int i = 0; i < Length; i++)
        {
            slopes[i] = (Clamped(i + 1) - Clamped(i - 1)) * RateHz / 2;
        }

        return this with { Values = slopes };
    }

    /// <summary>Each block gets mean 0 and SD 1. A shorter rest joins the block before it.</summary>
    public Signal Standardised(double blockSeconds)
    {
        int blockLength = Samples(1000 * blockSeconds);
        double[] scores = new double[Length];
        for (int first = 0, end; first < Length; first = end)
        {
            end = first + (2 * blockLength) > Length ? Length : first + blockLength;
            double[] block = Values[first..end];
            double mean = block.Average();
            double sd = Math.Sqrt(block.Average(value => (value - mean) * (value - mean)));
            for (int i = first; i < end && sd > 0; i++)
            {
                scores[i] = (Values[i] - mean) / sd;
            }
        }

        return this with { Values = scores };
    }

    /// <summary>Interpolates, and filters nothing. The signal must already be free of what the new rate cannot hold.</summary>
    public Signal Resampled(double rateHz) => new(Interpolator.Every(Values, RateHz / rateHz), rateHz);

    /// <summary>
    /// The first of the highest samples from <paramref name="first"/> to <paramref name="last"/>, cut to the signal.
    /// </summary>
    public int Highest(int first, int last) => Peaks.Best(Math.Max(first, 0), Math.Min(last, Length - 1), i => Values[i]);

    public int Lowest(int first, int last) => Peaks.Best(Math.Max(first, 0), Math.Min(last, Length - 1), i => -Values[i]);

    /// <summary>The highest value of each block.</summary>
    public double[] BlockMaxima(int blockLength) => [.. Values.Chunk(blockLength).Select(block => block.Max())];

    private double Clamped(int index) => Values[Math.Clamp(index, 0, Length - 1)];
}
