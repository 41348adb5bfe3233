using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Shapes;

namespace NanoHolter.Analysis.Quality;

/// <summary>
/// Tells a heart that has stopped from beats that were missed. The baseline is silent while it shows nothing that could be
/// a QRS complex, on electrodes that have not lost contact since they last gave a good signal.
/// </summary>
internal sealed class SilenceDetector
{
    /// <summary>An interval this long is good only if it was silent.</summary>
    public const int ShortestPauseMs = 2000;

    // What comes this soon before or after a beat is one of that beat's own waves.
    private const int PWaveReachMs = 300;
    private const int TWaveReachMs = 600;

    // Silence must last this long to count by itself. A shorter pause needs a good interval, which is stricter.
    private const int AfterBeatMs = 2500;
    private const int AfterNoiseMs = 4000;

    // A P wave is faint beside the dominant beat, low, and round or rounder than it.
    private const int FaintDivisor = 4;
    private const int TallestPWaveMicrovolts = 400;
    private const int RoundThinness = 160;
    private const int RounderPercent = 75;

    // A sinus P wave is not this premature, and a small ventricular beat may be.
    private const int EarliestPWavePercent = 65;

    // A pacing spike too low to have been erased comes out of the filters thinner than a QRS, with nothing around it.
    private const int SpikeThinness = 480;
    private const int TallestSpikeMicrovolts = 600;
    private const int WidestSpikeSpreadMs = 18;
    private const int LeastSpikeNarrowingMs = 8;

    // A peak may hide a QRS complex if it is a third of the dominant beat, or a tenth, sharp and well clear of the noise.
    // One that is neither a tenth nor clear of the noise is a ripple.
    private const int TallDivisor = 3;
    private const int VisibleDivisor = 10;
    private const int ClearNoiseFloors = 10;
    private const int VisibleNoiseFloors = 5;

    // A recorder's amplifier can block for seconds after the baseline leaps, and is then as quiet as a stopped heart.
    // A leap lasts longer than a beat's waves, and is well beyond the baseline's usual wander.
    private const int LeapMicrovolts = 800;
    private const int LeapBlocks = 3;
    private const int LevelMemoryBlocks = 32;
    private const int WanderMemoryBlocks = 128;

    // An electrode that comes off picks up hum, which the filters then remove.
    private const int HumRiseMicrovolts = 200;

    // However faint or thin, so close a copy of the dominant beat is that beat after a change of gain.
    private const int CopyCorrelationPermille = 940;

    private readonly SampleRate _rate;
    private readonly Wearer _wearer;
    private readonly ArtefactMarks _activity = new ArtefactMarks();
    private long _lastBeatIndex;
    private long _since;
    private bool _followsGoodBeat;
    private bool _hasContact;
    private int _levelMicrovolts;
    private int _wanderMicrovolts;
    private int _usualHumMicrovolts;

    // The blocks in a row in which the input has been far from its level; negative if below it.
    private int _leapBlocks;

    public SilenceDetector(SampleRate rate, Wearer wearer)
    {
        _rate = rate;
        _wearer = wearer;
    }

    /// <summary>Whether nothing like a QRS complex has been seen since the last beat, and that was a good one.</summary>
    public bool IsUnbroken => _followsGoodBeat;

    /// <summary>Whether a candidate is a lone P wave, a ripple or a pacing spike: no beat, and no end to a silence.</summary>
    public bool IsNoQrs(Candidate candidate, TemplateMatch match)
    {
        BeatShape shape = match.Shape;
        Template dominant = _wearer.Templates.Dominant;
        bool isRipple = VisibleDivisor * candidate.Strength < dominant.Strength
            && candidate.Strength < ClearNoiseFloors * _wearer.Noise.Microvolts;
        if (!dominant.IsFamiliar || (match.DominantCorrelation >= CopyCorrelationPermille && !isRipple))
        {
            return false;
        }

        int thinness = shape.Thinness;
        if (FaintDivisor * candidate.Strength < dominant.Strength && shape.AmplitudeMicrovolts < TallestPWaveMicrovolts)
        {
            bool isRound = thinness < RoundThinness || 100 * thinness < RounderPercent * dominant.Thinness;
            bool isDue = 100 * _wearer.Rr.MsBetween(_lastBeatIndex, candidate.Index) > EarliestPWavePercent * _wearer.Rr.MeanMs;
            return isRipple || (isRound && isDue) || thinness > SpikeThinness;
        }

        return thinness > SpikeThinness && shape.AmplitudeMicrovolts < TallestSpikeMicrovolts
            && shape.SpreadMs <= IntMath.Min(WidestSpikeSpreadMs, dominant.SpreadMs - LeastSpikeNarrowingMs);
    }

    /// <summary>Takes a candidate that may be a QRS complex, with its match if it has been given one.</summary>
    public void AddCandidate(Candidate candidate, TemplateMatch? match)
    {
        int dominantStrength = _wearer.Templates.Dominant.Strength;
        bool standsOut = TallDivisor * candidate.Strength > dominantStrength
            || (match != null && VisibleDivisor * candidate.Strength > dominantStrength
                && candidate.Strength > ClearNoiseFloors * _wearer.Noise.Microvolts
                && (match.IsDominant || match.Shape.Thinness >= RoundThinness));
        if (standsOut && candidate.Index - _lastBeatIndex > _rate.Samples(TWaveReachMs))
        {
            _activity.Add(candidate.Index);
        }
    }

    /// <summary>Takes a point at which the waveform may be fibrillation, however fine.</summary>
    public void AddActivity(long index) => _activity.Add(index);

    /// <summary>Follows the level of the input and its hum, once a block.</summary>
    public void Observe(int inputMicrovolts, int humMicrovolts)
    {
        int departure = inputMicrovolts - _levelMicrovolts;
        _levelMicrovolts += departure / LevelMemoryBlocks;
        int side = departure < 0 ? -1 : 1;
        departure *= side;
        bool isFar = departure > LeapMicrovolts + (3 * _wanderMicrovolts / 2);
        _leapBlocks = !isFar ? 0 : side * _leapBlocks > 0 ? _leapBlocks + side : side;
        _wanderMicrovolts += (departure - _wanderMicrovolts) / WanderMemoryBlocks;
        _usualHumMicrovolts += (humMicrovolts - _usualHumMicrovolts) / LevelMemoryBlocks;
        if (side * _leapBlocks >= LeapBlocks || humMicrovolts > (2 * _usualHumMicrovolts) + HumRiseMicrovolts)
        {
            LoseContact();
        }
    }

    public void AddBeat(long index, bool isGood, bool isSignalGood)
    {
        _activity.TakeUpTo(index + _rate.Samples(TWaveReachMs));
        _since = _lastBeatIndex = index;
        _followsGoodBeat = isGood;
        _hasContact |= isGood && isSignalGood;
    }

    /// <summary>An electrode that has come off can be as quiet as a stopped heart, so only a good signal undoes this.</summary>
    public void LoseContact() => _hasContact = _followsGoodBeat = false;

    /// <summary>
    /// Since when the baseline has been silent, or <see cref="RhythmAnalyzer.NotSilent"/>.
    /// Every beat before <paramref name="settledIndex"/> has been added.
    /// </summary>
    public long SilentSince(long settledIndex)
    {
        if (!_activity.IsEmpty)
        {
            long unexplainedUntil = settledIndex - _rate.Samples(PWaveReachMs);
            if (_activity.TakeUpTo(unexplainedUntil))
            {
                _since = unexplainedUntil;
                _followsGoodBeat = false;
            }

            return RhythmAnalyzer.NotSilent;
        }

        // Silence means nothing where a beat would not have stood clear of the noise.
        return _hasContact && settledIndex - _since >= _rate.Samples(_followsGoodBeat ? AfterBeatMs : AfterNoiseMs)
            && _wearer.Templates.Dominant.Strength > VisibleNoiseFloors * _wearer.Noise.Microvolts
            ? _since
            : RhythmAnalyzer.NotSilent;
    }
}
