namespace Holter.Signals;

/// <summary>How large a signal is, judged from the swings of its first stretches that are not flat.</summary>
internal sealed class Amplitude
{
    // A stretch holds a beat or so at any usual rate.
    private const int StretchSamples = 1024;
    private const int MostStretches = 2048;

    private readonly List<(double Low, double High)> _stretches = [];
    private double _low = double.PositiveInfinity;
    private double _high = double.NegativeInfinity;
    private int _sampleCount;

    public bool IsSettled => _stretches.Count == MostStretches;

    /// <summary>Each stretch's peak-to-peak swing, smallest first. Empty for a flat signal.</summary>
    public double[] Swings => [.. Stretches.Select(stretch => stretch.High - stretch.Low).Order()];

    /// <summary>The typical swing, which is about that of a QRS complex; 0 for a flat signal.</summary>
    public double Swing => Swings.UpperMedian() ?? 0;

    /// <summary>The level about which the signal swings.</summary>
    public double Middle => Stretches.Select(stretch => (stretch.Low + stretch.High) / 2).UpperMedian() ?? 0;

    private List<(double Low, double High)> Stretches => _stretches is [] && _high > _low ? [(_low, _high)] : _stretches;

    public void Add(double value)
    {
        if (IsSettled || !double.IsFinite(value))
        {
            return;
        }

        _low = Math.Min(_low, value);
        _high = Math.Max(_high, value);
        if (++_sampleCount == StretchSamples)
        {
            if (_high > _low)
            {
                _stretches.Add((_low, _high));
            }

            (_low, _high, _sampleCount) = (double.PositiveInfinity, double.NegativeInfinity, 0);
        }
    }
}
