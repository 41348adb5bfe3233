using System;
using NanoHolter.Analysis.Detection;

namespace NanoHolter.Analysis;

// Missing samples, and the start and end of the input, which are gaps too.
public sealed partial class EcgAnalyzer
{
    // A gap is filled with the last value for this long, which lets the beats just before it be scored. Then analysis stops.
    private const int FillMs = CandidateScorer.LookAheadMs + 50;

    // Within so short a gap a step is the heart's own. After a longer one it is the baseline's.
    private const int SeamlessMs = 24;

    private bool _isInGap = true;
    private bool _isStopped = true;
    private int _fillLeft;
    private long _inputEnd = long.MaxValue;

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
        _fillLeft = _isInGap ? _fillLeft : _rate.Samples(FillMs);
        int filling = IntMath.Min(sampleCount, _fillLeft);
        _fillLeft -= filling;
        Beats.NoteGap(first, first + sampleCount, IsGapSeamless());
        if (!_isStopped)
        {
            Fill(filling);
        }

        if (_isStopped && first < _inputEnd)
        {
            Beats.Signal.NoteLongGap(first);
        }

        _history.End = first + sampleCount;
        _isInGap = true;

        // The next sample then ends its block at once, which leads to Resume.
        _due = _filled + 1;
    }

    /// <summary>Passes over samples taken with an electrode off.</summary>
    public void SkipLeadOff(int sampleCount)
    {
        if (sampleCount > 0)
        {
            Beats.Signal.NoteLeadOff(SampleCount);
        }

        Skip(sampleCount);
    }

    /// <summary>
    /// Reports what is still pending when the input ends or stops. Any later sample starts afresh, as after a long gap.
    /// </summary>
    public void Finish()
    {
        // The filling is no input, so the count stands still meanwhile, and the history's end is put back.
        _inputEnd = SampleCount;
        Skip(_rate.Samples(FillMs));
        _history.End = _inputEnd;
        _inputEnd = long.MaxValue;
    }

    private bool IsGapSeamless() => _fillLeft >= _rate.Samples(FillMs - SeamlessMs);

    private void Fill(int sampleCount)
    {
        LeaveGap();
        for (; sampleCount > 0; sampleCount--)
        {
            _pacer.KeepSampling();
            Add(_lastMicrovolts);
        }

        AnalyseBlock();
        if (_fillLeft == 0)
        {
            _isStopped = true;
            Beats.Flush();
        }
    }

    private void Resume(int microvolts)
    {
        _pacer.KeepSampling();
        LeaveGap();
        Beats.Signal.Resume(_history.End, _isStopped);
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
            _due = UsualBlockEnd;
        }
    }
}
