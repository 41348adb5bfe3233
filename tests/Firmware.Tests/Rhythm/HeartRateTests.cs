#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using NanoHolter.Analysis;

namespace Firmware.Tests.Rhythm;

[TestClass]
public sealed class HeartRateTests
{
    [TestMethod]
    public void OnePauseIsReportedAndDoesNotMoveTheRate()
    {
        var heart = new PlayedHeart();
        heart.Play("N", 800, 9);
        heart.Play("N", 2400);

        Assert.AreEqual(2400, heart.Last(RhythmEvent.Pause));
        Assert.AreEqual(2400, heart.Last(RhythmEvent.SuspiciousInterval));
        Assert.AreEqual(75, heart.Last(RhythmEvent.HeartRate));
        Assert.AreEqual(0, heart.Count(RhythmEvent.Bradycardia));
    }

    [TestMethod]
    public void RateEventsFollowTheSettingsAndComeOnce()
    {
        var heart = new PlayedHeart(new AnalysisSettings { BradycardiaBpm = 65, TachycardiaBpm = 140 });
        heart.Play("N", 1000, 20);
        heart.Play("N", 500, 20);
        Assert.AreEqual(1, heart.Count(RhythmEvent.Bradycardia));
        Assert.AreEqual(1, heart.Count(RhythmEvent.NormalRate));
        Assert.AreEqual(0, heart.Count(RhythmEvent.Tachycardia));

        heart.Play("N", 400, 20);
        Assert.AreEqual(1, heart.Count(RhythmEvent.Tachycardia));
    }

    [TestMethod]
    public void AnEpisodeOfRateRunsFromItsFirstIntervalToItsLast()
    {
        var heart = new PlayedHeart();
        heart.Play("N", 800, 10);
        heart.Play("N", 1500, 20);
        heart.Play("N", 800, 20);

        Episode slow = heart.Last(EpisodeKind.Bradycardia);
        Assert.AreEqual(1, heart.Closed(EpisodeKind.Bradycardia));
        Assert.AreEqual(8000L, slow.StartSampleIndex);
        Assert.AreEqual(38_000L, slow.EndSampleIndex);
        Assert.AreEqual(21, slow.BeatCount);
        Assert.AreEqual(40, slow.MeanBpm);
    }

    [TestMethod]
    public void ARateThatHoversAtItsLimitIsOneEpisodeAndABriefCrossingNone()
    {
        var heart = new PlayedHeart();
        heart.Play("N", 500, 8);
        heart.Play("N", 700, 30);
        for (int crossing = 0; crossing < 5; crossing++)
        {
            heart.Play("N", 550, 15);
            heart.Play("N", 650, 15);
        }

        heart.Finish();
        Assert.AreEqual(6, heart.Count(RhythmEvent.Tachycardia));
        Assert.AreEqual(1, heart.Closed(EpisodeKind.Tachycardia));
        Assert.AreEqual(25_000L, heart.Last(EpisodeKind.Tachycardia).StartSampleIndex);
    }

    [TestMethod]
    public void ATachycardiaOutlastsANoisyBeatButNotALostSignal()
    {
        var heart = new PlayedHeart();
        heart.Play("NNNNNNNNNn", 400, 4);
        Assert.AreEqual(0, heart.Closed(EpisodeKind.Tachycardia));

        heart.Wait(5000, SignalState.LeadOff);
        Assert.AreEqual(1, heart.Closed(EpisodeKind.Tachycardia));
        heart.Play("N", 400, 20);
        heart.Finish();
        Assert.AreEqual(2, heart.Closed(EpisodeKind.Tachycardia));
    }

    [TestMethod]
    public void NoisyBeatsGiveNoEvent()
    {
        var heart = new PlayedHeart();
        heart.Play("vvvvvvvvvvn", 2400);

        for (var kind = RhythmEvent.HeartRate; kind <= RhythmEvent.SuspiciousInterval; kind++)
        {
            Assert.AreEqual(0, heart.Count(kind));
        }
    }
}
