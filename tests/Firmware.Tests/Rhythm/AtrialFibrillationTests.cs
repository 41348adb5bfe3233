#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using NanoHolter.Analysis;

namespace Firmware.Tests.Rhythm;

[TestClass]
public sealed class AtrialFibrillationTests
{
    private const EpisodeKind Af = EpisodeKind.AtrialFibrillation;

    [TestMethod]
    public void AnEpisodeIsAnnouncedSoonAndDatedBackAtBothEnds()
    {
        var heart = new PlayedHeart();
        heart.Play("N", 800, 50);
        Fibrillate(heart, 100);
        long endMs = heart.NowMs;
        heart.Play("N", 800, 50);

        Episode episode = heart.Last(Af);
        Assert.AreEqual(1, heart.Closed(Af));
        Assert.IsTrue(heart.AnnouncedMs(Af) < 40_000 + 25_000);
        Assert.IsTrue(episode.StartSampleIndex - 40_000 is > -8000 and < 8000);
        Assert.IsTrue(episode.EndSampleIndex - endMs is > -5000 and < 5000);
    }

    [TestMethod]
    public void AShortStripIsJudgedAtItsEnd()
    {
        var heart = new PlayedHeart();
        Fibrillate(heart, 13);
        heart.Wait(300, SignalState.Good);
        heart.Finish();

        Assert.IsTrue(heart.Last(Af).StartSampleIndex < 1000);
        Assert.AreEqual(heart.NowMs, heart.Last(Af).EndSampleIndex);
    }

    [TestMethod]
    public void AnEpisodeOutlastsAPauseButNotAnElectrodeThatStaysOff()
    {
        var heart = new PlayedHeart();
        Fibrillate(heart, 40);
        heart.Wait(3000, SignalState.Good);
        Fibrillate(heart, 40);
        Assert.AreEqual(0, heart.Closed(Af));

        long lastBeatMs = heart.NowMs;
        heart.Wait(10_000, SignalState.LeadOff);
        Assert.AreEqual(1, heart.Closed(Af));
        Assert.AreEqual(lastBeatMs, heart.Last(Af).EndSampleIndex);
        Assert.AreEqual(80, heart.Last(Af).BeatCount);
    }

    [TestMethod]
    public void UnlabelledBigeminyAndTrigeminyAreNoFibrillation()
    {
        var heart = new PlayedHeart();
        for (int cycle = 0; cycle < 60; cycle++)
        {
            heart.Play("N", 500 + (cycle % 3 * 10));
            heart.Play("N", 1100);
            heart.Play("N", 800, cycle / 30);
        }

        heart.Finish();
        Assert.AreEqual(0, heart.Closed(Af));
    }

    /// <summary>Intervals of 450 to 950 ms from a linear congruential generator, which gives the same on every runtime.</summary>
    private static void Fibrillate(PlayedHeart heart, int beats)
    {
        for (int state = beats; beats > 0; beats--)
        {
            state = ((75 * state) + 74) % 65_537;
            heart.Play("N", 450 + (state % 500));
        }
    }
}
