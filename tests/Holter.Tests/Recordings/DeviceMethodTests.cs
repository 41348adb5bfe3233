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
        var joiner = new BeatJoiner(new RecordingInfo("r", "ECG", 100) { StartSeconds = 10 }, () => 350);
        joiner.OnBeat(new Beat { SampleIndex = 100 });
        joiner.OnBeat(
            new Beat { SampleIndex = 200, RrSamples = 100, ScorePercent = 97, Label = BeatLabel.Ventricular, IsGood = true });
        joiner.OnBeat(new Beat { SampleIndex = 300 });
        Assert.IsFalse(joiner.TryTake(out _));

        var waves = new BeatWaves { BeatSampleIndex = 200 };
        Array.ForEach(Enum.GetValues<WavePoint>(), point => waves[point] = point == WavePoint.TPeak ? 25 : BeatWaves.Absent);
        joiner.OnWaves(waves);
        CollectionAssert.AreEqual(
            new[] { "11.0000,13.5000,,0.00,N,noisy,,,,,,,,,,", "12.0000,13.5000,1000.0,0.97,V,good,,,,,,,,,12.2500," },
            Taken(joiner).Select(BeatTable.Line).ToArray());

        joiner.Flush();
        Assert.AreEqual(13, Taken(joiner).Single().TimeSeconds);
    }

    [TestMethod]
    public void BeatsWhoseWavesNeverComeDoNotPileUp()
    {
        var joiner = new BeatJoiner(new RecordingInfo("r", "ECG", 100));
        for (int beat = 0; beat < 100; beat++)
        {
            joiner.OnBeat(new Beat { SampleIndex = 100 * beat });
        }

        Assert.HasCount(95, Taken(joiner));
    }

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

    private static List<BeatRow> Taken(BeatJoiner joiner)
    {
        var rows = new List<BeatRow>();
        while (joiner.TryTake(out BeatRow? row))
        {
            rows.Add(row);
        }

        return rows;
    }
}
