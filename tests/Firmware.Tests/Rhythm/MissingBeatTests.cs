#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using NanoHolter.Analysis;
using NanoHolter.Analysis.Ventricular;

namespace Firmware.Tests.Rhythm;

[TestClass]
public sealed class MissingBeatTests
{
    [TestMethod]
    public void APauseIsAnnouncedWhileItLastsAndHasNoUpperLimit()
    {
        var heart = new PlayedHeart();
        heart.Play("N", 800, 10);
        heart.Wait(60_000, SignalState.Good);
        Assert.AreEqual(10_000L, heart.AnnouncedMs(EpisodeKind.Pause));

        heart.Play("N", 800, 10);
        heart.Finish();
        Assert.AreEqual(1, heart.Closed(EpisodeKind.Pause));
        Assert.AreEqual(60_800, heart.Last(RhythmEvent.Pause));
        Assert.AreEqual(0, heart.Closed(EpisodeKind.Unreadable));
    }

    [TestMethod]
    public void ALostSignalIsUnreadableAndNoPause()
    {
        var heart = new PlayedHeart();
        heart.Play("N", 800, 10);
        heart.Wait(3000, SignalState.Flat);
        heart.Play("N", 800, 10);

        Assert.AreEqual(0, heart.Closed(EpisodeKind.Pause));
        Assert.AreEqual(1, heart.Closed(EpisodeKind.Unreadable));
        Assert.AreEqual(8000L, heart.Last(EpisodeKind.Unreadable).StartSampleIndex);
        Assert.AreEqual(11_800L, heart.Last(EpisodeKind.Unreadable).EndSampleIndex);
    }

    [TestMethod]
    public void AFewNoisyBeatsAreNotUnreadableButManyAreOneEpisode()
    {
        var heart = new PlayedHeart();
        heart.Play("nnNNNNnnnNNNN", 800);
        Assert.AreEqual(0L, heart.AnnouncedMs(EpisodeKind.Unreadable));

        heart.Play("nnnnnnnnNNN", 800, 4);
        heart.Play("N", 800, 5);
        Assert.AreEqual(1, heart.Closed(EpisodeKind.Unreadable));
    }

    [TestMethod]
    public void AShortInputWithNoBeatIsUnreadable()
    {
        var heart = new PlayedHeart();
        heart.Wait(3000, SignalState.Noisy);
        heart.Finish();

        Assert.AreEqual(3000L, heart.Last(EpisodeKind.Unreadable).EndSampleIndex);
    }

    [TestMethod]
    public void FibrillationIsDatedBackAndClosedAtTheEnd()
    {
        var heart = new PlayedHeart();
        heart.Play("N", 800, 10);
        heart.Wait(4000, SignalState.Noisy);
        heart.Analyzer.SetTachyarrhythmia(Tachyarrhythmia.Fibrillation, 8500, 12_000, periodMs: 200);
        heart.Wait(20_000, SignalState.Noisy);
        heart.Analyzer.SetTachyarrhythmia(Tachyarrhythmia.Fibrillation, 8500, 32_000, periodMs: 200);
        heart.Finish();

        Assert.AreEqual(8500L, heart.Last(EpisodeKind.VentricularFibrillation).StartSampleIndex);
        Assert.AreEqual(32_000L, heart.Last(EpisodeKind.VentricularFibrillation).EndSampleIndex);
        Assert.AreEqual(0, heart.Closed(EpisodeKind.Unreadable));
    }
}
