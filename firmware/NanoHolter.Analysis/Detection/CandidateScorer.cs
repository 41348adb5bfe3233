using NanoHolter.Analysis.Models;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Shapes;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Detection;

/// <summary>Snaps each slope peak to its deflection, and scores it by its shape and by what surrounds it.</summary>
internal sealed class CandidateScorer
{
    /// <summary>How much signal after a peak is seen before it is scored.</summary>
    public const int LookAheadMs = 330;

    private const int NextPeakReachMs = 290;
    private const int RejectedMemory = 8;
    private const int GapMarginMs = 32;

    // A peak this many times weaker than both the dominant beat and a close neighbour is that neighbour's P or T wave.
    private const int QrsToWaveRatio = 4;
    private const int TWaveReachMs = 400;
    private const int LatestTWaveMs = 600;

    // A beat that is expected: a close copy of a well-known dominant beat, of its size, and not much early.
    private const int CopyCorrelationPermille = 950;
    private const int WellKnownBeats = 8;
    private const int SizeTolerancePercent = 33;
    private const int EarliestRrPercent = 75;
    private const int MostUncertainPermille = 300;

    private readonly SampleRate _rate;
    private readonly SignalHistory _history;
    private readonly IPacer _pacer;
    private readonly IClassifier _model;
    private readonly SlopePeaks _peaks;
    private readonly PeakSnap _snap;
    private readonly Wearer _wearer;
    private readonly CandidateFeatures _features;
    private readonly int _lookAheadSamples;

    private long _blindFrom = BeatSelector.LongAgo;
    private long _blindUntil = BeatSelector.LongAgo;
    private int _nextPeak;

    public CandidateScorer(
        SampleRate rate, SignalHistory history, IPacer pacer, ModelSource models, SlopePeaks peaks, Wearer wearer)
    {
        _rate = rate;
        _history = history;
        _pacer = pacer;
        _model = models.Trees(CandidateModel.Words);
        _peaks = peaks;
        _wearer = wearer;
        _features = new CandidateFeatures(rate, history, pacer, peaks, wearer);
        _snap = new PeakSnap(rate, history, pacer);
        _lookAheadSamples = rate.Samples(LookAheadMs);
    }

    /// <summary>No candidate that is still to be scored has its mark before this index.</summary>
    public long SettledIndex =>
        _history.IndexOf(_nextPeak == _peaks.Count ? _peaks.SettledPosition : _peaks.PositionOf(_nextPeak))
        - _rate.Samples(PeakSnap.ReachMs);

    /// <summary>Whether a scored candidate is no beat, too late for a T wave, and yet large enough to hide a beat.</summary>
    public bool IsDisturbance(Candidate scored) => scored.Margin <= 0 && _wearer.Templates.Dominant.Weight != 0
        && scored.Strength > _wearer.Templates.Dominant.Strength
        && scored.Index - _features.LikelyIndex > _rate.Samples(LatestTWaveMs);

    /// <summary>
    /// Scores the next peak into <paramref name="candidate"/>, if enough signal has followed it. Unless the peak is rejected
    /// unseen, its shape and its correlations go into <paramref name="match"/>.
    /// During ventricular fibrillation only the dominant shape is scored, since its return is all that is looked for.
    /// A peak before <paramref name="refractoryUntil"/> is rejected unseen.
    /// </summary>
    public bool TryScoreNext(Candidate candidate, TemplateMatch match, bool isFibrillating, long refractoryUntil)
    {
        if (_nextPeak == _peaks.Count || (int)_history.End - _peaks.PositionOf(_nextPeak) < _lookAheadSamples)
        {
            return false;
        }

        _pacer.KeepSampling();
        int position = _peaks.PositionOf(_nextPeak);
        int nextStrength = StrongestAfter(position);
        candidate.Strength = _peaks.StrengthOf(_nextPeak);
        candidate.Index = _history.IndexOf(position);
        candidate.Margin = BeatSelector.RejectedMargin;
        if (candidate.Index >= refractoryUntil && !IsPOrTWave(candidate.Index, QrsToWaveRatio * candidate.Strength, nextStrength)
            && TrySnap(position, candidate, out int polarity))
        {
            _wearer.Templates.Match((int)candidate.Index, match);
            _pacer.KeepSampling();
            candidate.Correlation = match.NearestCorrelation;
            candidate.DominantCorrelation = match.DominantCorrelation;
            if (IsExpected(candidate))
            {
                candidate.Margin = TreeTable.CertainMargin;
            }
            else if (!isFibrillating || match.IsDominant)
            {
                int[] features = _features.Measure(candidate, match, polarity, _peaks.StrengthOf(_nextPeak - 1), nextStrength);
                candidate.Margin = _model.Margin(features, candidate.Index);
            }
        }

        if (candidate.Margin > 0)
        {
            _features.AddLikely(candidate);
        }
        else
        {
            _wearer.RejectedStrength += (candidate.Strength - _wearer.RejectedStrength) / RejectedMemory;
        }

        _nextPeak++;
        return true;
    }

    /// <summary>
    /// The edges of a gap look like beats, above all where hum or wander was cut off, so marks there are not scored.
    /// </summary>
    public void NoteGap(long first, long end)
    {
        int margin = _rate.Samples(GapMarginMs);
        _blindFrom = first - _lookAheadSamples > _blindUntil ? first - margin : _blindFrom;
        _blindUntil = end + margin;
    }

    /// <summary>Passes over the peaks that a long gap has cut off from their surroundings.</summary>
    public void Restart()
    {
        _nextPeak = _peaks.Count;
        _blindFrom = _blindUntil = BeatSelector.LongAgo;
    }

    /// <summary>Spares the model the P and T waves of a clean signal, which are half of all peaks.</summary>
    private bool IsPOrTWave(long index, int qrsStrength, int nextStrength)
    {
        _pacer.KeepSampling();
        return _wearer.Templates.Dominant.Strength > qrsStrength && (nextStrength > qrsStrength
            || (_features.LikelyStrength > qrsStrength && index - _features.LikelyIndex < _rate.Samples(TWaveReachMs)));
    }

    /// <summary>Spares the model most beats too. It is the dearest step, and would only be certain of them.</summary>
    private bool IsExpected(Candidate candidate)
    {
        Template dominant = _wearer.Templates.Dominant;
        RrTracker rr = _wearer.Rr;
        return candidate.DominantCorrelation >= CopyCorrelationPermille && rr.UncertainPermille < MostUncertainPermille
            && dominant.Weight >= WellKnownBeats * Template.BeatWeight
            && 100 * IntMath.Abs(candidate.Strength - dominant.Strength) < SizeTolerancePercent * dominant.Strength
            && 100 * rr.MsBetween(_features.LikelyIndex, candidate.Index) > EarliestRrPercent * rr.MeanMs;
    }

    private bool TrySnap(int position, Candidate candidate, out int polarity)
    {
        Template dominant = _wearer.Templates.Dominant;
        int mark = _snap.MarkNear(position, dominant.Weight == 0 ? 0 : dominant.Polarity, out polarity);
        long index = candidate.Index = _history.IndexOf(mark);
        _pacer.KeepSampling();
        return (index < _blindFrom || index > _blindUntil) && index >= _history.Start + _rate.Samples(GapMarginMs);
    }

    private int StrongestAfter(int position)
    {
        int reach = _rate.Samples(NextPeakReachMs);
        int strongest = _peaks.SettledPosition - position < reach ? _peaks.HeldStrength : 0;
        for (int peak = _nextPeak + 1; peak != _peaks.Count && _peaks.PositionOf(peak) - position < reach; peak++)
        {
            strongest = IntMath.Max(strongest, _peaks.StrengthOf(peak));
        }

        return strongest;
    }
}
