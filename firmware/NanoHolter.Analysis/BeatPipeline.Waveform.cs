using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Ventricular;

namespace NanoHolter.Analysis;

// Tells the rhythm stage what the waveform shows where beats do not: a tachyarrhythmia, or silence.
internal sealed partial class BeatPipeline
{
    private void FollowWaveform()
    {
        if (_tachyarrhythmia.Poll())
        {
            ReportTachyarrhythmia();
        }

        long settledIndex = _selector.IsEmpty ? _scorer.SettledIndex : _selector.OldestIndex;
        long silentSince = _silence.SilentSince(settledIndex);
        bool isSilent = silentSince != RhythmAnalyzer.NotSilent && Quality.JudgeSilence(settledIndex);
        int delay = _history.DelaySamples;
        AdvanceRhythm(settledIndex - delay, isSilent ? silentSince - delay : RhythmAnalyzer.NotSilent);
    }

    private void ReportTachyarrhythmia()
    {
        TachyarrhythmiaDetector found = _tachyarrhythmia;
        int delay = _history.DelaySamples;
        _pacer.KeepSampling();
        if (found.IsPossible)
        {
            _silence.AddActivity(_history.End);
        }

        if (found.Rhythm == Tachyarrhythmia.Fibrillation)
        {
            _finisher.Gaps.Add(found.EndIndex);
            Quality.NoteFibrillation(found.StartIndex - delay, found.EndIndex);
        }

        _pacer.KeepSampling();
        _rhythm.SetTachyarrhythmia(found.Rhythm, found.StartIndex - delay, found.EndIndex - delay, found.PeriodMs);
        _pacer.KeepSampling();
    }

    private void AdvanceRhythm(long settledIndex, long silentSinceIndex)
    {
        _rhythm.State = Quality.State;
        _rhythm.Advance(settledIndex, silentSinceIndex);
        _pacer.KeepSampling();
    }
}
