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
    public void EveryTypeComesBackAsItselfWithItsIndex()
    {
        const long FirstIndex = 0xFFFF_0000;
        var backlog = new Backlog(Backlog.SmallestCapacity);
        var frame = new FrameWriter(4, new NoPacer());
        for (int type = 1; type < 256; type++)
        {
            long index = FirstIndex + (type * 5_000_000L);
            EventFrames.Write(frame, (FrameType)type, index, 1, type);
            backlog.Add(frame);
            EventFrames.Write(frame, FrameType.Reply, 0, 0, 0);

            Assert.AreEqual(backlog.End, backlog.Restore(backlog.End - 1, frame));
            FrameReader reader = FrameTests.Received(frame, 0);
            Assert.IsTrue(EventFrames.Read(reader, out _, out int value));
            Assert.AreEqual(type, (int)reader.Type);
            Assert.AreEqual(type, value);
            Assert.AreEqual(index & 0xFFFF_FFFF, (long)reader.SampleIndex);
        }

        Assert.AreEqual(255 - Backlog.SmallestCapacity, backlog.First);
    }

    [TestMethod]
    public void AnEpisodeIsKeptWholeOrNotAtAll()
    {
        var backlog = new Backlog(16);
        var frame = new FrameWriter(EpisodeFrames.PayloadLength, new NoPacer());
        var episode = new Episode();
        for (int i = 0; i < 20; i++)
        {
            episode.BeatCount = i;
            EpisodeFrames.Write(frame, 1000 + i, episode, i);
            backlog.Add(frame);
        }

        int expected = 15;
        for (int slot = backlog.First; slot != backlog.End; expected++)
        {
            slot = backlog.Restore(slot, frame);
            Assert.IsTrue(EpisodeFrames.Read(FrameTests.Received(frame, 0), 1000 + expected, episode, out long reported));
            Assert.AreEqual(expected, episode.BeatCount);
            Assert.AreEqual((long)expected, reported);
        }

        Assert.AreEqual(20, expected);
    }
}
