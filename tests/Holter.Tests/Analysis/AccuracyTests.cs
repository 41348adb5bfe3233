using Holter.Analysis;
using Holter.Board;
using Holter.Datasets;
using Holter.Formats;
using Holter.Formats.Wfdb;
using Holter.Scoring;
using Holter.Signals;

namespace Holter.Tests.Analysis;

/// <summary>The floors under the figures of docs/accuracy.md.</summary>
[TestClass]
public sealed class AccuracyTests
{
    [TestMethod]
    public void OnMitBih()
    {
        Dictionary<string, BeatScore> scores = Score("mitdb", new DeviceMethod(), _ => true);
        var all = BeatScore.Sum(scores.Values);
        var ds2 = BeatScore.Sum(DataSplits.Ds2.Select(record => scores[record]));

        Assert.AreEqual(109_494, all.Beats.TruePositives + all.Beats.FalseNegatives);
        Assert.IsGreaterThanOrEqualTo(99.925, all.Beats.F1);
        Assert.IsGreaterThanOrEqualTo(99.945, ds2.Beats.F1);
        Assert.IsLessThanOrEqualTo(8, all.RmsErrorMs);
        Assert.IsGreaterThanOrEqualTo(97.3, all.Tight.F1);
        Assert.IsLessThanOrEqualTo(0.48, all.MedianDelaySeconds!.Value);
        Assert.IsLessThanOrEqualTo(1.7, all.LongestDelaySeconds!.Value);
        Assert.IsGreaterThanOrEqualTo(96.4, ds2.Ventricular.F1);
        Assert.IsGreaterThanOrEqualTo(99.98, all.Good.Ppv);
        Assert.IsGreaterThanOrEqualTo(98.9, all.Good.Sensitivity);
    }

    [TestMethod]
    [DataRow(250)]
    [DataRow(500)]
    public void OnDs2ThroughTheVirtualBoard(int samplesPerSecond) =>
        Assert.IsGreaterThanOrEqualTo(
            99.94, BeatScore.Sum(Score("mitdb", new BoardMethod(samplesPerSecond), DataSplits.IsDs2).Values).Beats.F1);

    [TestMethod]
    public void OnTheSecondLeadOfDs2() =>
        Assert.IsGreaterThanOrEqualTo(
            98.75, BeatScore.Sum(Score("mitdb", new DeviceMethod(), DataSplits.IsDs2, lead: "1").Values).Beats.F1);

    [TestMethod]
    public void OnTheNoiseStressTest()
    {
        var all = BeatScore.Sum(Score("nstdb", new DeviceMethod(), record => !DataSplits.NoiseRecords.Contains(record)).Values);

        Assert.IsGreaterThanOrEqualTo(93.9, all.Beats.F1);
        Assert.IsGreaterThanOrEqualTo(99.4, all.Good.Ppv);
        Assert.IsGreaterThanOrEqualTo(80, all.Good.Sensitivity);
    }

    private static Dictionary<string, BeatScore> Score(
        string database, IDetectionMethod method, Func<string, bool> isScored, string lead = "0") =>
        WfdbHeader.RecordsIn(Needs.Database(database))
            .Where(path => isScored(Path.GetFileNameWithoutExtension(path)))
            .ToDictionary(path => Path.GetFileNameWithoutExtension(path), path =>
            {
                using IRecording recording = Recording.Open(path, new InputOptions(lead));
                return BeatScore.Of(ReferenceBeats.Read(path), [.. method.Detect(recording)]);
            });
}
