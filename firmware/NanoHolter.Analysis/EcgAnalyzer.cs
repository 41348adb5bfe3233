using System;
using NanoHolter.Analysis.Filters;
using NanoHolter.Analysis.Waves;

namespace NanoHolter.Analysis;

/// <summary>Turns one ECG lead into beats, waves, rhythm events and a signal state, as the samples arrive.</summary>
public sealed partial class EcgAnalyzer
{
    internal readonly BeatPipeline Beats;
    internal readonly WaveDelineator Waves;

    // Samples are analysed in blocks, which spreads the cost of calls and field loads over many of them.
    private const int BlockMs = 160;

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

    /// <summary>Allocates all that the analysis will ever need.</summary>
    /// <exception cref="ArgumentException">A setting is out of its range.</exception>
    public EcgAnalyzer(AnalysisSettings settings, IAnalysisListener listener, IPacer pacer)
        : this(settings, listener, pacer, Classifiers.Shipped(pacer))
    {
    }

    internal EcgAnalyzer(
        AnalysisSettings settings, IAnalysisListener listener, IPacer pacer, Classifiers models, WaveModels? waveModels = null)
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
        _block = new int[_carried + _rate.Samples(BlockMs) + LongestStretch];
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

    private int LongestStretch => 2 * _carried;

    private int UsualBlockEnd => _block.Length - LongestStretch;

    /// <summary>Takes the next sample, of at most 4.1 V either way. The listener is called from here.</summary>
    public void Add(int microvolts)
    {
        if ((uint)(microvolts - _lastMicrovolts + SpikeEraser.JumpMicrovolts) > 2 * SpikeEraser.JumpMicrovolts)
        {
            StretchBlock();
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

    /// <summary>A jump may be a spike, so the block must not end before the far flank has come.</summary>
    private void StretchBlock()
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
        _due = UsualBlockEnd;
        Beats.Tick(_lastMicrovolts);
    }
}
