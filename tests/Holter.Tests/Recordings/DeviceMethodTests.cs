using Holter.Analysis;
using Holter.Datasets.Synthetic;
using Holter.Formats;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Recordings;

[TestClass]
public sealed class DeviceMethodTests
{
    [TestMethod]
    public void BeatsGetTheirOwnWavesAndWaitForNoOthers()
    {
        var events = new EventCollector(new RecordingInfo("r", "ECG", 100) { StartSeconds = 10 }, () => 350);
        var joiner = new BeatJoiner();
        events.OnBeat(new Beat { SampleIndex = 100 });
        events.OnBeat(new Beat
        {
            SampleIndex = 200,
            RrSamples = 100,
            ScorePercent = 97,
            Label = BeatLabel.Ventricular,
            IsGood = true,
            HasGoodInterval = true,
        });
        events.OnBeat(new Beat { SampleIndex = 300 });
        Assert.IsEmpty(events.Take().SelectMany(joiner.Add));

        var waves = new BeatWaves { BeatSampleIndex = 200 };
        Array.ForEach(Enum.GetValues<WavePoint>(), point => waves[point] = point == WavePoint.TPeak ? 25 : BeatWaves.Absent);
        events.OnWaves(waves);
        CollectionAssert.AreEqual(
            new[] { "11.0000,13.5000,,0.00,N,noisy,,,,,,,,,,,0", "12.0000,13.5000,1000.0,0.97,V,good,,,,,,,,,12.2500,,1" },
            events.Take().SelectMany(joiner.Add).Select(BeatTable.Line).ToArray());
        Assert.AreEqual(13, joiner.Add(new EndEvent(14)).Single().TimeSeconds);
    }

    [TestMethod]
    public void BeatsWhoseWavesNeverComeDoNotPileUp() => Assert.HasCount(
        95, Enumerable.Range(0, 100).Select(seconds => new BeatEvent(new BeatRow(seconds))).SelectMany(new BeatJoiner().Add));

    [TestMethod]
    public void RowsComeBeforeTheInputEnds()
    {
        using IRecording hour = (SyntheticEcg.Base with { Seconds = 3600 }).Open();
        Assert.HasCount(5, new DeviceMethod().Detect(hour).Take(5).ToArray());
        Assert.IsGreaterThan(800_000, hour.ReadAll().Length);
    }

    [TestMethod]
    [DataRow(100)]
    [DataRow(8000)]
    public void RatesBeyondTheFirmwaresGiveTheSameBeats(double rateHz)
    {
        SyntheticEcg ecg = SyntheticEcg.Base with { RateHz = rateHz, Seconds = 15 };
        BeatRow[] found = [.. new DeviceMethod().Detect(ecg.Open())];
        Assert.HasCount(15, found);
        Assert.IsLessThan(0.008, found.Zip(ecg.Truth(), (row, truth) => Math.Abs(row.TimeSeconds - truth.TimeSeconds)).Max());
    }
}
