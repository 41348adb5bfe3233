using Holter.Analysis;
using Holter.Datasets;
using Holter.Datasets.Annotations;
using Holter.Formats.Wfdb;
using Holter.Scoring;
using Holter.Scoring.Rhythm;

namespace Holter.Tests.Rhythm;

/// <summary>The floors under the figures of docs/rhythm.md.</summary>
[TestClass]
public sealed class RhythmAccuracyTests
{
    [TestMethod]
    public void OnDs2()
    {
        ScoredRecord[] scored = [.. Records("mitdb").Where(record => record.IsTest).Select(Score)];

        OverlapCounts af = Af(scored).Seconds;
        Assert.IsGreaterThanOrEqualTo(96, af.Sensitivity);
        Assert.IsGreaterThanOrEqualTo(92, af.Ppv);
        var without232 = BeatScore.Sum(scored.Where(each => each.Record.Name != "232").Select(each => each.Score));
        Assert.IsGreaterThanOrEqualTo(40, without232.Supraventricular.F1);
    }

    [TestMethod]
    public void OnAfdbFromBeatTimes()
    {
        EpisodeScore af = Af(Records("afdb").Select(record => new ScoredRecord(record, Findings.Of(record.Header, "qrs"))));

        Assert.IsGreaterThanOrEqualTo(96.5, af.Seconds.Sensitivity);
        Assert.IsGreaterThanOrEqualTo(96.5, af.Seconds.Ppv);
        Assert.IsLessThanOrEqualTo(45, af.LongestDelaySeconds!.Value);
    }

    [TestMethod]
    public void OnHandHeldStrips()
    {
        string folder = Needs.Database("cinc2017");
        IReadOnlyDictionary<string, StripLabel> labels = StripLabels.Read(folder);
        (bool IsAf, bool IsCalledAf)[] strips =
        [
            .. WfdbHeader.RecordsIn(folder).Where(path => !DataSplits.IsTraining("cinc2017", Path.GetFileName(path)))
                .Select(path => AnnotatedRecord.Strip(path, lead: null, labels[Path.GetFileName(path)]))
                .Select(strip => (strip.Label == StripLabel.AtrialFibrillation, Score(strip).Rhythm!.IsMostlyAtrialFibrillation)),
        ];

        int hits = strips.Count(strip => strip.IsAf && strip.IsCalledAf);
        Assert.IsGreaterThanOrEqualTo(82, 200.0 * hits / ((2 * hits) + strips.Count(strip => strip.IsAf != strip.IsCalledAf)));
    }

    [TestMethod]
    public void NormalHoltersHaveNoFibrillation()
    {
        ScoredRecord[] scored =
            [.. Records("nsrdb").Select(record => Score(record with { MostSamples = DataSplits.NsrdbSamples }))];

        Assert.HasCount(6, scored);
        Assert.AreEqual(0, Af(scored).Seconds.Reported);
    }

    private static IEnumerable<AnnotatedRecord> Records(string database) =>
        WfdbHeader.RecordsIn(Needs.Database(database)).Select(path => AnnotatedRecord.Find(path)!);

    private static ScoredRecord Score(AnnotatedRecord record) => record.Score(new DeviceMethod());

    private static EpisodeScore Af(IEnumerable<ScoredRecord> scored) =>
        EpisodeScore.Sum(scored.Select(each => each.Rhythm!.AtrialFibrillationOrFlutter));
}
