namespace Holter.Methods;

/// <summary>
/// The 11 features of Yoshida and Yokoyama, in a window around any sample. Differences are taken a millisecond, as in their
/// second paper; at one rate that only rescales those of the first.
/// </summary>
internal sealed class MorphologyFeatures(Signal signal, int halfWindow)
{
    private const int BlockRows = 512;

    public static IReadOnlyList<string> Names { get; } =
        ["mean", "std", "left-right diff", "center-mean", "d1", "d2", "slope", "d1-energy", "center value", "maximum", "minimum"];

    /// <summary>The samples that have a whole window.</summary>
    public IEnumerable<int> Samples => Enumerable.Range(halfWindow, Math.Max(0, signal.Length - (2 * halfWindow)));

    public void Write(int centre, Span<float> row)
    {
        ReadOnlySpan<double> window = signal.Values.AsSpan(centre - halfWindow, (2 * halfWindow) + 1);
        double stepMs = 1000 / signal.RateHz;
        double sum = 0, squares = 0, leftLessRight = 0, moment = 0, stepSquares = 0;
        double highest = window[0], lowest = window[0], previous = window[0];
        for (int k = -halfWindow; k <= halfWindow; k++)
        {
            double value = window[k + halfWindow];
            sum += value;
            squares += value * value;
            leftLessRight -= Math.Sign(k) * value;
            moment += k * value;
            stepSquares += (value - previous) * (value - previous);
            highest = double.MaxNative(highest, value);
            lowest = double.MinNative(lowest, value);
            previous = value;
        }

        double mean = sum / window.Length;
        double spread = halfWindow * (halfWindow + 1.0) * window.Length / 3;
        (double before, double middle, double after) = (window[halfWindow - 1], window[halfWindow], window[halfWindow + 1]);
        row[0] = (float)mean;
        row[1] = (float)Math.Sqrt(Math.Max(0, (squares / window.Length) - (mean * mean)));
        row[2] = (float)(leftLessRight / halfWindow);
        row[3] = (float)(middle - mean);
        row[4] = (float)((after - before) / (2 * stepMs));
        row[5] = (float)((after - (2 * middle) + before) / (stepMs * stepMs));
        row[6] = (float)(moment / spread / stepMs);
        row[7] = (float)(stepSquares / (window.Length - 1) / (stepMs * stepMs));
        row[8] = (float)middle;
        row[9] = (float)highest;
        row[10] = (float)lowest;
    }

    /// <summary>A score for each sample of the signal, which is 0 outside <paramref name="samples"/> (by default, all).</summary>
    public double[] Scores(ISampleClassifier classifier, IEnumerable<int>? samples = null)
    {
        double[] scores = new double[signal.Length];
        float[] rows = new float[BlockRows * Names.Count];
        double[] blockScores = new double[BlockRows];
        foreach (int[] block in (samples ?? Samples).Chunk(BlockRows))
        {
            for (int i = 0; i < block.Length; i++)
            {
                Write(block[i], rows.AsSpan(i * Names.Count));
            }

            classifier.Score(rows, blockScores.AsSpan(0, block.Length));
            for (int i = 0; i < block.Length; i++)
            {
                scores[block[i]] = blockScores[i];
            }
        }

        return scores;
    }
}
