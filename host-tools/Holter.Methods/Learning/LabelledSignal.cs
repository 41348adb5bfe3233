using Holter.Scoring;
using Holter.Scoring.Waves;
using Holter.Training;

namespace Holter.Methods;

/// <summary>A preprocessed signal, and the samples of its annotated peaks.</summary>
internal sealed record LabelledSignal(Signal Signal, IReadOnlyDictionary<WaveMark, int[]> PeaksOf)
{
    public const double ToleranceMs = 20;

    public static LabelledSignal WithRPeaks(Signal signal, IEnumerable<int> peaks) =>
        new(signal, new Dictionary<WaveMark, int[]> { [WaveMark.RPeak] = [.. peaks] });

    /// <summary>
    /// A row for each peak, and for one in <paramref name="thinning"/> of the other samples, which is weighted to stand for them
    /// all.
    /// </summary>
    public static TrainingSet Rows(IEnumerable<LabelledSignal> signals, WaveMark mark, int halfWindow, int thinning, int seed)
    {
        var random = new Random(seed);
        var rows = new TrainingSet(MorphologyFeatures.Names);
        float[] row = new float[MorphologyFeatures.Names.Count];
        foreach (LabelledSignal labelled in signals)
        {
            var features = new MorphologyFeatures(labelled.Signal, halfWindow);
            bool[] isPeak = labelled.Flags(mark);
            foreach (int i in features.Samples.Where(i => isPeak[i] || random.Next(thinning) == 0))
            {
                features.Write(i, row);
                rows.Add(row, isPeak[i] ? 1 : 0, isPeak[i] ? 1 : thinning);
            }
        }

        return rows;
    }

    /// <summary>Whether each sample is an annotated peak.</summary>
    public bool[] Flags(WaveMark mark)
    {
        bool[] flags = new bool[Signal.Length];
        Array.ForEach(PeaksOf[mark], peak => flags[peak] = true);
        return flags;
    }

    /// <summary>The papers' counting: one to one over the whole signal, unannotated ends included.</summary>
    public MatchCounts Count(WaveMark mark, IEnumerable<int> found, double toleranceMs = ToleranceMs) =>
        MatchCounts.Of(Match(mark, found, toleranceMs), pair => pair.Reference is not null, pair => pair.Found is not null);

    /// <summary>The found time less the annotated one, for each match.</summary>
    public IEnumerable<double> ErrorsMs(WaveMark mark, int[] found) => Match(mark, found, ToleranceMs)
        .Where(pair => pair is (not null, not null))
        .Select(pair => 1000 * Signal.Seconds(found[pair.Found!.Value] - PeaksOf[mark][pair.Reference!.Value]));

    private IEnumerable<(int? Reference, int? Found)> Match(WaveMark mark, IEnumerable<int> found, double toleranceMs) =>
        BeatMatcher.Align(Array.ConvertAll(PeaksOf[mark], peak => (long)peak), [.. found], Signal.Samples(toleranceMs));
}
