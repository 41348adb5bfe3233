using Holter.Training;

namespace Holter.Methods;

/// <summary>The share of peaks among the k nearest training rows, found exactly with a k-d tree. Weights play no part.</summary>
internal sealed class NearestNeighbours : StandardisedClassifier
{
    private const int LeafSize = 16;

    private readonly int _k;

    // The tree is implicit: the middle point of a range splits it along that point's axis.
    private readonly (double[] Point, float Label)[] _rows;
    private readonly int[] _axes;

    public NearestNeighbours(TrainingSet rows, int k)
        : base(rows)
    {
        _k = Math.Min(k, rows.Count);
        _rows = [.. Points(rows).Zip(rows.Labels.ToArray())];
        _axes = new int[rows.Count];
        Arrange(0, rows.Count);
    }

    protected override double Probability(ReadOnlySpan<double> point)
    {
        Span<(double Distance, float Label)> nearest = stackalloc (double, float)[_k];
        nearest.Fill((double.PositiveInfinity, 0));
        Search(point, 0, _rows.Length, 0, stackalloc double[point.Length], nearest);
        double peaks = 0;
        foreach ((_, float label) in nearest)
        {
            peaks += label;
        }

        return peaks / _k;
    }

    private void Arrange(int first, int end)
    {
        if (end - first <= LeafSize)
        {
            return;
        }

        var range = new ArraySegment<(double[] Point, float Label)>(_rows, first, end - first);
        int axis = Peaks.Best(
            0, FeatureCount - 1, feature => range.Max(row => row.Point[feature]) - range.Min(row => row.Point[feature]));
        range.Select(row => row.Point[axis]).ToArray().AsSpan().Sort(range.AsSpan());
        int middle = (first + end) / 2;
        _axes[middle] = axis;
        Arrange(first, middle);
        Arrange(middle + 1, end);
    }

    /// <summary>
    /// Distances are squared. The range's box is <paramref name="offsets"/> away along each axis, and its distance in all.
    /// </summary>
    private void Search(
        ReadOnlySpan<double> point, int first, int end, double boxDistance, Span<double> offsets,
        Span<(double Distance, float Label)> nearest)
    {
        if (end - first <= LeafSize)
        {
            for (int i = first; i < end; i++)
            {
                Consider(point, i, nearest);
            }

            return;
        }

        int middle = (first + end) / 2;
        int axis = _axes[middle];
        double offset = point[axis] - _rows[middle].Point[axis];
        Search(point, offset < 0 ? first : middle + 1, offset < 0 ? middle : end, boxDistance, offsets, nearest);

        double earlier = offsets[axis];
        double farDistance = boxDistance - (earlier * earlier) + (offset * offset);
        if (farDistance < nearest[^1].Distance)
        {
            Consider(point, middle, nearest);
            offsets[axis] = offset;
            Search(point, offset < 0 ? middle + 1 : first, offset < 0 ? end : middle, farDistance, offsets, nearest);
            offsets[axis] = earlier;
        }
    }

    private void Consider(ReadOnlySpan<double> point, int row, Span<(double Distance, float Label)> nearest)
    {
        double[] other = _rows[row].Point;
        double distance = 0;
        for (int i = 0; i < other.Length; i++)
        {
            distance += (point[i] - other[i]) * (point[i] - other[i]);
        }

        for (int place = nearest.Length - 1; place >= 0 && distance < nearest[place].Distance; place--)
        {
            if (place + 1 < nearest.Length)
            {
                nearest[place + 1] = nearest[place];
            }

            nearest[place] = (distance, _rows[row].Label);
        }
    }
}
