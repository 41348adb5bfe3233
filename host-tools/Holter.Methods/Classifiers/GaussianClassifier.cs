using Holter.Training;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Holter.Methods;

internal enum Covariance
{
    /// <summary>Quadratic discriminant analysis.</summary>
    OfEachClass,

    /// <summary>Linear discriminant analysis.</summary>
    Shared,

    /// <summary>Naive Bayes.</summary>
    Diagonal,
}

/// <summary>Bayes' rule over a normal distribution for each class, with the classes' own frequencies as priors.</summary>
internal sealed class GaussianClassifier : StandardisedClassifier
{
    /// <summary>One feature is the difference of two others, so without this no covariance has an inverse.</summary>
    private const double Ridge = 1e-9;

    // The log-odds are x'Qx + l'x + c.
    private readonly double[][] _quadratic;
    private readonly double[] _linear;
    private readonly double _constant;

    public GaussianClassifier(TrainingSet rows, Covariance kind)
        : base(rows)
    {
        double[][] points = Points(rows);
        (double background, double peaks) = rows.ClassWeights();
        (Vector<double> Mean, Matrix<double> Covariance)[] classes =
            [Moments(rows, points, 0, background), Moments(rows, points, 1, peaks)];
        Matrix<double> pooled = ((background * classes[0].Covariance) + (peaks * classes[1].Covariance)) / (background + peaks);
        var terms = classes.Select(moments =>
        {
            Matrix<double> covariance = kind switch
            {
                Covariance.Shared => pooled,
                Covariance.Diagonal => Matrix<double>.Build.DenseOfDiagonalVector(moments.Covariance.Diagonal()),
                _ => moments.Covariance,
            } + (Ridge * Matrix<double>.Build.DenseIdentity(FeatureCount));
            Matrix<double> precision = covariance.Inverse();
            Vector<double> linear = precision * moments.Mean;
            double constant = -((linear * moments.Mean) + covariance.Cholesky().DeterminantLn) / 2;
            return (Quadratic: -precision / 2, Linear: linear, Constant: constant);
        }).ToArray();

        _quadratic = (terms[1].Quadratic - terms[0].Quadratic).ToRowArrays();
        _linear = [.. terms[1].Linear - terms[0].Linear];
        _constant = terms[1].Constant - terms[0].Constant + Math.Log(peaks / background);
    }

    protected override double Probability(ReadOnlySpan<double> point)
    {
        double logOdds = _constant;
        for (int i = 0; i < point.Length; i++)
        {
            logOdds += point[i] * (_linear[i] + Dot(point, _quadratic[i]));
        }

        return SpecialFunctions.Logistic(logOdds);
    }

    private static (Vector<double> Mean, Matrix<double> Covariance) Moments(
        TrainingSet rows, double[][] points, int label, double totalWeight)
    {
        int[] members = [.. Enumerable.Range(0, rows.Count).Where(i => rows.Labels[i] == label)];
        Matrix<double> own = CreateMatrix.DenseOfRowArrays(members.Select(i => points[i]));
        Vector<double> shares = CreateVector.DenseOfEnumerable(members.Select(i => rows.Weights[i] / totalWeight));
        Vector<double> mean = shares * own;
        return (mean, WeightedGram(own, shares) - mean.OuterProduct(mean));
    }
}
