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
        double[][] points = [.. Points(rows).Select(double[] (point) => [.. point, 1])];
        (double background, double peaks) = rows.ClassWeights();
        _weights = new double[FeatureCount + 1];
        var weights = Vector<double>.Build.Dense(_weights);
        var penalty = Matrix<double>.Build.DenseDiagonal(_weights.Length, _weights.Length, i => i < FeatureCount ? 1 / c : 0);
        for (int step = 0; step < MostSteps; step++)
        {
            double[] gradient = [.. penalty * weights];
            double[,] hessian = penalty.ToArray();
            for (int i = 0; i < points.Length; i++)
            {
                double balanced = rows.Weights[i] * (background + peaks) / (2 * (rows.Labels[i] == 1 ? peaks : background));
                double probability = SpecialFunctions.Logistic(Dot(points[i], _weights));
                AddOuter(hessian, points[i], balanced * probability * (1 - probability));
                double error = balanced * (probability - rows.Labels[i]);
                for (int feature = 0; feature < gradient.Length; feature++)
                {
                    gradient[feature] += error * points[i][feature];
                }
            }

            Vector<double> change = Matrix<double>.Build.DenseOfArray(hessian).Solve(Vector<double>.Build.Dense(gradient));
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
