using Holter.Scoring;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Rhythm;

namespace Holter.Training.Rhythm;

/// <summary>A recording to train on, with the stretches in which it has atrial fibrillation or flutter.</summary>
internal abstract record AfRecord(double RateHz, Stretches Af, float Weight)
{
    /// <summary>Runs the record through the firmware.</summary>
    public abstract void Analyse(TrainingModels models);
}

internal sealed record AfSignal(double RateHz, double[] Millivolts, Stretches Af, float Weight) : AfRecord(RateHz, Af, Weight)
{
    public override void Analyse(TrainingModels models) => models.Analyse(RateHz, Millivolts, findsWaves: true);
}

/// <summary>A record of beat times alone, which goes straight to the rhythm stage.</summary>
internal sealed record AfBeats(double RateHz, IReadOnlyList<ReferenceBeat> Beats, Stretches Af, float Weight)
    : AfRecord(RateHz, Af, Weight)
{
    public override void Analyse(TrainingModels models)
    {
        var settings = new AnalysisSettings { RateMillihertz = (int)Math.Round(1000 * RateHz) };
        var rhythm = new RhythmAnalyzer(settings, new TrainingModels.NoListener(), new NoPacer(), models);
        var beat = new Beat { IsGood = true, HasGoodInterval = true };
        foreach ((ReferenceBeat last, ReferenceBeat next) in Beats.Zip(Beats.Skip(1)))
        {
            beat.SampleIndex = next.Sample;
            beat.RrSamples = (int)(next.Sample - last.Sample);
            beat.Label = next.Class == BeatClass.Ventricular ? BeatLabel.Ventricular : BeatLabel.Normal;
            rhythm.AddBeat(beat);
        }
    }
}
