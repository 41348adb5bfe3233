#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using NanoHolter.Analysis;
using NanoHolter.Monitor.Links;
using NanoHolter.Protocol;

namespace Firmware.Tests;

[TestClass]
public class BacklogTests
{
    [TestMethod]
    public void TheLatestEventsComeBackWithTheirFullIndex()
    {
        const long FirstIndex = 0xFFFF_0000;
        var pacer = new NoPacer();
        var backlog = new Backlog();
        var frame = new FrameWriter(FrameWriter.SavedPayloadLength, pacer);
        for (int i = 0; i < 300; i++)
        {
            EventFrames.Write(frame, FrameType.Gap, FirstIndex + (i * 500), 1, i);
            backlog.Add(FrameType.Gap, FirstIndex + (i * 500), frame, pacer);
        }

        Assert.AreEqual(300 - Backlog.Capacity, backlog.First);
        for (int i = backlog.First; i < backlog.End; i += 51)
        {
            backlog.Restore(i, frame);
            FrameReader reader = FrameTests.Received(frame, 0);
            Assert.IsTrue(reader.Type == FrameType.Gap);
            Assert.IsTrue(EventFrames.Read(reader, out _, out int value));
            Assert.AreEqual(i, value);
            Assert.AreEqual((FirstIndex + (i * 500)) & 0xFFFF_FFFF, (long)reader.SampleIndex);
        }
    }
}
