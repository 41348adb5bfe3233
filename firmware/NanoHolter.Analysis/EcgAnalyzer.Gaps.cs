using System;
using NanoHolter.Analysis.Detection;

namespace NanoHolter.Analysis;

// Handles missing samples. A short gap is filled with the last value, so that the filters and the beat search run on across it.
// In a long gap the filling stops, all pending events are reported, and the next sample starts the analysis afresh.
// The time before the first sample and the time after Finish are treated as long gaps.
public sealed partial class EcgAnalyzer
{
    // A beat is scored only once some signal has followed it. Filling for this long lets the last beat before a gap be scored.
    private const int FillMs = CandidateScorer.LookAheadMs + 50;

    // The level may differ on the two sides of a gap. Across a gap this short, the step is taken to be part of the ECG.
    // Across a longer one it is taken to be a shift of the baseline, and is hidden from the filters.
    private const int SeamlessMs = 24;

    // No real sample has come since the last Skip.
    private bool _isInGap = true;

    // The gap has outlasted FillMs, and the analysis waits to be restarted.
    private bool _isStopped = true;

    // How many more samples of this gap may be filled.
    private int _fillLeft;

    // While Finish fills, the index at which the real input ended.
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
        _beats.NoteGap(first, first + sampleCount, IsGapSeamless());
        if (!_isStopped)
        {
            Fill(filling);
        }

        if (_isStopped && first < _inputEnd)
        {
            _beats.NoteLongGap(first, first + sampleCount);
        }

        _history.End = first + sampleCount;
        _isInGap = true;

        // Making the block due after one more sample gets Resume called, with no test for a gap on every sample in Add.
        _due = _filled + 1;
    }

    /// <summary>Passes over samples taken with an electrode off.</summary>
    public void SkipLeadOff(int sampleCount)
    {
        if (sampleCount > 0)
        {
            _beats.Quality.NoteLeadOff(SampleCount);
        }

        Skip(sampleCount);
    }

    /// <summary>
    /// Reports what is still pending when the input ends or stops, and closes every episode.
    /// Any later sample starts afresh, as after a long gap.
    /// </summary>
    public void Finish()
    {
        // The end is handled as a long gap. Its filled samples were never input, so they must not count in SampleCount.
        _rhythm.Episodes.InputEnd = _inputEnd = SampleCount;
        Skip(_rate.Samples(FillMs));
        _rhythm.Finish(_inputEnd);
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
            _beats.Flush();
        }
    }

    /// <summary>Takes the first sample after a gap.</summary>
    private void Resume(int microvolts)
    {
        _pacer.KeepSampling();
        LeaveGap();
        _beats.Quality.Resume(_history.End, _isStopped);
        _pacer.KeepSampling();
        if (_isStopped)
        {
            _isStopped = false;
            MoveBaselineTo(microvolts);
            _hum.Reset();
            _filter.Reset();
            _history.Restart(_history.End);
            _beats.Restart();
        }
        else if (!IsGapSeamless())
        {
            MoveBaselineTo(microvolts);
        }

        _pacer.KeepSampling();
    }

    /// <summary>Hides the step to a new level from the filters, and from the search for spikes and breaks.</summary>
    private void MoveBaselineTo(int microvolts)
    {
        _breaks.IsOpen = false;
        for (int i = 0; i < _carried; i++)
        {
            _block[i] = microvolts;
        }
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
