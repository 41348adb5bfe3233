using Holter.Board;
using Holter.Datasets.Synthetic;
using Holter.Signals;
using NanoHolter.Monitor;

namespace Holter.Tests.Budget;

[TestClass]
public sealed class GarbageScheduleTests
{
    [TestMethod]
    [DataRow(0, 0, true)]
    [DataRow(2_640, 9, false)]
    [DataRow(2_640, 10, true)]
    [DataRow(20_000, 50, false)]
    public void GarbageMayFillOnlyWhatTheFrameCacheLeaves(int bytesLeft, int allocatingCalls, bool isDue)
    {
        using IRecording recording = SyntheticEcg.Base.Open();
        VirtualEsp32 processor = new VirtualBoard(recording).Processor;
        processor.FreeHeapBytes = GarbageSchedule.FrameCacheBytes + bytesLeft;
        var schedule = new GarbageSchedule(processor);

        schedule.Collect(allocatingCalls: 0);

        Assert.AreEqual(isDue, schedule.IsDue(allocatingCalls));
    }
}
