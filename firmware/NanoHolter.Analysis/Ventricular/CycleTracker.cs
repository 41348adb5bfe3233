using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Shapes;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Ventricular;

/// <summary>
/// Chooses the beats during a tachyarrhythmia, when there is no baseline for the beat models to go by. A tachycardia gets one
/// ventricular beat a cycle, on a steep edge. Fibrillation gets none, but for the clear beats that may be its end.
/// </summary>
internal sealed class CycleTracker
{
    // The next beat is due within these parts of a cycle.
    private const int EarliestPercent = 70;
    private const int LatestPercent = 140;

    // Less, since a mark can lie some way after its edge.
    private const int RefractoryPercent = 60;

    // Its edge must be this steep beside the steepest of late. Less will do on time, so that the mark keeps to one edge.
    private const int SteepPercent = 80;
    private const int SteepOnTimePercent = 45;
    private const int OnTimePercent = 12;

    // Before the waveform has shown a tachycardia, a quick copy of the last clear beat is a beat too. That one may have no
    // template yet, so a copy is known by having the same size and the same correlation with the dominant beat.
    private const int ClearMargin = 2 * TreeTable.MarginOne;
    private const int CopyCorrelationPermille = 25;
    private const int CopySizeDivisor = 16;
    private const int ShortestCycleMs = 240;
    private const int LongestCycleMs = 600;

    private readonly TachyarrhythmiaDetector _detector;
    private readonly SampleRate _rate;
    private long _lastIndex;
    private int _lastStrength;
    private int _lastCorrelation;

    public CycleTracker(SampleRate rate, TachyarrhythmiaDetector detector)
    {
        _rate = rate;
        _detector = detector;
    }

    /// <summary>No peak before this index can be a beat, so none need be scored.</summary>
    public long RefractoryUntil => _detector.Rhythm == Tachyarrhythmia.Tachycardia ? _lastIndex + Samples(RefractoryPercent) : 0;

    /// <summary>Overrules the score of a candidate where the rhythm calls for it.</summary>
    public void Rescore(Candidate candidate, TemplateMatch match, int recentStrength)
    {
        if (_detector.Rhythm == Tachyarrhythmia.Fibrillation && candidate.Margin < BeatSelector.SureMargin)
        {
            candidate.Margin = BeatSelector.RejectedMargin;
        }
        else if (_detector.Rhythm == Tachyarrhythmia.Tachycardia)
        {
            long sinceBeat = candidate.Index - _lastIndex;
            if (candidate.Margin <= 0 || !IsReturnToNormal(sinceBeat, match))
            {
                bool isOnTime = sinceBeat >= Samples(100 - OnTimePercent) && sinceBeat <= Samples(100 + OnTimePercent);
                bool isBeat = sinceBeat >= Samples(EarliestPercent)
                    && 100 * candidate.Strength >= (isOnTime ? SteepOnTimePercent : SteepPercent) * recentStrength;
                candidate.Margin = isBeat ? BeatSelector.SureMargin : BeatSelector.RejectedMargin;
            }
        }
        else if (CopiesLastBeat(candidate, match))
        {
            candidate.Margin = IntMath.Max(candidate.Margin, BeatSelector.SureMargin);
        }

        if (candidate.Margin > 0)
        {
            _lastIndex = candidate.Index;
            _lastStrength = candidate.Margin >= ClearMargin ? candidate.Strength : 0;
            _lastCorrelation = match.DominantCorrelation;
        }
    }

    /// <summary>Whether a beat, so many samples after the last, is one of a tachycardia that the waveform shows.</summary>
    public bool Holds(long sinceBeat, TemplateMatch match) =>
        _detector.Rhythm == Tachyarrhythmia.Tachycardia && !IsReturnToNormal(sinceBeat, match);

    private bool CopiesLastBeat(Candidate candidate, TemplateMatch match) =>
        CopySizeDivisor * IntMath.Abs(candidate.Strength - _lastStrength) < _lastStrength
        && IntMath.Abs(match.DominantCorrelation - _lastCorrelation) <= CopyCorrelationPermille
        && match.DominantCorrelation != 0 && !match.IsDominant
        && candidate.Index - _lastIndex > _rate.Samples(ShortestCycleMs)
        && candidate.Index - _lastIndex < _rate.Samples(LongestCycleMs);

    private bool IsReturnToNormal(long sinceBeat, TemplateMatch match) => sinceBeat > Samples(LatestPercent)
        && (match.IsDominant || match.Shape.SpreadMs < TachyarrhythmiaDetector.NarrowSpreadMs);

    private int Samples(int percent) => _rate.Samples(_detector.PeriodMs * percent / 100);
}
