using System;
using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Filters;
using NanoHolter.Analysis.Waves;

namespace NanoHolter.Analysis;

/// <summary>Turns one ECG lead into beats, waves, rhythm events and a signal state, as the samples arrive.</summary>
public sealed class EcgAnalyzer
{
    private const int LongestTickMs = 128;

    // A gap is filled with the last value for this long, which lets the beats just before it be scored. Then analysis stops.
    private const int HoldMs = CandidateScorer.LookAheadMs + 50;

    // Within so short a gap a step is the heart's own. After a longer one it is the baseline's.
    private const int SeamlessMs = 24;

    internal readonly BeatPipeline Beats;
    internal readonly WaveDelineator Waves;

    private readonly SampleRate _rate;
    private readonly IPacer _pacer;
    private readonly EcgFilter _filter;
    private readonly SignalHistory _history;
    private readonly SlopePeaks _peaks;
    private readonly int _strideMask;
    private readonly int _tickMask;

    private int _lastMicrovolts;
    private bool _isInGap = true;
    private int _holdLeft;
    private bool _isStopped = true;
    private long _inputEnd = long.MaxValue;

    /// <summary>Allocates all that the analysis will ever need.</summary>
    /// <exception cref="ArgumentException">A setting is out of its range.</exception>
    public EcgAnalyzer(AnalysisSettings settings, IAnalysisListener listener, IPacer pacer)
        : this(settings, listener, pacer, Classifiers.Shipped(pacer))
    {
    }

    internal EcgAnalyzer(
        AnalysisSettings settings, IAnalysisListener listener, IPacer pacer, Classifiers models, WaveModels waveModels = null)
    {
        _rate = new SampleRate(settings.RateMillihertz);
        _pacer = pacer;
        _filter = new EcgFilter(_rate);
        _history = new SignalHistory(_rate, _filter.DelaySamples);
        _peaks = new SlopePeaks(_rate, _history, pacer);
        Waves = new WaveDelineator(_rate, _history, pacer, listener, waveModels ?? WaveModels.Shipped(pacer));
        Beats = new BeatPipeline(settings, _rate, _history, _peaks, models, Waves, listener, pacer);
        _strideMask = _peaks.StrideSamples - 1;
        _tickMask = _rate.PowerOfTwoWithin(LongestTickMs) - 1;
    }

    /// <summary>Identifies the model tables that this build holds.</summary>
    public static ushort ModelVersion => unchecked((ushort)(Classifiers.Checksum ^ WaveModels.Checksum));

    /// <summary>Samples added or skipped so far, which is the index of the next one.</summary>
    public long SampleCount => _history.End < _inputEnd ? _history.End : _inputEnd;

    /// <summary>Whether beats are delineated. Turn it off to shed load.</summary>
    public bool FindsWaves
    {
        get => Waves.IsEnabled;
        set => Waves.IsEnabled = value;
    }

    /// <summary>Takes the next sample, of at most 4.1 V either way. The listener is called from here.</summary>
    public void Add(int microvolts)
    {
        if (_isInGap)
        {
            Resume(microvolts);
        }

        SignalHistory history = _history;
        int position = (int)history.End++;
        history.Microvolts[position & history.Mask] = (short)_filter.Step(_lastMicrovolts = microvolts);
        if ((position & _strideMask) == 0)
        {
            _peaks.Next(position);
            if ((position & _tickMask) == 0)
            {
                Beats.Tick(microvolts);
            }
        }
    }

    /// <summary>Passes over missing samples. Time stays true, and no RR interval spans them.</summary>
    public void Skip(int sampleCount)
    {
        if (sampleCount < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(sampleCount));
        }

        if (sampleCount == 0)
        {
            return;
        }

        long end = _history.End + sampleCount;
        if (!_isInGap)
        {
            _holdLeft = _rate.Samples(HoldMs);
        }

        Waves.NoteGap(_history.End, end);
        Beats.Finisher.NoteBreak(_history.End + _history.DelaySamples);
        for (_isInGap = false; _holdLeft > 0 && _history.End < end; _holdLeft--)
        {
            _pacer.KeepSampling();
            Add(_lastMicrovolts);
        }

        _pacer.KeepSampling();
        _isInGap = true;
        if (_holdLeft == 0 && !_isStopped)
        {
            _isStopped = true;
            Beats.Flush();
        }

        _history.End = end;
    }

    /// <summary>Passes over samples taken with an electrode off.</summary>
    public void SkipLeadOff(int sampleCount)
    {
        Beats.Signal.NoteLeadOff(_history.End);
        Skip(sampleCount);
    }

    /// <summary>Reports what is still pending when the input ends or stops. Any later sample starts afresh, as after a long gap.</summary>
    public void Finish()
    {
        _inputEnd = _history.End;
        Skip(_rate.Samples(HoldMs));
        _history.End = _inputEnd;
        _inputEnd = long.MaxValue;
    }

    private void Resume(int microvolts)
    {
        _pacer.KeepSampling();
        _isInGap = false;
        if (_isStopped)
        {
            _isStopped = false;
            _filter.Settle(microvolts);
            _history.Restart(_history.End);
            _pacer.KeepSampling();
            _peaks.Restart();
            _pacer.KeepSampling();
            Beats.Signal.Restart(_history.End);
        }
        else if (_holdLeft < _rate.Samples(HoldMs - SeamlessMs))
        {
            _filter.Absorb(microvolts - _lastMicrovolts);
        }

        Beats.Signal.NoteLeadOn(_history.End);
        _pacer.KeepSampling();
    }
}
