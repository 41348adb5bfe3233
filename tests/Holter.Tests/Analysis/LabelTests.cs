using Holter.Datasets.Synthetic;
using NanoHolter.Analysis;

namespace Holter.Tests.Analysis;

[TestClass]
public sealed class LabelTests
{
    private static readonly SyntheticEcg Resting = SyntheticEcg.Base with { Bpm = 70, MuscleMv = 0.01, Variability = 0.02 };

    [TestMethod]
    [DataRow("NNNNNV")]
    [DataRow("NV")]
    [DataRow("NNNNNNNS")]
    [DataRow("NNNNNNNNVVVV")]
    public void EctopicBeatsAreLabelledAndAreNotNoise(string labels)
    {
        SyntheticEcg ecg = Resting with { Labels = labels };
        var outcome = Outcome.Of(TestSignal.Of(ecg));

        CollectionAssert.AreEqual(
            ecg.Truth().Where(beat => beat.TimeSeconds is > 10 and < 59).Select(beat => beat.Label).ToList(),
            outcome.BeatsBetween(10, 59).Select(beat => beat.Label).ToList());
        Assert.AreEqual(SignalState.Good, outcome.States.Single().State);
    }

    [TestMethod]
    public void ABundleBranchBlockIsNormal() =>
        Assert.IsTrue(Outcome.Of(TestSignal.Of(Resting with { QrsMs = 160, TMv = -0.4 })).Beats
            .All(beat => beat.Label == BeatLabel.Normal));

    [TestMethod]
    public void ANewDominantShapeIsLearnt()
    {
        var narrow = TestSignal.Of(Resting with { Seconds = 200 });
        var wide = TestSignal.Of(Resting with { Seconds = 200, QrsMs = 160, Shape = QrsShape.QS, TMv = 0.4 });
        double change = narrow.Lull(60);
        var outcome = Outcome.Of(
            narrow.Map((time, value) => time < change ? value : wide.Millivolts[(int)Math.Round(time * wide.RateHz)]));

        outcome.AssertEveryBeat();
        Assert.IsTrue(outcome.BeatsBetween(change + 100, 200).All(beat => beat.Label == BeatLabel.Normal));
    }

    [TestMethod]
    public void AVentricularRunIsReportedWithItsLength()
    {
        var outcome = Outcome.Of(TestSignal.Of(Resting with { Labels = new string('N', 20) + "VVVVV" + new string('N', 60) }));

        Assert.AreEqual(5, outcome.Events(RhythmEvent.VentricularRun).Single().Value);
    }
}
