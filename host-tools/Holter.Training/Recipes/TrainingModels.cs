using Holter.Analysis;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Trees;
using NanoHolter.Analysis.Waves;

namespace Holter.Training;

/// <summary>
/// The models that the firmware runs during training: the given tables, or else the shipped ones. A recipe intercepts the calls
/// to its own model, and so sees exactly the features that the firmware computes.
/// </summary>
internal sealed class TrainingModels(IReadOnlyDictionary<string, short[]> tables) : ModelSource(new NoPacer())
{
    private readonly Dictionary<string, Func<int[], long, IClassifier, int>> _classifiers = [];
    private readonly Dictionary<string, Action<Outline, long>> _boundaries = [];

    /// <summary>
    /// Answers in place of a tree model. It gets the features, which it must copy to keep, their sample index, and the table.
    /// </summary>
    public void Intercept(string modelName, Func<int[], long, IClassifier, int> margin) => _classifiers[modelName] = margin;

    /// <summary>Answers in place of a boundary model. It gets the outline and the sample index of its beat.</summary>
    public void Intercept(string modelName, Action<Outline, long> locate) => _boundaries[modelName] = locate;

    /// <summary>Runs a whole signal through the firmware's analysis with these models.</summary>
    public void Analyse(double rateHz, double[] millivolts, bool findsWaves, IAnalysisListener? listener = null)
    {
        var info = new RecordingInfo("training record", "ECG", rateHz);
        var feed = new AnalyzerFeed(
            new EcgAnalyzer(AnalyzerFeed.SettingsFor(info), listener ?? new NoListener(), new NoPacer(), this)
            {
                FindsWaves = findsWaves,
            });
        feed.Add(millivolts);
        feed.Finish();
    }

    public override IClassifier Trees(short[] words, int decisiveMargin = TreeTable.CertainMargin)
    {
        string name = ShippedTables.NameOf(words);
        IClassifier table = base.Trees(tables.GetValueOrDefault(name, words), decisiveMargin);
        return _classifiers.TryGetValue(name, out Func<int[], long, IClassifier, int>? margin)
            ? new Classifier(margin, table)
            : table;
    }

    public override IBoundaryModel Boundaries(short[] words)
    {
        string name = ShippedTables.NameOf(words);
        return _boundaries.TryGetValue(name, out Action<Outline, long>? locate)
            ? new BoundaryModel(locate)
            : base.Boundaries(tables.GetValueOrDefault(name, words));
    }

    private sealed class Classifier(Func<int[], long, IClassifier, int> margin, IClassifier table) : IClassifier
    {
        public int Margin(int[] features, long sampleIndex) => margin(features, sampleIndex, table);
    }

    private sealed class BoundaryModel(Action<Outline, long> locate) : IBoundaryModel
    {
        public void Locate(Outline outline, long beatSampleIndex) => locate(outline, beatSampleIndex);
    }

    public sealed class NoListener : IAnalysisListener
    {
        public void OnBeat(Beat beat) { }

        public void OnWaves(BeatWaves waves) { }

        public void OnRhythm(RhythmEvent kind, long sampleIndex, int value) { }

        public void OnSignalState(SignalState state, long sampleIndex) { }
    }
}
