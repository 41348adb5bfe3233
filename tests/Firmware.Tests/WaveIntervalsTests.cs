#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using NanoHolter.Analysis;

namespace Firmware.Tests;

[TestClass]
public sealed class WaveIntervalsTests
{
    [TestMethod]
    public void IntervalsAreInMilliseconds()
    {
        var intervals = new WaveIntervals(250_000);
        BeatWaves waves = Waves(-50);

        Assert.AreEqual(160, intervals.PrMs(waves));
        Assert.AreEqual(92, intervals.QrsMs(waves));
        Assert.AreEqual(400, intervals.QtMs(waves));
        Assert.AreEqual(500, intervals.QtcMs(waves, 128));
    }

    [TestMethod]
    public void AnIntervalWithoutItsPointOrRrIsAbsent()
    {
        var intervals = new WaveIntervals(250_000);
        BeatWaves waves = Waves(BeatWaves.Absent);

        Assert.AreEqual(WaveIntervals.Absent, intervals.PrMs(waves));
        Assert.AreEqual(WaveIntervals.Absent, intervals.QtcMs(waves, 0));
        waves[WavePoint.TOffset] = BeatWaves.Absent;
        Assert.AreEqual(WaveIntervals.Absent, intervals.QtcMs(waves, 250));
    }

    [TestMethod]
    public void FridericiaDividesByTheCubeRootOfRr()
    {
        Assert.AreEqual(400, WaveIntervals.FridericiaMs(400, 1000));
        Assert.AreEqual(373, WaveIntervals.FridericiaMs(250, 300));
        Assert.AreEqual(397, WaveIntervals.FridericiaMs(500, 2000));
        Assert.AreEqual(3, WaveIntervals.FridericiaMs(400, int.MaxValue));
    }

    private static BeatWaves Waves(int pOnset)
    {
        var waves = new BeatWaves();
        waves[WavePoint.POnset] = pOnset;
        waves[WavePoint.QrsOnset] = -10;
        waves[WavePoint.QrsOffset] = 13;
        waves[WavePoint.TOffset] = 90;
        return waves;
    }
}
