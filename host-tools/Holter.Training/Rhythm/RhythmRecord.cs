using Holter.Scoring;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Rhythm;

namespace Holter.Training.Rhythm;

/// <summary>A recording to train on: a waveform, or beat times alone, which go straight to the rhythm stage.</summary>
/// <param name="Reference">The rate, and the true beats. A strip that is labelled only as a whole has no beats.</param>
/// <param name="Millivolts">Null for beat times alone.</param>
internal sealed record RhythmRecord(ReferenceBeats Reference, double[]? Millivolts = null)
{
    /// <summary>Where it has atrial fibrillation or flutter.</summary>
    public Stretches Af { get; init; } = new();

    /// <summary>False where there may be supraventricular ectopic beats that <see cref="Reference"/> lacks.</summary>
    public bool HasLabels { get; init; } = true;

    public float Weight { get; init; } = 1;

    /// <summary>A further weight for the rows of its supraventricular ectopic beats.</summary>
    public float EctopicWeight { get; init; } = 1;

    public void Analyse(TrainingModels models)
    {
        if (Millivolts is not null)
        {
            models.Analyse(Reference.RateHz, Millivolts, findsWaves: true);
            return;
        }

        var settings = new AnalysisSettings { RateMillihertz = (int)Math.Round(1000 * Reference.RateHz) };
        var rhythm = new RhythmAnalyzer(settings, new TrainingModels.NoListener(), new NoPacer(), models);
        var beat = new Beat { IsGood = true, HasGoodInterval = true };
        foreach ((ReferenceBeat last, ReferenceBeat next) in Reference.Beats.Zip(Reference.Beats.Skip(1)))
        {
            beat.SampleIndex = next.Sample;
            beat.RrSamples = (int)(next.Sample - last.Sample);
            beat.Label = next.Class == BeatClass.Ventricular ? BeatLabel.Ventricular : BeatLabel.Normal;
            rhythm.AddBeat(beat);
        }
    }
}
