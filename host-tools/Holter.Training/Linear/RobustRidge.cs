using MathNet.Numerics.LinearAlgebra;

namespace Holter.Training.Linear;

/// <summary>Ridge regression with Huber's loss, by reweighted least squares: a few annotations are far from all the others.</summary>
internal static class RobustRidge
{
    private const int Rounds = 3;
    private const double OutlierMs = 30;

    // Against features of up to 64, and for each unit of the rows' weight.
    private const double Penalty = 10 / 10.0;

    /// <summary>The weight of each feature, in milliseconds.</summary>
    public static double[] Fit(IReadOnlyList<LinearRow> rows, Func<LinearRow, double> targetMs)
    {
        int count = rows[0].Features.Length;
        double[] weights = new double[count];
        for (int round = 0; round < Rounds; round++)
        {
            double[][] gram = [.. weights.Select(_ => new double[count])];
            double[] moments = new double[count];
            double penalty = 0;
            foreach (LinearRow row in rows)
            {
                double errorMs = round == 0 ? 0 : Math.Abs(targetMs(row) - Dot(row.Features, weights));
                double weight = row.Weight * OutlierMs / Math.Max(errorMs, OutlierMs);
                AddScaled(moments, row.Features, weight * targetMs(row));
                for (int i = 0; i < count; i++)
                {
                    AddScaled(gram[i], row.Features, weight * row.Features[i]);
                }

                penalty += weight * Penalty;
            }

            Matrix<double> penalised = CreateMatrix.DenseOfRowArrays(gram) + CreateMatrix.DenseDiagonal(count, penalty);
            weights = [.. penalised.Cholesky().Solve(CreateVector.Dense(moments))];
        }

        return weights;
    }

    private static double Dot(double[] a, double[] b) => CreateVector.Dense(a).DotProduct(CreateVector.Dense(b));

    private static void AddScaled(double[] sum, double[] values, double scale)
    {
        for (int i = 0; scale != 0 && i < sum.Length; i++)
        {
            sum[i] += scale * values[i];
        }
    }
}
