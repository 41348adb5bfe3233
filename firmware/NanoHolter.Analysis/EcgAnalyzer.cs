using System;
using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Filters;
using NanoHolter.Analysis.Waves;

namespace NanoHolter.Analysis;

/// <summary>Turns one ECG lead into beats, waves, rhythm events and a signal state, as the samples arrive.</summary>
public sealed class EcgAnalyzer
{
    internal readonly BeatPipeline Beats;
    internal readonly WaveDelineator Waves;

    // Samples are analysed in blocks, which spreads the cost of calls and field loads over many of them.
    private const int BlockMs = 160;

    // A gap is filled with the last value for this long, which lets the beats just before it be scored. Then analysis stops.
    private const int HoldMs = CandidateScorer.LookAheadMs + 50;

    // Within so short a gap a step is the heart's own. After a longer one it is the baseline's.
    private const int SeamlessMs = 24;

    private readonly SampleRate _rate;
    private readonly IPacer _pacer;
    private readonly SpikeEraser _spikes;
    private readonly EcgFilter _filter;
    private readonly SignalHistory _history;

    // The block begins with the end of the last one, and can stretch, so that a spike is seen with both its flanks.
    private readonly int[] _block;
    private readonly int _carried;
    private int _filled;
    private int _due;
    private bool _hasJump;

    private int _lastMicrovolts;
    private bool _isInGap = true;
    private bool _isStopped = true;
    private int _holdLeft;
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
        _spikes = new SpikeEraser(_rate, pacer);
        _filter = new EcgFilter(_rate);
        _history = new SignalHistory(_rate, _filter.DelaySamples);
        Waves = new WaveDelineator(_rate, _history, pacer, listener, waveModels ?? WaveModels.Shipped(pacer));
        Beats = new BeatPipeline(settings, _rate, _history, models, Waves, listener, pacer);
        _filled = _carried = _spikes.ReachSamples;
        _due = _filled + 1;
        _block = new int[_rate.Samples(BlockMs) + (3 * _carried)];
    }

    /// <summary>Identifies the model tables that this build holds.</summary>
    public static ushort ModelVersion => unchecked((ushort)(Classifiers.Checksum ^ WaveModels.Checksum));

    /// <summary>Samples added or skipped so far, which is the index of the next one.</summary>
    public long SampleCount
    {
        get
        {
            long count = _history.End + _filled - _carried;
            return count < _inputEnd ? count : _inputEnd;
        }
    }

    /// <summary>Whether beats are delineated. Turn it off to shed load.</summary>
    public bool FindsWaves
    {
        get => Waves.IsEnabled;
        set => Waves.IsEnabled = value;
    }

    /// <summary>Takes the next sample, of at most 4.1 V either way. The listener is called from here.</summary>
    public void Add(int microvolts)
    {
        if ((uint)(microvolts - _lastMicrovolts + SpikeEraser.JumpMicrovolts) > 2 * SpikeEraser.JumpMicrovolts)
        {
            AwaitFlank();
        }

        int filled = _filled;
        _block[filled] = _lastMicrovolts = microvolts;
        if ((_filled = filled + 1) == _due)
        {
            if (_isInGap)
            {
                Resume(microvolts);
            }
            else
            {
                AnalyseBlock();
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

        _pacer.KeepSampling();
        long first = SampleCount;
        _holdLeft = _isInGap ? _holdLeft : _rate.Samples(HoldMs);
        int held = IntMath.Min(sampleCount, _holdLeft);
        _holdLeft -= held;
        Beats.NoteGap(first, first + sampleCount, IsGapSeamless());
        if (!_isStopped)
        {
            Hold(held);
        }

        _history.End = first + sampleCount;
        _isInGap = true;
        _due = _filled + 1;
    }

    /// <summary>Passes over samples taken with an electrode off.</summary>
    public void SkipLeadOff(int sampleCount)
    {
        Beats.Signal.NoteLeadOff(SampleCount);
        Skip(sampleCount);
    }

    /// <summary>Reports what is still pending when the input ends or stops. Any later sample starts afresh, as after a long gap.</summary>
    public void Finish()
    {
        _inputEnd = SampleCount;
        Skip(_rate.Samples(HoldMs));
        _history.End = _inputEnd;
        _inputEnd = long.MaxValue;
    }

    private bool IsGapSeamless() => _holdLeft >= _rate.Samples(HoldMs - SeamlessMs);

    private void AwaitFlank()
    {
        if (!_isInGap)
        {
            _hasJump = true;
            _due = IntMath.Min(IntMath.Max(_due, _filled + _carried + 1), _block.Length);
        }
    }

    private void AnalyseBlock()
    {
        if (_hasJump)
        {
            _hasJump = false;
            _spikes.Erase(_block, _filled);
        }

        _pacer.KeepSampling();
        _filter.Run(_block, _carried, _filled, _history, _pacer);
        Array.Copy(_block, _filled - _carried, _block, 0, _carried);
        _filled = _carried;
        _due = _block.Length - (2 * _carried);
        Beats.Tick(_lastMicrovolts);
    }

    private void Hold(int sampleCount)
    {
        LeaveGap();
        for (; sampleCount > 0; sampleCount--)
        {
            _pacer.KeepSampling();
            Add(_lastMicrovolts);
        }

        AnalyseBlock();
        if (_holdLeft == 0)
        {
            _isStopped = true;
            Beats.Flush();
        }
    }

    private void Resume(int microvolts)
    {
        _pacer.KeepSampling();
        LeaveGap();
        Beats.Signal.NoteLeadOn(_history.End);
        _pacer.KeepSampling();
        if (_isStopped)
        {
            _isStopped = false;
            _filter.Settle(microvolts);
            _history.Restart(_history.End);
            Beats.Restart();
        }
        else if (!IsGapSeamless())
        {
            _filter.Absorb(microvolts - _block[_carried - 1]);
        }

        _pacer.KeepSampling();
    }

    private void LeaveGap()
    {
        if (_isInGap)
        {
            _isInGap = false;
            _due = _block.Length - (2 * _carried);
        }
    }
}
