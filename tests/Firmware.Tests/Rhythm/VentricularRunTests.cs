#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using NanoHolter.Analysis;

namespace Firmware.Tests.Rhythm;

[TestClass]
public sealed class VentricularRunTests
{
    private const EpisodeKind Vt = EpisodeKind.VentricularTachycardia;

    [TestMethod]
    public void ARunNeedsItsNumberOfBeats()
    {
        var heart = new PlayedHeart();
        heart.Play("NVVNVVVN", 400);

        Assert.AreEqual(1, heart.Count(RhythmEvent.VentricularRun));
        Assert.AreEqual(3, heart.Last(RhythmEvent.VentricularRun));
        Assert.AreEqual(1, heart.Closed(Vt));
        Assert.AreEqual(2000L, heart.Last(Vt).StartSampleIndex);
    }

    [TestMethod]
    public void ALongRunIsAnnouncedWhileItLastsAndOneDoubtfulBeatDoesNotSplitIt()
    {
        var heart = new PlayedHeart();
        heart.Play("N", 800, 10);
        heart.Play("VVVVnVVVvV", 400, 3);
        Assert.AreEqual(10_400L, heart.AnnouncedMs(Vt));

        heart.Play("N", 800);
        Assert.AreEqual(1, heart.Closed(Vt));
        Assert.AreEqual(30, heart.Last(Vt).BeatCount);
        Assert.AreEqual(150, heart.Last(Vt).MeanBpm);
    }

    [TestMethod]
    public void ADoubtfulStartCountsOnceGoodBeatsFollowIt()
    {
        var heart = new PlayedHeart();
        heart.Play("NvVvvVvVN", 400);
        Assert.AreEqual(0, heart.Closed(Vt));

        heart.Play("vVvvVVVN", 400);
        Assert.AreEqual(7, heart.Last(Vt).BeatCount);
    }

    [TestMethod]
    public void ASlowRunIsIdioventricularUntilItSpeedsUp()
    {
        var heart = new PlayedHeart();
        heart.Play("NVVVVVVVV", 1000);
        heart.Play("V", 350, 20);
        heart.Finish();

        Assert.AreEqual(1, heart.Closed(EpisodeKind.Idioventricular));
        Assert.AreEqual(1, heart.Closed(Vt));
        Assert.AreEqual(1, heart.Count(RhythmEvent.VentricularRun));
    }

    [TestMethod]
    public void BigeminyWithDoubtfulNormalBeatsIsNoRun()
    {
        var heart = new PlayedHeart();
        heart.Play("nV", 500, 10);
        heart.Finish();

        Assert.AreEqual(0, heart.Count(RhythmEvent.VentricularRun));
    }
}
