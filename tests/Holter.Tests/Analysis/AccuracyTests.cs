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
        Assert.IsGreaterThanOrEqualTo(99.85, all.Beats.F1);
        Assert.IsGreaterThanOrEqualTo(99.85, ds2.Beats.F1);
        Assert.IsLessThanOrEqualTo(8, all.RmsErrorMs);
        Assert.IsGreaterThanOrEqualTo(97, all.Tight.F1);
        Assert.IsLessThanOrEqualTo(0.5, all.MedianDelaySeconds!.Value);
        Assert.IsLessThanOrEqualTo(2.5, all.LongestDelaySeconds!.Value);
        Assert.IsGreaterThanOrEqualTo(96, ds2.Ventricular.F1);
        Assert.IsGreaterThanOrEqualTo(96, all.Good.Sensitivity);
    }

    [TestMethod]
    [DataRow(250)]
    [DataRow(500)]
    public void OnDs2ThroughTheVirtualBoard(int samplesPerSecond) =>
        Assert.IsGreaterThanOrEqualTo(
            99.85, BeatScore.Sum(Score("mitdb", new BoardMethod(samplesPerSecond), DataSplits.IsDs2).Values).Beats.F1);

    [TestMethod]
    public void OnTheNoiseStressTest()
    {
        var all = BeatScore.Sum(Score("nstdb", new DeviceMethod(), record => !DataSplits.NoiseRecords.Contains(record)).Values);

        Assert.IsGreaterThanOrEqualTo(92, all.Beats.F1);
        Assert.IsGreaterThanOrEqualTo(99, all.Good.Ppv);
        Assert.IsGreaterThanOrEqualTo(70, all.Good.Sensitivity);
    }

    private static Dictionary<string, BeatScore> Score(string database, IDetectionMethod method, Func<string, bool> isScored) =>
        WfdbHeader.RecordsIn(Needs.Database(database))
            .Where(path => isScored(Path.GetFileNameWithoutExtension(path)))
            .ToDictionary(path => Path.GetFileNameWithoutExtension(path), path =>
            {
                using IRecording recording = Recording.Open(path);
                return BeatScore.Of(ReferenceBeats.Read(path), [.. method.Detect(recording)]);
            });
}
