#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using NanoHolter.Analysis;

namespace Firmware.Tests.Rhythm;

[TestClass]
public sealed class EctopyTests
{
    [TestMethod]
    public void BigeminyAndTrigeminyTakeThreeCycles()
    {
        var heart = new PlayedHeart();
        heart.Play("NNNNVNVNNNNVNNVNNNN", 800);
        Assert.AreEqual(0, heart.Closed(EpisodeKind.Bigeminy) + heart.Closed(EpisodeKind.Trigeminy));

        heart.Play("VNVNVNNNNVNNVNNVNNVNNNN", 800);
        Assert.AreEqual(1, heart.Closed(EpisodeKind.Bigeminy));
        Assert.AreEqual(5, heart.Last(EpisodeKind.Bigeminy).BeatCount);
        Assert.AreEqual(1, heart.Closed(EpisodeKind.Trigeminy));
        Assert.AreEqual(10, heart.Last(EpisodeKind.Trigeminy).BeatCount);
    }

    [TestMethod]
    public void CoupletsAreNoBigeminyOrTrigeminy()
    {
        var heart = new PlayedHeart();
        heart.Play("NVV", 800, 10);
        heart.Play("NNVV", 800, 10);
        heart.Finish();

        Assert.AreEqual(0, heart.Closed(EpisodeKind.Bigeminy) + heart.Closed(EpisodeKind.Trigeminy));
    }

    [TestMethod]
    public void AnSvtIsThreeFastSupraventricularBeats()
    {
        var heart = new PlayedHeart();
        heart.Play("NNSSN", 400);
        heart.Play("NSSSSN", 700);
        Assert.AreEqual(0, heart.Closed(EpisodeKind.SupraventricularTachycardia));

        heart.Play("SSSSnSSN", 400);
        Assert.AreEqual(1, heart.Closed(EpisodeKind.SupraventricularTachycardia));
        Assert.AreEqual(7, heart.Last(EpisodeKind.SupraventricularTachycardia).BeatCount);
        Assert.AreEqual(150, heart.Last(EpisodeKind.SupraventricularTachycardia).MeanBpm);
    }
}
