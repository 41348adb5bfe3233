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
    TBounds,
    PBounds,
    TPeak,
    PPeak,
}

/// <summary>
/// Stands in for the delineator's models during one lesson, and notes each question put to one of them with the true answer.
/// A model that has no table yet answers from the truth.
/// </summary>
/// <param name="beatSeconds">Gives the R mark of the beat being delineated.</param>
internal sealed class WaveRehearsal(WaveLesson lesson, WaveStage noted, IReadOnlyDictionary<WaveStage, short[]> tables, Func<double> beatSeconds)
{
    private const double OnPeakSeconds = 24 / 1000.0;
    private const double NearPeakSeconds = 0.04;
    private const double SameBeatSeconds = 0.1;
    private const float ElsewhereOnWaveLabel = 0 / 100f;

    private static readonly NoPacer Pacer = new();

    /// <summary>The true wave of the last candidate that the truth accepted, and that candidate's time.</summary>
    private (ReferenceWave Wave, double Seconds)? _chosen;

    public TrainingSet PeakRows { get; } = new(WaveRecipes.PeakFeatureNames);

    public List<LinearRow> BoundaryRows { get; } = [];

    public WaveModels Models => new(
        PeakModel(WaveStage.PPeak, lesson.Truth.P), PeakModel(WaveStage.TPeak, lesson.Truth.T),
        BoundaryModel(WaveStage.PBounds), BoundaryModel(WaveStage.QrsBounds), BoundaryModel(WaveStage.TBounds));

    private static ReferenceWave? Nearest(IReadOnlyList<ReferenceWave> waves, double seconds, double reachSeconds) =>
        waves.Where(wave => Math.Abs(wave.Peak - seconds) <= reachSeconds).MinBy(wave => Math.Abs(wave.Peak - seconds));

    /// <summary>The table is linear in its weights, so with all but one pair at zero it gives the firmware's value of that feature.</summary>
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

    private IClassifier PeakModel(WaveStage stage, IReadOnlyList<ReferenceWave> truth) => tables.TryGetValue(stage, out short[]? words)
        ? new TreeTable(words, Pacer, WaveModels.DecisiveMargin)
        : new PeakStandIn(features => Judge(stage, truth, features));

    private IBoundaryModel BoundaryModel(WaveStage stage) => tables.TryGetValue(stage, out short[]? words)
        ? new BoundaryTable(words, Pacer)
        : new BoundaryStandIn(outline => Bound(stage, outline));

    /// <summary>The margin is never so high that the remaining candidates go unscored.</summary>
    private int Judge(WaveStage stage, IReadOnlyList<ReferenceWave> truth, int[] features)
    {
        double seconds = beatSeconds() + (features[(int)PeakFeature.TimeMs] / 1000.0);
        if (stage == noted && lesson.Truth.IsScored(WaveMark.PPeak, seconds) && TrueQrs() is not null)
        {
            float label = Nearest(truth, seconds, OnPeakSeconds) is not null ? 1
                : truth.Any(wave => wave.Onset < seconds && seconds < wave.Offset) ? ElsewhereOnWaveLabel : 0;
            PeakRows.Add(features, label, lesson.Weight);
        }

        if (Nearest(truth, seconds, NearPeakSeconds) is not { } near || _chosen?.Wave == near)
        {
            return PeakChooser.NoMargin;
        }

        _chosen = (near, seconds);
        return TreeTable.MarginOne / 2;
    }

    private void Bound(WaveStage stage, Outline outline)
    {
        (ReferenceWave? wave, double peakSeconds) = stage == WaveStage.QrsBounds ? (TrueQrs(), beatSeconds()) : _chosen!.Value;
        double? onsetMs = 1000 * (wave?.Onset - peakSeconds);
        double? offsetMs = 1000 * (wave?.Offset - peakSeconds);
        if (stage == noted && onsetMs is not null && offsetMs is not null)
        {
            BoundaryRows.Add(new LinearRow(FeaturesOf(outline), onsetMs.Value, offsetMs.Value, lesson.Weight));
        }

        outline.Onset = (int)((onsetMs ?? 0) * BoundaryTable.OneMs);
        outline.Offset = (int)((offsetMs ?? 0) * BoundaryTable.OneMs);
    }

    private ReferenceWave? TrueQrs() => Nearest(lesson.Truth.Qrs, beatSeconds(), SameBeatSeconds);

    private sealed class PeakStandIn(Func<int[], int> margin) : IClassifier
    {
        public int Margin(int[] features) => margin(features);
    }

    private sealed class BoundaryStandIn(Action<Outline> locate) : IBoundaryModel
    {
        public void Locate(Outline outline) => locate(outline);
    }
}
