using Holter.Scoring.Waves;
using Holter.Training.Linear;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Trees;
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
/// Stands in for the delineator's models during one lesson, and notes each question put to one of them with the true answer.
/// A model that has no table yet answers from the truth.
/// </summary>
/// <param name="beatSeconds">Gives the R mark of the beat being delineated.</param>
internal sealed class WaveRehearsal(
    WaveLesson lesson, WaveStage noted, IReadOnlyDictionary<WaveStage, short[]> tables, Func<double> beatSeconds)
{
    private const double OnPeakSeconds = 0.024;
    private const double SameWaveSeconds = 0.1;

    private static readonly NoPacer Pacer = new();

    public TrainingSet PeakRows { get; } = new(WaveRecipes.PeakFeatureNames);

    public List<LinearRow> BoundaryRows { get; } = [];

    public WaveModels Models => new(
        PeakModel(WaveStage.PPeak, lesson.Truth.P), PeakModel(WaveStage.TPeak, lesson.Truth.T),
        BoundaryModel(WaveStage.PBounds, lesson.Truth.P), BoundaryModel(WaveStage.QrsBounds, lesson.Truth.Qrs),
        BoundaryModel(WaveStage.TBounds, lesson.Truth.T));

    private static ReferenceWave? Nearest(IReadOnlyList<ReferenceWave> waves, double seconds, double reachSeconds) =>
        waves.Where(wave => Math.Abs(wave.Peak - seconds) <= reachSeconds).MinBy(wave => Math.Abs(wave.Peak - seconds));

    /// <summary>
    /// The table is linear in its weights, so with all but one pair at zero it gives the firmware's value of that feature.
    /// </summary>
    private static double[] FeaturesOf(Outline outline)
    {
        double[] features = new double[outline.Context.Length + (2 * (outline.StepsBefore + outline.StepsAfter))];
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

    private IClassifier PeakModel(WaveStage stage, IReadOnlyList<ReferenceWave> truth) =>
        tables.TryGetValue(stage, out short[]? words)
            ? new TreeTable(words, Pacer, WaveModels.DecisiveMargin)
            : new StandIn(features => Judge(stage, truth, features));

    private IBoundaryModel BoundaryModel(WaveStage stage, IReadOnlyList<ReferenceWave> truth) =>
        tables.TryGetValue(stage, out short[]? words)
            ? new BoundaryTable(words, Pacer)
            : new BoundaryStandIn(outline => Bound(stage, truth, outline));

    /// <summary>The margin is never so high that other candidates, or the next beats, go unscored.</summary>
    private int Judge(WaveStage stage, IReadOnlyList<ReferenceWave> truth, int[] features)
    {
        double seconds = beatSeconds() + (features[(int)PeakFeature.TimeMs] / 1000.0);

        // At high rates the trough beside a narrow wave is as near to its peak as a flat top's other end is at low ones.
        bool isOnPeak = Nearest(truth, seconds, OnPeakSeconds) is { } wave
            && !(seconds < (wave.Onset + wave.Peak) / 2 || seconds > (wave.Peak + wave.Offset) / 2);
        if (stage == noted && lesson.Truth.IsScored(WaveMark.PPeak, seconds)
            && Nearest(lesson.Truth.Qrs, beatSeconds(), SameWaveSeconds) is not null)
        {
            PeakRows.Add(features, isOnPeak ? 1 : 0, lesson.Weight);
        }

        return isOnPeak ? 0 : PeakChooser.NoMargin;
    }

    /// <summary>
    /// A peak on the wrong lobe of a biphasic wave is a lesson too: the wave's boundaries are still to be found from it.
    /// </summary>
    private void Bound(WaveStage stage, IReadOnlyList<ReferenceWave> truth, Outline outline)
    {
        double peakSeconds = beatSeconds() + (outline.PeakMs / 1000.0);
        ReferenceWave? wave = Nearest(truth, peakSeconds, SameWaveSeconds);
        double? onsetMs = 1000 * (wave?.Onset - peakSeconds);
        double? offsetMs = 1000 * (wave?.Offset - peakSeconds);
        if (stage == noted && onsetMs is not null && offsetMs is not null)
        {
            BoundaryRows.Add(new LinearRow(FeaturesOf(outline), onsetMs.Value, offsetMs.Value, lesson.Weight));
        }

        outline.Onset = (int)((onsetMs ?? 0) * BoundaryTable.OneMs);
        outline.Offset = (int)((offsetMs ?? 0) * BoundaryTable.OneMs);
    }

    private sealed class BoundaryStandIn(Action<Outline> locate) : IBoundaryModel
    {
        public void Locate(Outline outline) => locate(outline);
    }
}
