using MathNet.Numerics.LinearAlgebra;

namespace Holter.Training.Linear;

/// <summary>Weighted ridge regression. Its sums run in one order, so that a seed always gives the same words.</summary>
internal static class Ridge
{
    // For each unit of the rows' weight, against features of up to 64.
    private const double Penalty = 1;

    // A larger error counts by its size and not by its square (Huber's loss), as it is mostly a different idea of the wave.
    private const double OutlierMs = 15;
    private const int Refits = 2;

    /// <summary>The weight of each feature, in milliseconds. Rows without a target are passed over.</summary>
    public static double[] Fit(IReadOnlyList<LinearRow> rows, Func<LinearRow, double?> targetMs)
    {
        LinearRow[] known = [.. rows.Where(row => targetMs(row) is not null)];
        double Target(LinearRow row) => targetMs(row)!.Value;

        double[] weights = Solve(known, Target);
        double ErrorMs(LinearRow row) => Math.Abs(row.Features.Zip(weights, (x, weight) => x * weight).Sum() - Target(row));
        for (int refit = 0; refit < Refits; refit++)
        {
            weights = Solve(
                [.. known.Select(row => row with { Weight = row.Weight / Math.Max(1, ErrorMs(row) / OutlierMs) })], Target);
        }

        return weights;
    }

    private static double[] Solve(LinearRow[] rows, Func<LinearRow, double> targetMs)
    {
        int count = rows[0].Features.Length;
        double[][] gram = [.. rows[0].Features.Select(_ => new double[count])];
        double[] moments = new double[count];
        foreach (LinearRow row in rows)
        {
            AddScaled(moments, row.Features, row.Weight * targetMs(row));
            for (int i = 0; i < count; i++)
            {
                AddScaled(gram[i], row.Features, row.Weight * row.Features[i]);
                gram[i][i] += row.Weight * Penalty;
            }
        }

        return [.. CreateMatrix.DenseOfRowArrays(gram).Cholesky().Solve(CreateVector.Dense(moments))];
    }

    private static void AddScaled(double[] sum, double[] values, double scale)
    {
        for (int i = 0; scale != 0 && i < sum.Length; i++)
        {
            sum[i] += scale * values[i];
        }
    }
}
