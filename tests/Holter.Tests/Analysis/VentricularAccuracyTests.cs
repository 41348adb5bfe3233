using Holter.Analysis;
using Holter.Datasets;
using Holter.Formats.Wfdb;
using Holter.Scoring;
using Holter.Scoring.Rhythm;

namespace Holter.Tests.Analysis;

/// <summary>The floors under the figures of docs/ventricular.md.</summary>
[TestClass]
public sealed class VentricularAccuracyTests
{
    [TestMethod]
    public void FastVentricularRhythmsAreFound()
    {
        var fast = EpisodeScore.Sum(Score("vfdb", record => record.IsTest).Select(rhythm => rhythm.FastVentricular));

        Assert.AreEqual(20, fast.Episodes.Reference);
        Assert.IsGreaterThanOrEqualTo(19, fast.Episodes.Found);
        Assert.IsGreaterThanOrEqualTo(91, fast.Seconds.Sensitivity);
        Assert.IsGreaterThanOrEqualTo(93, fast.Seconds.Ppv);
        Assert.IsLessThanOrEqualTo(5, fast.MedianDelaySeconds!.Value);
    }

    [TestMethod]
    public void Ds2HasItsRunsAndNoFibrillation()
    {
        ScoredRecord[] records = Records("mitdb", record => record.IsTest);
        var runs = RunScore.Sum(records.Select(record => record.VentricularRuns!.Value));
        var counts = EpisodeCounts.Sum(records.Select(record => record.Rhythm!.Counts));

        Assert.AreEqual(0, counts.Vf.Reported);
        Assert.IsLessThanOrEqualTo(2, counts.Vt.False);
        Assert.IsGreaterThanOrEqualTo(50, runs.ShortRuns.Sensitivity);
        Assert.IsGreaterThanOrEqualTo(85, runs.ShortRuns.Ppv);

        // Its bundle-branch block comes and goes.
        Assert.IsLessThanOrEqualTo(2, records.Single(record => record.Record.Name == "231").Score.Ventricular.FalsePositives);
    }

    [TestMethod]
    [DataRow("nstdb", 6)]
    [DataRow("nsrdb", 0)]
    public void NoiseIsSeldomTakenForThem(string database, int mostEpisodes)
    {
        var counts = EpisodeCounts.Sum(Score(database, _ => true).Select(rhythm => rhythm.Counts));

        Assert.IsGreaterThan(5 * 3600, counts.Seconds);
        Assert.IsLessThanOrEqualTo(mostEpisodes, counts.Vt.Reported + counts.Vf.Reported);
    }

    private static IEnumerable<RhythmScore> Score(string database, Func<AnnotatedRecord, bool> isScored) =>
        Records(database, isScored).Select(record => record.Rhythm!);

    private static ScoredRecord[] Records(string database, Func<AnnotatedRecord, bool> isScored) =>
    [
        .. WfdbHeader.RecordsIn(Needs.Database(database))
            .Where(path => !DataSplits.NoiseRecords.Contains(Path.GetFileNameWithoutExtension(path)))
            .Select(path => AnnotatedRecord.Find(path)! with { MostSamples = DataSplits.NsrdbSamples })
            .Where(isScored)
            .Select(record => record.Score(new DeviceMethod())),
    ];
}
