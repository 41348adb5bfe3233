using Holter.Training;
using MathNet.Numerics.LinearAlgebra;

namespace Holter.Methods;

/// <summary>A classifier that sees each feature scaled to the mean 0 and SD 1 of its training rows.</summary>
internal abstract class StandardisedClassifier : ISampleClassifier
{
    private readonly double[] _means;
    private readonly double[] _scales;

    protected StandardisedClassifier(TrainingSet rows)
    {
        (double background, double peaks) = rows.ClassWeights();
        double Mean(Func<int, double> valueOf) =>
            Enumerable.Range(0, rows.Count).Sum(i => rows.Weights[i] * valueOf(i)) / (background + peaks);

        _means = [.. Enumerable.Range(0, rows.FeatureNames.Count).Select(feature => Mean(i => rows.Row(i)[feature]))];
        double[] variances = [.. _means.Select((mean, feature) => Mean(i => Math.Pow(rows.Row(i)[feature] - mean, 2)))];
        _scales = Array.ConvertAll(variances, variance => variance > 0 ? 1 / Math.Sqrt(variance) : 1);
    }

    protected int FeatureCount => _means.Length;

    public void Score(ReadOnlySpan<float> rows, Span<double> scores)
    {
        Span<double> point = stackalloc double[FeatureCount];
        for (int i = 0; i < scores.Length; i++)
        {
            Standardise(rows[(i * FeatureCount)..], point);
            scores[i] = Probability(point);
        }
    }

    protected static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>The sum of each row's outer product with itself, times the row's weight.</summary>
    protected static Matrix<double> WeightedGram(Matrix<double> rows, Vector<double> weights) =>
        rows.TransposeThisAndMultiply(CreateMatrix.DiagonalOfDiagonalVector(weights) * rows);

    protected abstract double Probability(ReadOnlySpan<double> point);

    protected double[][] Points(TrainingSet rows) => [.. Enumerable.Range(0, rows.Count).Select(i =>
    {
        double[] point = new double[FeatureCount];
        Standardise(rows.Row(i), point);
        return point;
    })];

    private void Standardise(ReadOnlySpan<float> row, Span<double> point)
    {
        for (int feature = 0; feature < point.Length; feature++)
        {
            point[feature] = (row[feature] - _means[feature]) * _scales[feature];
        }
    }
}
