using CsCheck;
using Holter.Analysis;
using Holter.Datasets.Synthetic;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Waves;

namespace Holter.Tests.Waves;

/// <summary>What holds of the waves events whatever the signal.</summary>
[TestClass]
public sealed class WaveStreamTests
{
    private static readonly double[] RatesHz = [125, 128, 250, 360, 512.5, 1000];

    private static readonly Gen<SyntheticEcg> AnyEcg = Gen.Select(
        Gen.Int, Gen.Double[22, 260], Gen.Int[0, RatesHz.Length - 1], Gen.Enum<QrsShape>(), Gen.Double[0, 0.2],
        (seed, bpm, rate, shape, muscleMv) => SyntheticEcg.Realistic with
        {
            Seconds = 20,
            Seed = seed,
            Bpm = bpm,
            RateHz = RatesHz[rate],
            Shape = shape,
            MuscleMv = muscleMv,
        });

    private static readonly Gen<(int, int, int)> SeedRateAndQuietness = Gen.Select(Gen.Int, Gen.Int[125, 2048], Gen.Int[0, 15]);

    [TestMethod]
    public void EachBeatGetsOneEventWithinOneBeatOrTwoSeconds() => AnyEcg.SampleSeeded(40, ecg =>
    {
        var waiting = new Queue<(long SampleIndex, long ReportedAt)>();
        int events = 0;
        EcgAnalyzer? analyzer = null;
        var listener = new Listener(beat => waiting.Enqueue((beat.SampleIndex, analyzer!.SampleCount)), waves =>
        {
            (long sampleIndex, long reportedAt) = waiting.Dequeue();
            Assert.AreEqual(sampleIndex, waves.BeatSampleIndex);
            Assert.IsLessThanOrEqualTo(1, waiting.Count);
            Assert.IsLessThanOrEqualTo(2 * ecg.RateHz, analyzer!.SampleCount - reportedAt);
            events++;
        });
        analyzer = new EcgAnalyzer(new AnalysisSettings { RateMillihertz = (int)(1000 * ecg.RateHz) }, listener, new NoPacer());
        var feed = new AnalyzerFeed(analyzer);

        feed.Add(ecg.Samples());
        feed.Finish();

        Assert.IsEmpty(waiting);
        Assert.IsGreaterThan(2, events);
    });

    [TestMethod]
    public void PointsAreInOrderAndPolarityChangesNone() => AnyEcg.SampleSeeded(40, ecg =>
    {
        double[] samples = ecg.Samples();
        BeatRow[] upright = [.. new DeviceMethod().Detect(new MemoryRecording(samples, ecg.RateHz))];
        BeatRow[] inverted =
            [.. new DeviceMethod().Detect(new MemoryRecording([.. samples.Select(sample => -sample)], ecg.RateHz))];

        WaveAssert.InOrder(upright);

        // The filters round a signal and its negative differently by a microvolt, which now and then tips a choice.
        int alike = upright.Count(row => inverted.Any(other => Enum.GetValues<WavePoint>().All(point =>
            Math.Abs((row.Waves[point] ?? -1) - (other.Waves[point] ?? -1)) < 0.0085)));
        Assert.IsGreaterThanOrEqualTo(0.8 * upright.Length, alike);
    });

    [TestMethod]
    public void AnySignalAndAnyBeatsGiveOrderedPoints() => SeedRateAndQuietness.SampleSeeded(60, each =>
    {
        (int seed, int rateHz, int quietBits) = each;
        var random = new Random(seed);
        var rate = new SampleRate(1000 * rateHz);
        var history = new SignalHistory(rate, delaySamples: 2);
        var events = new EventCollector(new RecordingInfo("noise", "ECG", rateHz));
        var rhythm = new RhythmAnalyzer(new AnalysisSettings(), events, new NoPacer());
        var delineator = new WaveDelineator(rate, history, new NoPacer(), events, new ModelSource(new NoPacer()), rhythm);

        // The index crosses 2^32 on the way.
        history.Restart(uint.MaxValue - (10L * rateHz));
        for (int count = 0; count < 40; count++)
        {
            int rrSamples = rate.Samples(random.Next(160, 1500));
            for (int i = 0, level = 0; i < rrSamples; i++)
            {
                level = random.Next(rateHz) < 30 ? (random.Next(2) == 0 ? short.MaxValue : -short.MaxValue) >> quietBits : level;
                history.Microvolts[(int)history.End++ & history.Mask] = (short)level;
            }

            var label = (BeatLabel)random.Next(3);
            var beat = new Beat { SampleIndex = history.End - rate.Samples(400), RrSamples = rrSamples, Label = label };
            events.OnBeat(beat);
            delineator.OnBeat(beat, dominantCorrelation: random.Next(900, 1000));
        }

        delineator.Flush();

        List<BeatRow> rows = [.. events.Take().Beats().Where(row => row.Waves != WaveTimes.None)];
        Assert.HasCount(40, rows);
        WaveAssert.InOrder(rows);
    });

    [TestMethod]
    public void WavesCanBeShedAndTakenBack()
    {
        var delineated = new List<long>();
        var analyzer = new EcgAnalyzer(
            new AnalysisSettings(), new Listener(_ => { }, waves => delineated.Add(waves.BeatSampleIndex / 250)), new NoPacer());
        var feed = new AnalyzerFeed(analyzer);

        foreach ((int part, double[] samples) in (SyntheticEcg.Base with { Seconds = 15.2 }).Samples().Chunk(1300).Index())
        {
            analyzer.FindsWaves = part != 1;
            feed.Add(samples);
        }

        feed.Finish();

        CollectionAssert.AreEqual(new long[] { 0, 1, 2, 3, 4, 10, 11, 12, 13, 14 }, delineated);
    }

    private sealed class Listener(Action<Beat> beatSeen, Action<BeatWaves> wavesSeen) : IAnalysisListener
    {
        public void OnBeat(Beat beat) => beatSeen(beat);

        public void OnWaves(BeatWaves waves) => wavesSeen(waves);

        public void OnRhythm(RhythmEvent kind, long sampleIndex, int value)
        {
        }

        public void OnSignalState(SignalState state, long sampleIndex)
        {
        }
    }
}
