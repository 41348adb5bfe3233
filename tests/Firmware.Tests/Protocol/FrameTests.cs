#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Firmware.Tests;

[TestClass]
public class FrameTests
{
    [TestMethod]
    public void TheCrcHasTheStandardCheckValue()
    {
        byte[] digits = { 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39 };

        Assert.AreEqual(0xCBF43926L, (long)~Crc32.Add(Crc32.Initial, digits, 0, digits.Length, new NoPacer()));
    }

    [TestMethod]
    public void ABeatComesBackAsItWasSent()
    {
        var frame = new FrameWriter(6, new NoPacer());
        frame.SetRun(0xBEEF);
        var sent = new Beat { SampleIndex = 0x1_8000_0001, RrSamples = 40_000, ScorePercent = 88, IsGood = true };
        sent.Label = BeatLabel.Ventricular;
        BeatFrames.WriteBeat(frame, sent, 101);

        FrameReader reader = Received(frame, 0x1_FFFE);

        var beat = new Beat();
        Assert.IsTrue(BeatFrames.ReadBeat(reader, beat, out int delaySamples));
        Assert.AreEqual(0xBEEF, reader.RunId);
        Assert.AreEqual(0xFFFE, reader.Sequence);
        Assert.AreEqual(0x8000_0001L, (long)reader.SampleIndex);
        Assert.AreEqual(40_000, beat.RrSamples);
        Assert.AreEqual(88, beat.ScorePercent);
        Assert.AreEqual(101, delaySamples);
        Assert.IsTrue(beat.Label == BeatLabel.Ventricular && beat.IsGood && !beat.HasGoodInterval);
    }

    [TestMethod]
    public void SamplesOfAnySizeComeBackExactly()
    {
        int[] sent = { 0, -1, 63, -1, 8191, -8192, 4_100_000, -4_100_000, int.MaxValue, int.MinValue, 0 };
        var block = new SampleBlock(new NoPacer());
        block.Begin(7);
        foreach (int sample in sent)
        {
            Assert.IsTrue(block.Add(sample));
        }

        block.End();

        int[] samples = new int[SampleBlock.LongestPayload];
        Assert.AreEqual(sent.Length, SampleBlock.Read(Received(block.Frame, 0), samples));
        for (int i = 0; i < sent.Length; i++)
        {
            Assert.AreEqual(sent[i], samples[i]);
        }
    }

    [TestMethod]
    public void AFrameBehindAFalseStartIsFound()
    {
        var frame = new FrameWriter(2, new NoPacer());
        CommandFrames.Write(frame, FrameType.Rate, 500);
        byte[] bytes = new byte[3 + frame.Length];
        bytes[0] = 0xA5;
        bytes[1] = 0x01;
        bytes[2] = 0x10;
        frame.CopyTo(bytes, 3, 0);
        var reader = new FrameReader(FrameLayout.LongestCommandPayload, new NoPacer());
        reader.Add(bytes, 0, bytes.Length);

        Assert.IsFalse(reader.Next(inputHasEnded: false));
        Assert.IsTrue(reader.Next(inputHasEnded: true));
        Assert.AreEqual(500, CommandFrames.ReadArgument(reader));
        Assert.AreEqual(3L, reader.SkippedBytes);
    }

    internal static FrameReader Received(FrameWriter frame, int sequence)
    {
        byte[] bytes = new byte[frame.Length];
        frame.CopyTo(bytes, 0, sequence);
        var reader = new FrameReader(FrameLayout.LongestPayload, new NoPacer());
        reader.Add(bytes, 0, bytes.Length);
        Assert.IsTrue(reader.Next(inputHasEnded: false));
        return reader;
    }
}
