using Holter.Training;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Holter.Methods;

/// <summary>Logistic regression with balanced classes and an L2 penalty of 1 / C, fitted by Newton's method.</summary>
internal sealed class LogisticRegression : StandardisedClassifier
{
    private const int MostSteps = 50;
    private const double SettledStep = 1e-4;

    /// <summary>A weight for each feature, and then the intercept.</summary>
    private readonly double[] _weights;

    public LogisticRegression(TrainingSet rows, double c)
        : base(rows)
    {
        Matrix<double> points = CreateMatrix.DenseOfRowArrays(Points(rows).Select(double[] (point) => [.. point, 1]));
        (double background, double peaks) = rows.ClassWeights();
        Vector<double> labels = CreateVector.Dense(rows.Count, i => (double)rows.Labels[i]);
        Vector<double> balanced =
            labels.MapIndexed((i, label) => rows.Weights[i] * (background + peaks) / (2 * (label == 1 ? peaks : background)));
        _weights = new double[FeatureCount + 1];
        var weights = Vector<double>.Build.Dense(_weights);
        var penalty = Matrix<double>.Build.DenseDiagonal(_weights.Length, _weights.Length, i => i < FeatureCount ? 1 / c : 0);
        for (int step = 0; step < MostSteps; step++)
        {
            Vector<double> probabilities = (points * weights).Map(SpecialFunctions.Logistic, Zeros.Include);
            Vector<double> gradient = (penalty * weights) + (balanced.PointwiseMultiply(probabilities - labels) * points);
            Vector<double> curvatures = balanced.PointwiseMultiply(probabilities).PointwiseMultiply(1 - probabilities);
            Vector<double> change = (penalty + WeightedGram(points, curvatures)).Solve(gradient);
            weights.Subtract(change, weights);
            if (change.InfinityNorm() < SettledStep)
            {
                break;
            }
        }
    }

    protected override double Probability(ReadOnlySpan<double> point) =>
        SpecialFunctions.Logistic(Dot(point, _weights) + _weights[^1]);
}
