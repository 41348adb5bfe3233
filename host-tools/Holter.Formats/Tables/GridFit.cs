namespace Holter.Formats.Tables;

/// <summary>The least-squares slope of time against row, pooled over the stretches between gaps and clock changes.</summary>
/// <param name="roughPeriod">Is taken out before summing, which keeps the sums small enough to be exact.</param>
/// <param name="stepInBurst">Rows whose times lie no further apart than this arrived together.</param>
internal sealed class GridFit(double roughPeriod, double stepInBurst)
{
    private double _lastTime;
    private long _pointCount;
    private (long Row, double Time, long Points, double MeanRow, double MeanLag) _stretch;
    private double _rowSquares;
    private double _lagSquares;
    private double _products;

    public long RowCount { get; private set; }

    public long MissingCount { get; private set; }

    public double Period => roughPeriod + Correction;

    /// <summary>The RMS distance of the times from the grid.</summary>
    public double Scatter => Math.Sqrt(Math.Max(0, _lagSquares - (Correction * _products)) / Math.Max(1, _pointCount));

    private double Correction => _rowSquares > 0 ? Math.Max(_products / _rowSquares, -0.99 * roughPeriod) : 0;

    public void Add(PlacedRow placed)
    {
        double time = placed.Row.Time;
        if (RowCount == 0 || placed.MissingBefore > 0 || placed.ClockChange != 0)
        {
            _stretch = (RowCount, time, 0, 0, 0);
        }
        else if (Math.Abs(time - _lastTime) > stepInBurst)
        {
            // Of the rows that arrive together or share a coarse time, only the first tells anything new.
            long row = RowCount - _stretch.Row;
            AddPoint(row, time - _stretch.Time - (row * roughPeriod));
        }

        _lastTime = time;
        RowCount++;
        MissingCount += placed.MissingBefore;
    }

    // Welford's update.
    private void AddPoint(long row, double lag)
    {
        double rowDeviation = row - _stretch.MeanRow;
        double lagDeviation = lag - _stretch.MeanLag;
        _pointCount++;
        _stretch.Points++;
        _stretch.MeanRow += rowDeviation / _stretch.Points;
        _stretch.MeanLag += lagDeviation / _stretch.Points;
        _rowSquares += rowDeviation * (row - _stretch.MeanRow);
        _products += rowDeviation * (lag - _stretch.MeanLag);
        _lagSquares += lagDeviation * (lag - _stretch.MeanLag);
    }
}
