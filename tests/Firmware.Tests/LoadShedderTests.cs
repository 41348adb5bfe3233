#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using NanoHolter.Monitor;
using NanoHolter.Protocol;

namespace Firmware.Tests;

[TestClass]
public sealed class LoadShedderTests
{
    private const int Waveform = (int)DeviceActivity.SheddingWaveform;
    private const int Waves = (int)DeviceActivity.SheddingWaves;
    private const int Both = Waveform | Waves;

    [TestMethod]
    public void TheBacklogOfEachBeatShedsNothing()
    {
        var shedder = new LoadShedder();
        for (int step = 0; step < 200; step++)
        {
            Assert.IsFalse(shedder.NoteQueued(step % 20 == 0 ? 0 : 100));
        }
    }

    [TestMethod]
    public void ABacklogThatLastsShedsOneLevelAtATime()
    {
        var shedder = new LoadShedder();
        Assert.AreEqual(Waveform, AfterBacklog(shedder, 50, LoadShedder.BehindSteps));
        Assert.AreEqual(Both, AfterBacklog(shedder, 50, LoadShedder.BehindSteps));
        Assert.AreEqual(Both, AfterBacklog(shedder, 50, LoadShedder.BehindSteps));
    }

    [TestMethod]
    public void ANearlyFullQueueShedsSooner() => Assert.AreEqual(Both, AfterBacklog(new LoadShedder(), 240, 10));

    [TestMethod]
    public void AQueueThatShrinksOnceTheFirstLevelIsShedKeepsTheSecond()
    {
        var shedder = new LoadShedder();
        for (int entries = 210; entries > 100; entries -= 5)
        {
            shedder.NoteQueued(entries);
        }

        Assert.AreEqual(Waveform, (int)shedder.Shed);
    }

    [TestMethod]
    public void OneBusySecondShedsNothingButTwoDo()
    {
        var shedder = new LoadShedder();
        Assert.AreEqual(0, AfterLoad(shedder, 1000, 1));
        Assert.AreEqual(Waveform, AfterLoad(shedder, 1000, 1));
    }

    [TestMethod]
    public void WorkComesBackOnlyAfterTenCalmSecondsEach()
    {
        var shedder = new LoadShedder();
        Assert.AreEqual(Both, AfterLoad(shedder, 1000, 4));
        Assert.AreEqual(Both, AfterLoad(shedder, 850, 60));
        Assert.AreEqual(Both, AfterLoad(shedder, 500, 9));
        Assert.AreEqual(Waveform, AfterLoad(shedder, 500, 1));
        Assert.AreEqual(0, AfterLoad(shedder, 500, 10));
    }

    [TestMethod]
    public void AWaveformThatGoesLastIsShedOnlyByTheQueueAndComesBackWithAnyIdleTime()
    {
        var shedder = new LoadShedder { First = DeviceActivity.SheddingWaves };
        Assert.AreEqual(Waves, AfterLoad(shedder, 1000, 60));
        Assert.AreEqual(Both, AfterBacklog(shedder, 50, LoadShedder.BehindSteps));
        Assert.AreEqual(Both, AfterLoad(shedder, 1000, 60));
        Assert.AreEqual(Waves, AfterLoad(shedder, 950, 1));
        Assert.AreEqual(0, AfterLoad(shedder, 500, 10));
    }

    private static int AfterBacklog(LoadShedder shedder, int entries, int steps)
    {
        for (; steps > 0; steps--)
        {
            shedder.NoteQueued(entries);
        }

        return (int)shedder.Shed;
    }

    private static int AfterLoad(LoadShedder shedder, int permille, int seconds)
    {
        for (; seconds > 0; seconds--)
        {
            shedder.NoteLoad(permille);
        }

        return (int)shedder.Shed;
    }
}
