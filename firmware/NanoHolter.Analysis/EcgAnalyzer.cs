using System;
using NanoHolter.Analysis.Filters;
using NanoHolter.Analysis.Quality;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Waves;

namespace NanoHolter.Analysis;

/// <summary>Turns one ECG lead into beats, waves, rhythm events, episodes and a signal state, as the samples arrive.</summary>
public sealed partial class EcgAnalyzer
{
    /// <summary>The largest step from one sample to the next that <see cref="AddSmooth"/> may be given.</summary>
    internal const int SmoothStepMicrovolts = SpikeEraser.JumpMicrovolts;

    // Samples are analysed in blocks, which spreads the cost of calls and field loads over many of them.
    internal const int BlockMs = 160;

    private readonly SampleRate _rate;
    private readonly IPacer _pacer;
    private readonly HumCanceller _hum;
    private readonly SpikeEraser _spikes;
    private readonly ContactBreaks _breaks;
    private readonly EcgFilter _filter;
    private readonly SignalHistory _history;
    private readonly BeatPipeline _beats;
    private readonly RhythmAnalyzer _rhythm;
    private readonly WaveDelineator _waves;

    // The raw samples that wait to be filtered. A pacing spike must be seen with the signal on both its sides. So the block
    // begins with the last _carried samples of the block before, and its end, _due, is put off after a jump.
    private readonly int[] _block;
    private readonly int _carried;
    private int _filled;
    private int _due;
    private bool _hasJump;

    private int _lastMicrovolts;

    /// <summary>For samples that can wait, such as those of a file. Allocates all that the analysis will ever need.</summary>
    /// <exception cref="ArgumentException">A setting is out of its range.</exception>
    public EcgAnalyzer(AnalysisSettings settings, IAnalysisListener listener)
        : this(settings, listener, new NoPacer())
    {
    }

    /// <summary>For a device, which must go on reading its chip while the analysis works: see <see cref="IPacer"/>.</summary>
    /// <exception cref="ArgumentException">A setting is out of its range.</exception>
    public EcgAnalyzer(AnalysisSettings settings, IAnalysisListener listener, IPacer pacer)
        : this(settings, listener, pacer, new ModelSource(pacer))
    {
    }

    internal EcgAnalyzer(AnalysisSettings settings, IAnalysisListener listener, IPacer pacer, ModelSource models)
    {
        _rate = new SampleRate(settings.RateMillihertz);
        _pacer = pacer;
        _hum = new HumCanceller(_rate, pacer);
        _spikes = new SpikeEraser(_rate, pacer);
        _breaks = new ContactBreaks(_rate, settings.FullScaleMicrovolts, pacer);
        _filter = new EcgFilter(_rate);
        _history = new SignalHistory(_rate, _filter.DelaySamples);
        _rhythm = new RhythmAnalyzer(settings, listener, pacer, models);
        _waves = new WaveDelineator(_rate, _history, pacer, listener, models, _rhythm);
        _beats = new BeatPipeline(settings, _rate, _history, models, _rhythm, _waves, listener, pacer);
        _filled = _carried = IntMath.Max(_spikes.ReachSamples, _filter.ReachSamples);
        _due = _filled + 1;
        _block = new int[_carried + _rate.Samples(BlockMs) + LongestStretch];
    }

    /// <summary>Identifies the model tables that this build holds.</summary>
    public static ushort ModelVersion => unchecked((ushort)ModelSource.Checksum);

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
        get => _waves.IsEnabled;
        set => _waves.IsEnabled = value;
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
            EndBlock();
        }
    }

    /// <summary>
    /// Does what <see cref="Add"/> does for each sample, at a fraction of the cost. The caller has checked that no step,
    /// including that from the sample before, exceeds <see cref="SmoothStepMicrovolts"/>.
    /// </summary>
    internal void AddSmooth(int[] microvolts, int offset, int count)
    {
        while (count > 0)
        {
            int run = _due - _filled < count ? _due - _filled : count;
            Array.Copy(microvolts, offset, _block, _filled, run);
            offset += run;
            count -= run;
            _lastMicrovolts = microvolts[offset - 1];
            if ((_filled += run) == _due)
            {
                EndBlock();
            }
        }
    }

    private void EndBlock()
    {
        if (_isInGap)
        {
            Resume(_lastMicrovolts);
        }
        else
        {
            AnalyseBlock();
        }
    }

    /// <summary>A jump may be a spike, so the block must not end before the signal after it has come.</summary>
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
        _hum.Remove(_block, _carried, _filled);
        bool isHeld = (_hasJump || _breaks.IsOpen) && RemoveArtefacts();

        _pacer.KeepSampling();
        _filter.Run(_block, _carried, _filled, _history, _pacer);
        Array.Copy(_block, _filled - _carried, _block, 0, _carried);
        _filled = _carried;
        _due = UsualBlockEnd;
        if (isHeld && _breaks.HasShifted(_lastMicrovolts))
        {
            MoveBaselineTo(_lastMicrovolts);
        }

        _beats.Tick(_lastMicrovolts, _hum.AmplitudeMicrovolts);
    }

    /// <summary>Takes pacing spikes and breaks of contact out of the block, and says whether it ends on a held level.</summary>
    private bool RemoveArtefacts()
    {
        _hasJump = false;
        int spike = _breaks.IsOpen ? 0 : _spikes.Erase(_block, _filled);
        if (spike != 0)
        {
            _beats.NoteSpike(_history.End + spike - _carried);
        }

        _pacer.KeepSampling();
        int firstHeld = _breaks.Hold(_block, _carried, _filled);
        if (firstHeld == _filled)
        {
            return false;
        }

        _pacer.KeepSampling();
        _beats.NoteBreak(_history.End + firstHeld - _carried, _history.End + _filled - _carried);
        return true;
    }
}
