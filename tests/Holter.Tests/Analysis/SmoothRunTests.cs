using CsCheck;
using Holter.Datasets.Synthetic;
using NanoHolter.Analysis;

namespace Holter.Tests.Analysis;

[TestClass]
public sealed class SmoothRunTests
{
    [TestMethod]
    public void RunsOfAnyLengthGiveWhatSingleSamplesDo() => Gen.Select(Gen.Int[1, 100], Gen.Int[1, 400]).SampleSeeded(12, pair =>
    {
        (int longestRun, int spikeInterval) = pair;
        int[] microvolts =
        [
            .. (SyntheticEcg.Realistic with { Seconds = 20 }).Samples()
                .Select((mv, i) => (int)(1000 * mv) + (i % (100 + spikeInterval) == 50 ? 5000 : 0)),
        ];

        List<string> single = Analyse(microvolts, 0);

        Assert.IsGreaterThan(15, single.Count);
        CollectionAssert.AreEqual(single, Analyse(microvolts, longestRun));
    });

    private static List<string> Analyse(int[] microvolts, int longestRun)
    {
        var log = new Log();
        var analyzer = log.Analyzer = new EcgAnalyzer(new AnalysisSettings(), log, new NoPacer());
        for (int at = 0; at < microvolts.Length;)
        {
            int run = at == 0 ? 0 : Enumerable.Range(at, Math.Min(longestRun, microvolts.Length - at))
                .TakeWhile(i => Math.Abs(microvolts[i] - microvolts[i - 1]) <= EcgAnalyzer.SmoothStepMicrovolts).Count();
            if (run == 0)
            {
                analyzer.Add(microvolts[at++]);
            }
            else
            {
                analyzer.AddSmooth(microvolts, at, run);
                at += run;
            }
        }

        return log.Lines;
    }

    private sealed class Log : IAnalysisListener
    {
        public List<string> Lines { get; } = [];

        public EcgAnalyzer? Analyzer { get; set; }

        public void OnBeat(Beat beat) => Note(beat.SampleIndex, beat.ScorePercent);

        public void OnWaves(BeatWaves waves) => Note(waves.BeatSampleIndex, waves[WavePoint.TOffset]);

        public void OnRhythm(RhythmEvent kind, long sampleIndex, int value) => Note(sampleIndex, value);

        public void OnSignalState(SignalState state, long sampleIndex) => Note(sampleIndex, (int)state);

        private void Note(long sampleIndex, int value) => Lines.Add($"{Analyzer?.SampleCount}: {sampleIndex} {value}");
    }
}
