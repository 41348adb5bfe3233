using Holter.Analysis;
using Holter.Formats;
using Holter.Formats.Wfdb;
using Holter.Methods;
using Holter.Scoring;
using Holter.Scoring.Waves;
using Holter.Signals;

namespace Holter.Tests.Methods;

[TestClass]
public sealed class MethodAccuracyTests
{
    [TestMethod]
    [DataRow("quadratic", 99.1)]
    [DataRow("template", 99.7)]
    [DataRow("pan-tompkins", 99.0)]
    public void ReachesItsF1OnAllOfMitdb(string name, double floor) =>
        Assert.IsGreaterThanOrEqualTo(floor, MitdbF1(name, 150, everyNth: 1));

    /// <summary>Every sample meets 300 trees, so this takes every sixth record.</summary>
    [TestMethod]
    public void CrossFrequencyReachesItsF1At20Ms() =>
        Assert.IsGreaterThanOrEqualTo(87, MitdbF1("cross-frequency", 20, everyNth: 6));

    [TestMethod]
    public void ProminenceReachesItsF1ForT() =>
        Assert.IsGreaterThanOrEqualTo(95, LudbTest(_ => new ProminenceMethod(), 150)[WaveMark.TPeak].Counts.F1);

    [TestMethod]
    public void AllLeadsFindMoreTWavesThanOne()
    {
        WaveScore all = LudbTest(path => new AllLeadsMethod(new ProminenceMethod(), path, InputOptions.Default), 150);
        Assert.IsGreaterThan(LudbTest(_ => new ProminenceMethod(), 150)[WaveMark.TPeak].Counts.F1, all[WaveMark.TPeak].Counts.F1);
    }

    [TestMethod]
    public void PtcReachesItsPapersF1At20Ms()
    {
        WaveScore score = LudbTest(_ => new PtcMethod(), 20);
        Assert.IsGreaterThanOrEqualTo(70, score[WaveMark.PPeak].Counts.F1);
        Assert.IsGreaterThanOrEqualTo(87, score[WaveMark.RPeak].Counts.F1);
        Assert.IsGreaterThanOrEqualTo(69, score[WaveMark.TPeak].Counts.F1);
    }

    [TestMethod]
    public void TheFullSearchTunesAtLeastAsWellAsTheReducedOne()
    {
        LudbSubject[] subjects = [.. LudbSubject.In(Needs.Database("ludb")).Where(each => each.IsSinus && !each.IsTest).Take(4)];
        LabelledSignal[] training = LudbSubject.Signals(subjects[1..], PtcSplits.Preprocess);
        LabelledSignal[] tuning = LudbSubject.Signals(subjects[..1], PtcSplits.Preprocess);
        double F1(bool triesEveryModel)
        {
            ClassifierKind kind = ClassifierKind.All.Single(each => each.Name == "LGR");
            var model = PtcModel.Fit(kind, training, tuning, new Effort(triesEveryModel, Thinning: 10, Seed: 1));
            return PtcSplits.Count(WaveMark.RPeak, tuning.Select(labelled => (labelled, model.Detect(labelled.Signal)))).F1;
        }

        Assert.IsGreaterThanOrEqualTo(Math.Max(80, F1(triesEveryModel: false)), F1(triesEveryModel: true));
    }

    [TestMethod]
    public void TheSilverStandardIsNearTheAnnotationsWhereThereAreSome()
    {
        var record = MitdbRecord.Read(Path.Combine(Needs.Database("mitdb"), "101"));
        IEnumerable<BeatRow> silver = SilverStandard.Of(record.Signal).Select(peak => new BeatRow(record.Signal.Seconds(peak)));
        Assert.IsGreaterThan(99.5, record.Score(silver, 8).Beats.F1);
    }

    private static double MitdbF1(string name, double toleranceMs, int everyNth)
    {
        IDetectionMethod method = PublishedMethods.All.Single(method => method.Name == name);
        IReadOnlyList<string> paths = WfdbHeader.RecordsIn(Needs.Database("mitdb"));
        Assert.HasCount(48, paths);
        return BeatScore.Sum(paths.Where((_, i) => i % everyNth == 0)
            .Select(path => AnnotatedRecord.Find(path).Score(method, toleranceMs).Score)).Beats.F1;
    }

    private static WaveScore LudbTest(Func<string, IDetectionMethod> methodFor, double toleranceMs) => WaveScore.Sum(
        LudbRecord.In(Needs.Database("ludb")).Where(record => record.IsTest).Select(record => WaveScore.Of(
            record.Waves(LudbRecord.StandardLead),
            record.Detect(methodFor(record.Header.RecordPath), LudbRecord.StandardLead), toleranceMs)));
}
