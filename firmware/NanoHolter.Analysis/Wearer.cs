using NanoHolter.Analysis.Quality;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Shapes;

namespace NanoHolter.Analysis;

/// <summary>What has been learnt of this wearer's beats and noise. The stages judge each new beat against it.</summary>
internal sealed class Wearer
{
    /// <summary>A beat that correlates less than this with the dominant one has a shape of another kind.</summary>
    public const int EctopicBelowCorrelationPermille = 700;

    private const int GoodMemoryBeats = 8;
    private const int UnmatchedMemoryBeats = 16;

    public readonly TemplateBank Templates;
    public readonly RrTracker Rr;
    public readonly NoiseFloor Noise;

    /// <summary>
    /// The running mean of the peaks that were no beats. Motion raises it long before it raises the noise floor.
    /// </summary>
    public int RejectedStrength;

    /// <summary>How many of the recent beats matched no template. False beats seldom resemble each other.</summary>
    public int UnmatchedPermille;

    /// <summary>
    /// The mean interval, the irregularity and the ectopic beats' strength, from sure, good beats only.
    /// In noise the templates and <see cref="Rr"/> also learn from false beats, and then invite more.
    /// These three keep what the heart did before.
    /// </summary>
    public int GoodRrMs = RrTracker.FirstGuessMs;
    public int GoodIrregularity;
    public int EctopicStrength;

    private int _goodBeats;

    public Wearer(SampleRate rate, SignalHistory history, IPacer pacer)
    {
        Templates = new TemplateBank(pacer);
        Rr = new RrTracker(rate);
        Noise = new NoiseFloor(rate, history);
    }

    /// <summary>Takes a beat, with its interval if both are beyond doubt, and otherwise with 0.</summary>
    public void AddBeat(TemplateMatch match, int strength, int goodRrMs)
    {
        UnmatchedPermille += ((match.IsClose ? 0 : 1000) - UnmatchedPermille) / UnmatchedMemoryBeats;
        if (goodRrMs == 0)
        {
            return;
        }

        _goodBeats += _goodBeats < GoodMemoryBeats ? 1 : 0;
        GoodRrMs += (goodRrMs - GoodRrMs) / _goodBeats;
        GoodIrregularity += (IntMath.Share(IntMath.Abs(goodRrMs - GoodRrMs), GoodRrMs) - GoodIrregularity) / _goodBeats;
        if (match.DominantCorrelation < EctopicBelowCorrelationPermille)
        {
            EctopicStrength += (strength - EctopicStrength) / (EctopicStrength == 0 ? 1 : GoodMemoryBeats);
        }
    }

    /// <summary>Forgets the beats, but not the noise.</summary>
    public void Forget()
    {
        Templates.Forget();
        Rr.Forget();
        GoodRrMs = RrTracker.FirstGuessMs;
        GoodIrregularity = EctopicStrength = _goodBeats = 0;
    }
}
