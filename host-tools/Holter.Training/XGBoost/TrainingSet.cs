using System.Runtime.InteropServices;
using NanoHolter.Analysis.Trees;

namespace Holter.Training;

/// <summary>Rows of features, each with a label and a weight. Not safe for several threads: fill one each, then append.</summary>
internal sealed class TrainingSet(IReadOnlyList<string> featureNames)
{
    private readonly List<float> _values = [];
    private readonly List<float> _labels = [];
    private readonly List<float> _weights = [];

    public IReadOnlyList<string> FeatureNames { get; } = featureNames;

    public int Count => _labels.Count;

    /// <summary>Every row, one after another.</summary>
    public ReadOnlySpan<float> Values => CollectionsMarshal.AsSpan(_values);

    public ReadOnlySpan<float> Labels => CollectionsMarshal.AsSpan(_labels);

    public ReadOnlySpan<float> Weights => CollectionsMarshal.AsSpan(_weights);

    public static TrainingSet Join(IReadOnlyList<string> featureNames, IEnumerable<TrainingSet> parts)
    {
        var all = new TrainingSet(featureNames);
        foreach (TrainingSet part in parts)
        {
            all.Append(part);
        }

        return all;
    }

    public ReadOnlySpan<float> Row(int index) => Values.Slice(index * FeatureNames.Count, FeatureNames.Count);

    /// <summary>The summed weights of the rows labelled 0, and of those labelled 1.</summary>
    public (double Negative, double Positive) ClassWeights()
    {
        double WeightOf(int label) => _weights.Where((_, i) => _labels[i] == label).Sum(weight => (double)weight);
        return (WeightOf(0), WeightOf(1));
    }

    public void Add(ReadOnlySpan<float> features, float label, float weight = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(features.Length, FeatureNames.Count);
        _values.AddRange(features);
        _labels.Add(label);
        _weights.Add(weight);
    }

    /// <summary>Adds the firmware's features, clamped so that every threshold learned from them fits a tree table.</summary>
    public void Add(ReadOnlySpan<int> features, float label, float weight = 1)
    {
        Span<float> clamped = stackalloc float[features.Length];
        for (int i = 0; i < features.Length; i++)
        {
            clamped[i] = Math.Clamp(features[i], -TreeTable.FeatureLimit, TreeTable.FeatureLimit);
        }

        Add(clamped, label, weight);
    }

    public void Append(TrainingSet other)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(other.FeatureNames.Count, FeatureNames.Count);
        _values.AddRange(other._values);
        _labels.AddRange(other._labels);
        _weights.AddRange(other._weights);
    }
}
