namespace NanoHolter.Analysis.Rhythm;

/// <summary>Turns good beats into the heart rate and the rhythm events.</summary>
internal sealed class RhythmWatch
{
    private const int WindowIntervals = 8;
    private const int FewestIntervalsForAlarm = 4;
    private const int HysteresisBpm = 3;
    private const int SuspiciousPercent = 30;

    private readonly SampleRate _rate;
    private readonly IAnalysisListener _listener;
    private readonly IPacer _pacer;
    private readonly int _bradycardiaBpm;
    private readonly int _tachycardiaBpm;
    private readonly int _pauseMs;
    private readonly int _runBeats;
    private readonly short[] _intervals = new short[WindowIntervals];
    private int _count;
    private int _newest;
    private int _usualMillisamples;
    private RhythmEvent _rateBand = RhythmEvent.NormalRate;
    private int _ventricularBeats;
    private long _lastVentricularIndex;

    public RhythmWatch(SampleRate rate, AnalysisSettings settings, IAnalysisListener listener, IPacer pacer)
    {
        if (settings.BradycardiaBpm >= settings.TachycardiaBpm || settings.PauseMs <= 0 || settings.VentricularRunBeats < 2)
        {
            throw new System.ArgumentException(
                "Bradycardia must lie below tachycardia, a pause above 0 ms, and a run has 2 beats or more.");
        }

        _rate = rate;
        _listener = listener;
        _pacer = pacer;
        _bradycardiaBpm = settings.BradycardiaBpm;
        _tachycardiaBpm = settings.TachycardiaBpm;
        _pauseMs = settings.PauseMs;
        _runBeats = settings.VentricularRunBeats;
    }

    public void Add(Beat beat, bool isSignalGood)
    {
        FollowRun(beat);
        if (!isSignalGood)
        {
            _count = 0;
        }
        else if (beat.HasGoodInterval)
        {
            JudgeInterval(beat.SampleIndex, beat.RrSamples);
            _newest = _count == 0 ? 0 : (_newest + 1) % WindowIntervals;
            _intervals[_newest] = (short)beat.RrSamples;
            _count = IntMath.Min(_count + 1, WindowIntervals);
            ReportRate(beat.SampleIndex);
        }
    }

    /// <summary>Reports a run that no further beat has ended.</summary>
    public void EndRun()
    {
        if (_ventricularBeats >= _runBeats)
        {
            Report(RhythmEvent.VentricularRun, _lastVentricularIndex, _ventricularBeats);
        }

        _ventricularBeats = 0;
    }

    private void FollowRun(Beat beat)
    {
        bool isVentricular = beat.IsGood && beat.Label == BeatLabel.Ventricular;
        if (!isVentricular || beat.RrSamples == 0)
        {
            EndRun();
        }

        if (isVentricular)
        {
            _ventricularBeats++;
            _lastVentricularIndex = beat.SampleIndex;
        }
    }

    private void JudgeInterval(long index, int samples)
    {
        int ms = _rate.Milliseconds(samples);
        if (ms >= _pauseMs)
        {
            Report(RhythmEvent.Pause, index, ms);
        }

        int departure = IntMath.Abs((1000 * samples) - _usualMillisamples);
        if (_count >= FewestIntervalsForAlarm && departure > _usualMillisamples / 100 * SuspiciousPercent)
        {
            Report(RhythmEvent.SuspiciousInterval, index, ms);
        }
    }

    private void ReportRate(long index)
    {
        _usualMillisamples = UsualMillisamples();
        int bpm = ((60 * _rate.Millihertz) + (_usualMillisamples / 2)) / _usualMillisamples;
        Report(RhythmEvent.HeartRate, index, bpm);

        int lowestBpm = _bradycardiaBpm + (_rateBand == RhythmEvent.Bradycardia ? HysteresisBpm : 0);
        int highestBpm = _tachycardiaBpm - (_rateBand == RhythmEvent.Tachycardia ? HysteresisBpm : 0);
        RhythmEvent band =
            bpm < lowestBpm ? RhythmEvent.Bradycardia : bpm > highestBpm ? RhythmEvent.Tachycardia : RhythmEvent.NormalRate;
        if (band != _rateBand && _count >= FewestIntervalsForAlarm)
        {
            _rateBand = band;
            Report(band, index, bpm);
        }
    }

    /// <summary>
    /// The mean interval without the longest and the shortest, so that one pause or ectopic beat does not move the rate.
    /// </summary>
    private int UsualMillisamples()
    {
        _pacer.KeepSampling();
        int sum = 0;
        int longest = 0;
        int shortest = int.MaxValue;
        for (int i = 0; i < _count; i++)
        {
            int interval = _intervals[i];
            sum += interval;
            longest = interval > longest ? interval : longest;
            shortest = interval < shortest ? interval : shortest;
        }

        return _count < FewestIntervalsForAlarm ? 1000 * sum / _count : 1000 * (sum - longest - shortest) / (_count - 2);
    }

    private void Report(RhythmEvent kind, long index, int value)
    {
        _pacer.KeepSampling();
        _listener.OnRhythm(kind, index, value);
        _pacer.KeepSampling();
    }
}
