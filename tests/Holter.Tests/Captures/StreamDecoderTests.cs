using CsCheck;
using Holter.Analysis;
using Holter.Formats.Captures;
using Holter.Signals;
using Holter.Tests.Links;
using NanoHolter.Protocol;

namespace Holter.Tests.Captures;

[TestClass]
public sealed class StreamDecoderTests
{
    private static readonly byte[] Stream = [.. new LinkRig(waveform: true).Run(6).Drain().UartBytes];
    private static readonly string[] Clean = TextsOf(Stream);

    [TestMethod]
    [DataRow(1)]
    [DataRow(7)]
    [DataRow(300)]
    public void ThePiecesThatBytesComeInDoNotMatter(int size)
    {
        var events = new List<StreamEvent>();
        var decoder = new StreamDecoder(events.Add);

        Array.ForEach([.. Stream.Chunk(size)], piece => decoder.Add(piece));

        CollectionAssert.AreEqual(Clean, events.Select(Frames.Text).ToArray());
    }

    [TestMethod]
    public void DroppedFramesAreCountedAndRepeatedOnesChangeNothing()
    {
        List<byte[]> frames = Frames.Split(Stream);
        int[] dropped = [.. Enumerable.Range(10, 40).Where(i => i % 7 == 0 && Frames.TypeOf(frames[i]) != FrameType.Description)];
        var events = new List<StreamEvent>();
        var decoder = new StreamDecoder(events.Add);
        for (int i = 0; i < frames.Count; i++)
        {
            foreach (int again in new[] { i, i, i - 3, i - 20 }.Where(n => n >= 0 && !dropped.Contains(n)))
            {
                decoder.Add(frames[again]);
            }
        }

        Assert.AreEqual(dropped.Length, decoder.MissingFrames);
        CollectionAssert.AreEqual(
            TextsOf(frames.Where((_, i) => !dropped.Contains(i)).SelectMany(frame => frame)),
            events.Select(Frames.Text).ToArray());
        Assert.HasCount(Clean.Length - dropped.Length, events);
    }

    [TestMethod]
    public void TimeRunsOnAcrossTheWrapOfTheSampleIndex()
    {
        const long First = (1L << 32) - 1096;
        LinkRig rig = new LinkRig(waveform: true, firstIndex: First).Run(10).Drain();

        List<StreamEvent> events = rig.UartEvents;

        CollectionAssert.AreEqual(
            rig.BeatIndices.Select(index => (index - First) / 250.0).ToArray(),
            events.OfType<BeatEvent>().Select(beat => beat.Seconds).ToArray());
        Assert.AreEqual(10, events.OfType<SamplesEvent>().Last().EndSeconds, 1e-9);
    }

    [TestMethod]
    public void TheSequenceMayWrapAndMayJumpFarAfterAnOutage()
    {
        var events = new List<StreamEvent>();
        var decoder = new StreamDecoder(events.Add);
        decoder.Add(Frames.Split(Stream)[0]);
        int[] sequences = [30_000, 65_535, 65_536, 65_537];

        Array.ForEach(sequences, sequence => decoder.Add(Frames.Make(FrameType.Beat, sequence * 25L, sequence, [0, 0, 90, 0])));

        Assert.HasCount(4, events.OfType<BeatEvent>());
        Assert.AreEqual(65_537 - 4, decoder.MissingFrames);
    }

    [TestMethod]
    [DataRow(0x4321, 0)]
    [DataRow(0x4321, 1)]
    [DataRow(0x1234, 0)]
    public void ARestartKeepsEveryBeatAndTimeNeverRunsBackwards(int secondRunId, int framesLostAtRestart)
    {
        LinkRig before = new LinkRig(waveform: true).Run(12).Drain();
        LinkRig after = new LinkRig(secondRunId, waveform: true).Run(6).Drain();
        var arrived = Frames.Split(after.UartBytes).Skip(framesLostAtRestart).SelectMany(frame => frame);

        List<StreamEvent> events = LinkRig.Decode([.. before.UartBytes, .. arrived]);

        Assert.AreEqual(
            "False 0, True 13", string.Join(", ", events.OfType<RunEvent>().Select(run => $"{run.IsRestart} {run.Seconds}")));
        Assert.HasCount(before.BeatIndices.Count + after.BeatIndices.Count, events.OfType<BeatEvent>());
        Assert.IsTrue(EachKindIsInOrder(events));
    }

    [TestMethod]
    public void ALateJoinerKeepsWhatCameBeforeTheFirstDescription()
    {
        LinkRig rig = new LinkRig(waveform: true).Run(20);
        int joinedAt = rig.UartBytes.Count + 5;

        List<StreamEvent> events = LinkRig.Decode(rig.Run(8).Drain().UartBytes.Skip(joinedAt));

        Assert.AreEqual(0, events.OfType<SamplesEvent>().First().Seconds);
        Assert.AreEqual(8, events.OfType<SamplesEvent>().Last().EndSeconds, 0.3);
    }

    [TestMethod]
    public void UnknownTypesAndLongerPayloadsArePassedOver()
    {
        var grown = Frames.Split(Stream).SelectMany((frame, i) =>
        {
            FrameType type = Frames.TypeOf(frame);
            byte[] extra = type == FrameType.Samples ? [] : [1, 2, 3];
            long index = BitConverter.ToUInt32(frame, FrameLayout.IndexOffset);
            return Frames.Make(type, index, 2 * i, [.. frame[FrameLayout.HeaderLength..^6], .. extra])
                .Concat(Frames.Make((FrameType)0x42, 1 << 30, (2 * i) + 1, new byte[255]));
        });

        CollectionAssert.AreEqual(Clean, TextsOf(grown));
    }

    [TestMethod]
    public void DamageInventsNoEvent()
    {
        var known = Clean.ToHashSet();
        Gen<byte[]> noise = Gen.OneOf(Gen.Byte, Gen.OneOf<byte>(0xA5, 1, 0xFF)).Array[0, 40];
        Gen.Select(Gen.Int[0, Stream.Length - 1], Gen.Int[0, 40], noise).Array[1, 30].SampleSeeded(
            400,
            edits =>
            {
                List<byte> bytes = [.. Stream];
                foreach ((int at, int removed, byte[] inserted) in edits.Where(edit => edit.Item1 < Stream.Length - 1200))
                {
                    bytes.RemoveRange(at, removed);
                    bytes.InsertRange(at, inserted);
                }

                List<StreamEvent> events = LinkRig.Decode(bytes);
                Assert.IsEmpty(events.Select(Frames.Text).Where(text => !known.Contains(text)));
                Assert.IsTrue(EachKindIsInOrder(events));
            });
    }

    [TestMethod]
    public void ValidFramesOfNonsenseCrashNothing()
    {
        Gen<byte[]> frame = Gen.Select(
            Gen.OneOf(Enum.GetValues<FrameType>()), Gen.OneOf(Gen.UInt, Gen.UInt[0, 5000]), Gen.UShort,
            Gen.Byte.Array[0, 60], Gen.Int[0, 2],
            (type, index, sequence, payload, run) => Frames.Make(type, index, sequence, payload, 0x1234 + run));

        frame.Array[1, 40].SampleSeeded(
            600,
            frames =>
            {
                byte[] file = [.. Frames.Captured(Stream[..400]), .. frames.SelectMany(bytes => bytes)];
                Capture capture = Frames.CaptureOf(file);
                using var waveform = capture.OpenWaveform();
                Assert.IsPositive(waveform.Read(new double[1000]));
                Assert.IsTrue(EachKindIsInOrder([.. capture.Events().Where(decoded => decoded is BeatEvent or SamplesEvent)]));
                IEnumerable<StreamEvent> events = AnalysedInput.Of(capture).Events;
                Assert.AreNotEqual(true, events.Beats().FirstOrDefault()?.HasGoodInterval);
                Assert.IsTrue(events.Episodes().All(episode => episode.HasEnded && episode.DurationSeconds >= 0));
            });
    }

    private static string[] TextsOf(IEnumerable<byte> stream) => [.. LinkRig.Decode(stream).Select(Frames.Text)];

    private static bool EachKindIsInOrder(List<StreamEvent> events) =>
        events.GroupBy(decoded => decoded.GetType())
            .All(kind => kind.Zip(kind.Skip(1)).All(pair => pair.First.Seconds < pair.Second.Seconds));
}
