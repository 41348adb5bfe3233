using Holter.Formats.Captures;
using Holter.Signals;
using Holter.Tests.Links;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Tests.Captures;

[TestClass]
public sealed class CaptureTests
{
    private static readonly DateTimeOffset Start = new(2026, 3, 1, 9, 30, 0, TimeSpan.FromHours(1));
    private static readonly byte[] Stream = [.. new LinkRig(waveform: true).Run(2).Drain().UartBytes];

    [TestMethod]
    public void TheSampleOfVersion1StaysReadable()
    {
        var capture = Capture.Open(Repository.PathOf("tests/Holter.Tests/Captures/version-1.holter"));

        Assert.IsNull(capture.Damage);
        Assert.AreEqual(new RecordingInfo("version-1", "ECG", 250) { StartTime = Start, SampleCount = 775 }, capture.Info);
        Assert.AreEqual(Start.Offset, capture.Info.StartTime!.UtcOffset);
        Assert.AreEqual(new Version(0, 1, 0), capture.Events().OfType<RunEvent>().Single().FirmwareVersion);
        Assert.AreEqual(new GapEvent(2, 2.1, 25, GapCause.Stall), capture.Events().OfType<GapEvent>().Single());
        var expected = new BeatRow(1.2)
        {
            ReportedSeconds = 1.6,
            RrMs = 800,
            Score = 0.97,
            Label = BeatLabel.Normal,
            IsGood = true,
            HasGoodInterval = true,
            Waves = new WaveTimes(1.128, 1.144, 1.16, 1.176, null, 1.208, 1.224, 1.24, 1.256, 1.272),
        };
        Assert.AreEqual(expected, capture.Events().Beats().ElementAt(1));
        CollectionAssert.AreEqual(
            Enumerable.Range(0, 775).Select(i => i is >= 500 and < 525 ? double.NaN : LinkRig.MicrovoltsAt(i) / 1000.0).ToArray(),
            capture.OpenWaveform().ReadAll());
    }

    [TestMethod]
    public void AFlippedBitAnywhereCostsAtMostItsFrameAndIsReported()
    {
        byte[] file = Frames.Captured(Stream, Start);
        Capture clean = Frames.CaptureOf(file);
        var known = clean.Events().Select(Frames.Text).ToHashSet();
        Assert.IsNull(clean.Damage);

        for (int at = 0; at < file.Length; at++)
        {
            byte[] damaged = [.. file];
            damaged[at] ^= (byte)(1 << (at % 8));
            Capture capture = Frames.CaptureOf(damaged);

            var events = capture.Events().Select(Frames.Text).ToHashSet();
            Assert.IsTrue(events.IsSubsetOf(known) && events.Count >= known.Count - 1, $"byte {at}");
            Assert.AreEqual((250, Start), (capture.Info.RateHz, capture.Info.StartTime?.Instant), $"byte {at}");
            Assert.IsNotNull(capture.Damage, $"byte {at}");
        }
    }

    [TestMethod]
    public void ADiskThatFillsAtAnyByteLeavesAReadableFileOrAClearError()
    {
        byte[] whole = Frames.Captured(Stream, Start);
        string[] events = [.. Frames.CaptureOf(whole).Events().Select(Frames.Text)];
        int firstReadable = Frames.Split(whole).Take(3).Sum(frame => frame.Length);

        for (int room = 0; room < whole.Length; room += 3)
        {
            var disk = new FillingDisk(room);
            Assert.ThrowsExactly<IOException>(() =>
            {
                var writer = new CaptureWriter(disk, Start);
                Array.ForEach([.. Stream.Chunk(50)], piece => writer.Write(piece));
                writer.Finish();
            });

            if (room < firstReadable)
            {
                Assert.ThrowsExactly<HolterException>(() => Frames.CaptureOf(disk.ToArray()));
                continue;
            }

            Capture capture = Frames.CaptureOf(disk.ToArray());
            int wholeFrames = Frames.Split(whole[..room])
                .Count(frame => Frames.TypeOf(frame) is > FrameType.Description and < FrameType.CaptureHeader);
            CollectionAssert.AreEqual(events[..(1 + wholeFrames)], capture.Events().Select(Frames.Text).ToArray());
            Assert.AreEqual((250, Start), (capture.Info.RateHz, capture.Info.StartTime?.Instant));
            Assert.Contains("cut short", capture.Damage!);
        }
    }

    [TestMethod]
    public void ALostBlockIsAGapOfItsExactLength()
    {
        List<byte[]> frames = Frames.Split(Stream);
        SamplesEvent lost = LinkRig.Decode(Stream).OfType<SamplesEvent>().ElementAt(2);
        frames.Remove(frames.Where(frame => Frames.TypeOf(frame) == FrameType.Samples).ElementAt(2));

        Capture capture = Frames.CaptureOf([.. frames.SelectMany(frame => frame)]);

        CollectionAssert.AreEqual(
            Enumerable.Range((int)Math.Round(lost.Seconds * 250), lost.Millivolts.Length).ToArray(),
            capture.OpenWaveform().ReadAll().Index()
                .Where(sample => double.IsNaN(sample.Item)).Select(sample => sample.Index).ToArray());
        Assert.AreEqual("frames missing: 1. The rest is intact.", capture.Damage);
    }

    [TestMethod]
    public void AChangeOfRateGivesOneWaveformAtTheHigherRate()
    {
        LinkRig rig = new LinkRig(waveform: true).Run(2);
        rig.BeginRun(500);

        using IRecording waveform = Frames.CaptureOf([.. rig.Run(2).Drain().UartBytes]).OpenWaveform();

        double[] samples = waveform.ReadAll();
        Assert.AreEqual((500, 2500), (waveform.Info.RateHz, samples.Length));
        Assert.AreEqual(-199.685, samples[21], 1e-9);
        Assert.IsTrue(samples[1000..1500].All(double.IsNaN));
        Assert.AreEqual(LinkRig.MicrovoltsAt(21) / 1000.0, samples[1521]);
    }

    [TestMethod]
    public void WithoutAWaveformTheBeatsAreStillThere()
    {
        Capture capture = Frames.CaptureOf(Frames.Captured(new LinkRig().Run(20).Drain().UartBytes));

        Assert.HasCount(25, capture.Events().Beats().Where(row => row.Waves.TPeak is not null));
        Assert.Contains("no waveform", Assert.ThrowsExactly<HolterException>(capture.OpenWaveform).Message);
    }

    [TestMethod]
    public void OtherFilesAndNewerVersionsAreRefusedByName()
    {
        byte[] newer = Frames.Make(FrameType.CaptureHeader, 0, 0, [.. "NanoHolter"u8, 2, 0]);

        Assert.Contains("not a NanoHolter capture", RefusalOf([.. "time,ecg\n0,1\n"u8]));
        Assert.Contains("version 2", RefusalOf([.. newer, .. Stream]));
    }

    private static string RefusalOf(byte[] file) => Assert.ThrowsExactly<HolterException>(() => Frames.CaptureOf(file)).Message;

    private sealed class FillingDisk(int roomBytes) : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            int count = Math.Min(buffer.Length, roomBytes - (int)Length);
            Write(buffer.ToArray(), 0, count);
            if (count < buffer.Length)
            {
                throw new IOException("No space left on device");
            }
        }
    }
}
