using CsCheck;
using Holter.Analysis;
using Holter.Datasets.Synthetic;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Filters;

namespace Holter.Tests.Analysis;

/// <summary>What must not change the beats, and what no input may do.</summary>
[TestClass]
public sealed class InvarianceTests
{
    private static readonly Gen<SyntheticEcg> Wearers = Gen.Select(
        Gen.Int[1, 10_000], Gen.Int[45, 130],
        (seed, bpm) => SyntheticEcg.Realistic with { Seed = seed, Bpm = bpm, Seconds = 30.2 });

    [TestMethod]
    public void PolarityGainAndOffsetDoNotChangeTheBeats() =>
        Gen.Select(Wearers, Gen.Bool, Gen.Int[30, 500], Gen.Int[-300, 300]).SampleSeeded(60, sample =>
        {
            (SyntheticEcg ecg, bool isInverted, int gainPercent, int offsetMv) = sample;

            // Faint hum is left in and stronger hum is cancelled, so the gain does matter to that.
            var signal = TestSignal.Of(ecg with { HumMv = 0 });
            TestSignal asFound = signal with { BeatSeconds = [.. Outcome.Of(signal).Beats.Select(beat => beat.TimeSeconds)] };

            Outcome.Of(asFound.Map((_, value) => offsetMv + ((isInverted ? -1 : 1) * value * gainPercent / 100)))
                .AssertEveryBeat(toleranceMs: 4.1);
        });

    [TestMethod]
    public void TheSamplingRateDoesNotChangeTheBeats() => Gen.Select(Wearers, Gen.Int[250, 2000]).SampleSeeded(60, sample =>
        Outcome.Of(TestSignal.Of(sample.Item1 with { RateHz = sample.Item2 / 2.0 })).AssertEveryBeat(0, 30, toleranceMs: 20));

    [TestMethod]
    [DataRow(1)]
    [DataRow(7)]
    [DataRow(250)]
    public void TheBlockSizeDoesNotChangeTheOutput(int blockSamples)
    {
        TestSignal signal = TestSignal.Of(SyntheticEcg.Realistic).Map(20, 22, _ => double.NaN);

        CollectionAssert.AreEqual(
            Outcome.Of(signal).Beats, new DeviceMethod().Detect(new Trickle(signal.Open(), blockSamples)).ToList());
    }

    [TestMethod]
    public void CuttingTheInputChangesNoBeatReportedBeforeTheCut() =>
        Gen.Select(Wearers, Gen.Int[500, 7500]).SampleSeeded(60, sample =>
        {
            var whole = TestSignal.Of(sample.Item1 with { MuscleMv = 0.15 });
            TestSignal cut = whole with { Millivolts = whole.Millivolts[..sample.Item2] };
            List<BeatRow> Early(TestSignal signal) =>
            [
                .. Outcome.Of(signal).Beats.Where(beat => beat.ReportedSeconds < cut.Seconds)
                    .Select(beat => beat with { Waves = WaveTimes.None }),
            ];

            CollectionAssert.AreEqual(Early(whole), Early(cut));
        });

    [TestMethod]
    [DataRow(int.MaxValue)]
    [DataRow(uint.MaxValue)]
    public void BeatsKeepTheirTimesAcrossAWrapOf32Bits(long wrap)
    {
        // A multiple of 32, so that the strides and blocks fall as they do from 0.
        long start = (wrap - 5000) & ~31L;
        CollectionAssert.AreEqual(BeatsFrom(0), BeatsFrom(start).Select(index => index - start).ToList());
        Assert.IsGreaterThan(60, BeatsFrom(0).Count);

        static List<long> BeatsFrom(long first)
        {
            var events = new EventCollector(new RecordingInfo("wrap", "ECG", 1));
            var analyzer = new EcgAnalyzer(new AnalysisSettings(), events, new NoPacer());
            while (analyzer.SampleCount < first)
            {
                analyzer.Skip((int)Math.Min(int.MaxValue, first - analyzer.SampleCount));
            }

            var feed = new AnalyzerFeed(analyzer);
            feed.Add(SyntheticEcg.Realistic.Samples());
            feed.Finish();
            return [.. events.Take().Beats().Select(row => (long)row.TimeSeconds)];
        }
    }

    [TestMethod]
    public void NoInputThrowsOrBreaksTheOrderOfBeats() =>
        Gen.Select(WildSignal.Seeds, Gen.Int[125, 2048]).SampleSeeded(150, sample =>
        {
            TestSignal signal = WildSignal.From(sample.Item1, sample.Item2, EcgFilter.InputLimitMicrovolts / 1000.0);
            List<BeatRow> beats = Outcome.Of(signal).Beats;

            Assert.IsTrue(beats.Zip(beats.Skip(1)).All(pair => pair.Second.TimeSeconds - pair.First.TimeSeconds > 0.15));
            Assert.IsTrue(beats.All(
                beat => beat.TimeSeconds >= 0 && beat.TimeSeconds < beat.ReportedSeconds && beat.Score is >= 0.5 and <= 1));
        });

    private sealed class Trickle(IRecording source, int blockSamples) : IRecording
    {
        public RecordingInfo Info => source.Info;

        public int Read(Span<double> millivolts) => source.Read(millivolts[..Math.Min(blockSamples, millivolts.Length)]);

        public void Dispose() => source.Dispose();
    }
}
