using Holter.Signals;

namespace Holter.Datasets.Synthetic;

/// <summary>Sums the beats that are under way, and the noise, a sample at a time.</summary>
internal sealed class SyntheticRecording : IRecording
{
    // A P wave can start before the beat ahead of it does, where that one has none.
    private const double LookAheadSeconds = 0.3;

    private readonly SyntheticEcg _ecg;
    private readonly IEnumerator<SyntheticBeat> _coming;
    private readonly List<SyntheticBeat> _underWay = [];
    private readonly Random _noise;
    private bool _moreToCome;
    private long _position;

    public SyntheticRecording(SyntheticEcg ecg)
    {
        _ecg = ecg;
        _noise = new Random(~ecg.Seed);
        _coming = SyntheticRhythm.Beats(ecg).GetEnumerator();
        _moreToCome = _coming.MoveNext();
        Info = new RecordingInfo("synthetic", "ECG", ecg.RateHz) { SampleCount = ecg.SampleCount };
    }

    public RecordingInfo Info { get; }

    public int Read(Span<double> millivolts)
    {
        int count = (int)Math.Min(millivolts.Length, _ecg.SampleCount - _position);
        for (int i = 0; i < count; i++)
        {
            double seconds = Info.SecondsAt(_position++);
            millivolts[i] = Heart(seconds) + Noise(seconds);
        }

        return count;
    }

    public void Dispose() => _coming.Dispose();

    private static double Tone(double hertz, double seconds) => Math.Sin(Math.Tau * hertz * seconds);

    private double Heart(double seconds)
    {
        while (_moreToCome && _coming.Current.StartSeconds < seconds + LookAheadSeconds)
        {
            _underWay.Add(_coming.Current);
            _moreToCome = _coming.MoveNext();
        }

        while (_underWay.Count > 0 && _underWay[0].EndSeconds < seconds)
        {
            _underWay.RemoveAt(0);
        }

        double sum = 0;
        foreach (SyntheticBeat beat in _underWay)
        {
            sum += beat.MillivoltsAt(seconds);
        }

        return sum;
    }

    private double Noise(double seconds)
    {
        double sum = 0;
        if (_ecg.WanderMv != 0)
        {
            sum += _ecg.WanderMv * ((0.6 * Tone(0.11, seconds)) + (0.4 * Tone(0.29, seconds)));
        }

        if (_ecg.HumMv != 0)
        {
            sum += _ecg.HumMv * Tone(_ecg.HumHz, seconds);
        }

        if (_ecg.MuscleMv != 0)
        {
            // Three uniform draws are near enough to a Gaussian; this sum has unit variance, and the swell unit mean square.
            double gaussian = 2 * (_noise.NextDouble() + _noise.NextDouble() + _noise.NextDouble() - 1.5);
            sum += _ecg.MuscleMv * gaussian * Math.Sqrt(1 + (0.8 * Tone(0.13, seconds)));
        }

        return sum;
    }
}
