using Holter.Scoring.Waves;
using Holter.Training.Linear;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Waves;

namespace Holter.Training.Waves;

/// <summary>The delineator's models, in the order of training: each learns from what those before it pass on.</summary>
internal enum WaveStage
{
    QrsBounds,
    TPeak,
    TBounds,
    PPeak,
    PBounds,
}

/// <summary>
/// Runs a record through the firmware, and turns each call to one of the delineator's models into a row with the true answer.
/// That model and the later ones answer from the reference.
/// </summary>
internal sealed class WaveFeatureExtractor(WaveRecord record, WaveStage recorded)
{
    private const double OnPeakSeconds = 0.024;
    private const double SameBeatSeconds = 0.15;
    private const double SameWaveSeconds = 0.1;

    private static readonly NoPacer Pacer = new();

    private readonly HashSet<ReferenceWave> _wavesFound = [];

    public TrainingSet PeakRows { get; } = new(WaveRecipes.PeakFeatureNames);

    public List<LinearRow> BoundaryRows { get; } = [];

    public WaveFeatureExtractor Run(TrainingModels models)
    {
        foreach (WaveStage stage in Enum.GetValues<WaveStage>().Where(stage => stage >= recorded))
        {
            string name = WaveRecipes.NameOf(stage);
            IReadOnlyList<ReferenceWave> truth =
                stage == WaveStage.QrsBounds ? record.Truth.Qrs : stage < WaveStage.PPeak ? record.Truth.T : record.Truth.P;
            if (stage is WaveStage.TPeak or WaveStage.PPeak)
            {
                models.Intercept(name, (features, beat, _) => Judge(stage, truth, features, beat / record.RateHz));
            }
            else
            {
                models.Intercept(name, (outline, beat) => Bound(stage, truth, outline, beat / record.RateHz));
            }
        }

        models.Analyse(record.RateHz, record.Millivolts, findsWaves: true);
        return this;
    }

    private static ReferenceWave? Nearest(IReadOnlyList<ReferenceWave> waves, double seconds, double reachSeconds) =>
        waves.Where(wave => Math.Abs(wave.Peak - seconds) <= reachSeconds).MinBy(wave => Math.Abs(wave.Peak - seconds));

    /// <summary>
    /// The table is linear in its weights, so with all but one pair at zero it gives the firmware's value of that feature.
    /// </summary>
    private static double[] FeaturesOf(Outline outline)
    {
        int steps = outline.StepsBefore + outline.StepsAfter;
        double[] features = new double[outline.Context.Length + (steps * BoundaryTable.WordsPerStep / 2)];
        short[] weights = new short[2 * features.Length];
        var probe = new BoundaryTable(weights, Pacer);
        for (int i = 0; i < features.Length; i++)
        {
            weights[2 * i] = 1;
            probe.Locate(outline);
            features[i] = outline.Onset;
            weights[2 * i] = 0;
        }

        return features;
    }

    /// <summary>The margin is never so high that other candidates, or the next beats, go unscored.</summary>
    private int Judge(WaveStage stage, IReadOnlyList<ReferenceWave> truth, int[] features, double beatSeconds)
    {
        double seconds = beatSeconds + (features[(int)PeakFeature.TimeMs] / 1000.0);

        // At high rates the trough beside a narrow wave is as near to its peak as a flat top's other end is at low ones.
        ReferenceWave? wave = Nearest(truth, seconds, record.PeakToleranceSeconds ?? OnPeakSeconds);
        bool isOnPeak = wave is not null && (record.PeakToleranceSeconds is not null
            || !(seconds < (wave.Onset + wave.Peak) / 2 || seconds > (wave.Peak + wave.Offset) / 2));
        if (isOnPeak && record.PeakToleranceSeconds is not null && !_wavesFound.Add(wave!))
        {
            // Candidates come most prominent first. Whether a lesser one near a loose mark is its peak cannot be told.
            return PeakChooser.NoMargin;
        }

        if (stage == recorded && record.Truth.IsScored(WaveMark.PPeak, seconds)
            && Nearest(record.Truth.Qrs, beatSeconds, SameBeatSeconds) is not null)
        {
            PeakRows.Add(features, isOnPeak ? 1 : 0, record.Weight);
        }

        return isOnPeak ? 0 : PeakChooser.NoMargin;
    }

    /// <summary>
    /// A peak on the wrong lobe of a biphasic wave gives a row too: the wave's boundaries are still to be found from it.
    /// </summary>
    private void Bound(WaveStage stage, IReadOnlyList<ReferenceWave> truth, Outline outline, double beatSeconds)
    {
        double peakSeconds = beatSeconds + (outline.PeakMs / 1000.0);
        ReferenceWave? wave = Nearest(truth, peakSeconds, SameWaveSeconds);
        double? onsetMs = 1000 * (wave?.Onset - peakSeconds);
        double? offsetMs = 1000 * (wave?.Offset - peakSeconds);
        if (stage == recorded && (onsetMs ?? offsetMs) is not null)
        {
            double weight = record.Weight * (stage == WaveStage.QrsBounds ? record.QrsEmphasis : 1);
            BoundaryRows.Add(new LinearRow(FeaturesOf(outline), onsetMs, offsetMs, weight));
        }

        outline.Onset = (int)((onsetMs ?? 0) * BoundaryTable.OneMs);
        outline.Offset = (int)((offsetMs ?? 0) * BoundaryTable.OneMs);
    }
}
