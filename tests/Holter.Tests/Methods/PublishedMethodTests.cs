using Holter.Datasets.Synthetic;
using Holter.Methods;
using Holter.Scoring.Waves;
using Holter.Signals;

namespace Holter.Tests.Methods;

[TestClass]
public sealed class PublishedMethodTests
{
    private static readonly SyntheticEcg Ecg = SyntheticEcg.Base with { Seconds = 20, MuscleMv = 0.01 };

    public static IEnumerable<string> Names => PublishedMethods.All.Select(method => method.Name);

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void FindsTheBeatsAtAnyRate(string name)
    {
        foreach (double rateHz in new[] { 128, 360, 512.5, 1000 })
        {
            SyntheticEcg ecg = Ecg with { RateHz = rateHz };
            AssertFinds(ecg.Truth(), Detect(name, ecg.Samples(), rateHz));
        }
    }

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void GapsCostOnlyTheirOwnBeatsAndIntervals(string name)
    {
        double[] samples = Ecg.Samples();
        samples[4 * 250] = double.NaN;
        samples.AsSpan(9 * 250, 2 * 250).Fill(double.NaN);
        BeatRow[] beats = Detect(name, samples, 250);
        AssertFinds(Ecg.Truth().Where(beat => beat.TimeSeconds is < 9 or > 11), beats);
        CollectionAssert.AreEqual(
            new[] { 0, 4, 11 }, beats.Where(beat => beat.RrMs is null).Select(beat => (int)beat.TimeSeconds).ToArray());
    }

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void NothingComesOfAFlatEmptyOrMissingSignal(string name)
    {
        double[][] signals = [[], [1], [.. Enumerable.Repeat(300.1, 2500)], [.. Enumerable.Repeat(double.NaN, 2500)]];
        Assert.IsEmpty(signals.SelectMany(samples => Detect(name, samples, 250)));
    }

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void AnySignalGivesBeatsInOrderAndWithinIt(string name)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++)
        {
            double rateHz = random.Next(100, 600);
            int spacing = random.Next(1, 400);
            double scale = Math.Pow(10, random.Next(-9, 9));
            double[] samples = [.. Enumerable.Range(0, random.Next(90, 1500)).Select(i => scale * (trial % 3) switch
            {
                0 => random.NextDouble(),
                1 => i % spacing == 0 ? 1 : 0,
                _ => i / spacing,
            })];
            double[] times = [.. Detect(name, samples, rateHz).Select(beat => beat.TimeSeconds)];
            CollectionAssert.AreEqual(times.Distinct().Order().ToArray(), times);
            Assert.IsTrue(times.All(time => time >= 0 && time < samples.Length / rateHz));
        }
    }

    [TestMethod]
    public void ARateTooLowForTheFiltersIsRefused() =>
        Assert.Contains(
            Setting.Rate, Assert.ThrowsExactly<HolterException>(() => Detect("template", new double[500], 60)).Message);

    [TestMethod]
    public void TheQuadraticMethodFlagsTheBeatAfterAPause()
    {
        SyntheticEcg paused = Ecg with { Seconds = 10, BeatSeconds = [0.5, 1.5, 2.5, 3.5, 6.5, 7.5, 8.5, 9.5] };
        Assert.AreEqual(6.5, Detect("quadratic", paused.Samples(), 250).Single(beat => beat.IsGood == false).TimeSeconds, 0.01);
    }

    [TestMethod]
    [DataRow(0.3)]
    [DataRow(-0.3)]
    public void ProminenceFindsEveryPeakWhicheverWayTPoints(double tMv)
    {
        SyntheticEcg ecg = SyntheticEcg.Base with { Seconds = 10, TMv = tMv };
        foreach ((BeatRow truth, BeatRow found) in ecg.Truth().Zip(Detect("prominence", ecg.Samples(), 250)).Skip(1).SkipLast(1))
        {
            Assert.AreEqual(truth.Waves.PPeak.Value, found.Waves.PPeak.Value, 0.01);
            Assert.AreEqual(truth.Waves.QPeak.Value, found.Waves.QPeak.Value, 0.02);
            Assert.AreEqual(truth.Waves.SPeak.Value, found.Waves.SPeak.Value, 0.02);
            Assert.AreEqual(truth.Waves.TPeak.Value, found.Waves.TPeak.Value, 0.01);
        }
    }

    private static BeatRow[] Detect(string name, double[] samples, double rateHz) =>
        [.. PublishedMethods.All.Single(method => method.Name == name).Detect(new MemoryRecording(samples, rateHz))];

    private static void AssertFinds(IEnumerable<BeatRow> truth, BeatRow[] found) =>
        Assert.AreEqual(
            100, MarkScore.Of(truth.Select(beat => beat.TimeSeconds), found.Select(beat => beat.TimeSeconds), 20).Counts.F1);
}
