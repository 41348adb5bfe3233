using Holter.Formats.Captures;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Tests.Captures;

/// <summary>Frames as each version of the protocol sent them. Add a sample for a new version, and never change one.</summary>
[TestClass]
public sealed class StoredFrameTests
{
    // One frame of each type that a device sends.
    private static readonly string[] Version1 =
    [
        "A5010D3412010000000090D00300E8030000000100CDAB00002BC678A1",
        "A50106341203E8030000C800613064000100F5080972",
        "A50104341205E8030000004B00000200DED40E9E",
        "A50114341204E8030000CEFFDAFFE7FFF6FF008006000C00280041005800030031B3B334",
        "A501063412094C040000D00F0609C30104009BF44256",
        "A5010434120850040000007D000005003CE4FACD",
        "A50125341202E2040000030073000802FA00F0A807007D00000030750000010000000200000003000400000100CDAB0600423CCA2D",
        "A5010434120AE20400000082090007007DECCF9A",
        "A50104341206140500000400000008008664DB30",
        "A5010434120714050000030000000900BFBA4BF5",
    ];

    // What version 1 has gained since: a longer description and status, and clock, marker and episode frames.
    private static readonly string[] Version1WithEpisodes =
    [
        "A501193412010000000090D00300E8030000000100CDAB32006400D0070000030000000000C05C4356",
        "A50127341202E2040000030073000802FA00F0A807007D00000030750000010000000200000003000400000100CDAB00020600661A8D19",
        "A5010834120BD804000020855F00000000000800672D1BF5",
        "A5010434120C14050000000100000900E5669E6D",
        "A5011434120D280A0000090178000E000000EE020000C4090000B00400000A0069437923",
    ];

    [TestMethod]
    public void TheFramesAddedToVersion1KeepTheirMeaning()
    {
        byte[] bytes = Convert.FromHexString(string.Concat(Version1WithEpisodes));
        var events = new List<StreamEvent>();
        var limits = new AnalysisSettings { BradycardiaBpm = 0, TachycardiaBpm = 0, PauseMs = 0, VentricularRunBeats = 0 };
        (uint Index, long Microseconds) clock = default;

        new StreamDecoder(events.Add).Add(bytes);
        new FrameSplitter(frame =>
        {
            if (frame.Type == FrameType.Clock && ClockFrames.Read(frame, out long microseconds))
            {
                clock = (frame.SampleIndex, microseconds);
            }
            else if (frame.Type == FrameType.Description)
            {
                Assert.IsTrue(RunDescription.ReadLimits(frame, limits));
            }
        }).Add(bytes);

        Assert.AreEqual((1240u, 6_260_000L), clock);
        Assert.AreEqual(
            (50, 100, 2000, 3), (limits.BradycardiaBpm, limits.TachycardiaBpm, limits.PauseMs, limits.VentricularRunBeats));
        Assert.AreEqual(1 << (int)EpisodeKind.Tachycardia, events.OfType<StatusEvent>().Single().OpenEpisodes);
        CollectionAssert.AreEqual(
            new EpisodeEvent[]
            {
                new(EpisodeKind.Marker, 5.2, 5.2) { ReportedSeconds = 5.2 },
                new(EpisodeKind.Tachycardia, 3, 10) { ReportedSeconds = 4.8, BeatCount = 14, MeanBpm = 120 },
            },
            events.OfType<EpisodeEvent>().ToArray());
    }

    [TestMethod]
    public void TheDevicesFramesOfVersion1KeepTheirMeaning()
    {
        var events = new List<StreamEvent>();
        new StreamDecoder(events.Add).Add(Convert.FromHexString(string.Concat(Version1)));
        T Only<T>() => events.OfType<T>().Single();

        var beat = new BeatRow(4) { ReportedSeconds = 4.4, RrMs = 800, Score = 0.97, Label = BeatLabel.Normal, IsGood = true };
        var waves = new WaveTimes(3.8, 3.848, 3.9, 3.96, null, 4.024, 4.048, 4.16, 4.26, 4.352);
        DeviceStatus status = Only<StatusEvent>().Status;
        Assert.AreEqual(new RunEvent(0, 250, new Version(0, 1, 0), 0xABCD, IsRestart: false), Only<RunEvent>());
        Assert.AreEqual(new BeatEvent(beat with { HasGoodInterval = true }), Only<BeatEvent>());
        Assert.AreEqual(new RhythmNotice(4, RhythmEvent.HeartRate, 75), Only<RhythmNotice>());
        Assert.AreEqual(new WavesEvent(4, waves), Only<WavesEvent>());
        CollectionAssert.AreEqual(new[] { 1, 1.003, 0.998, 0.9 }, Only<SamplesEvent>().Millivolts);
        Assert.AreEqual(new GapEvent(4.416, 4.916, 125, GapCause.Stall), Only<GapEvent>());
        Assert.AreEqual((0x73, 520, 125, 4), (status.ChipId, status.LoadPermille, status.LostSamples, status.LinkErrors));
        Assert.AreEqual(new ReplyEvent(5, FrameType.Waveform, 9, CommandResult.Accepted), Only<ReplyEvent>());
        Assert.AreEqual(new StateEvent(5.2, SignalState.LeadOff), Only<StateEvent>());
        Assert.AreEqual(new LeadOffEvent(5.2, 0b11), Only<LeadOffEvent>());
    }

    [TestMethod]
    [DataRow(25, 32_768, true)]
    [DataRow(50, 32_768, true)]
    [DataRow(520, 32_768, false)]
    [DataRow(0, 30_000, false)]
    public void TheFirstReleasesVirtualBoardIsKnownByItsStatus(int loadPermille, int freeHeapBytes, bool isSimulated)
    {
        byte[] status = new byte[37];
        BitConverter.TryWriteBytes(status.AsSpan(4), (ushort)loadPermille);
        BitConverter.TryWriteBytes(status.AsSpan(16), freeHeapBytes);
        byte[] stream = [.. Convert.FromHexString(Version1[0]), .. Frames.Make(FrameType.Status, 250, 1, status)];
        var events = new List<StreamEvent>();

        new StreamDecoder(events.Add).Add(stream);

        Assert.AreEqual(isSimulated, events.OfType<StatusEvent>().Single().IsSimulated);
    }

    [TestMethod]
    public void ACommandOfVersion1KeepsItsMeaning()
    {
        var commands = new List<(FrameType Type, int Argument, int Sequence)>();
        new FrameSplitter(frame => commands.Add((frame.Type, CommandFrames.ReadArgument(frame), frame.Sequence)))
            .Add(Convert.FromHexString("A50102000082000000000100090015AC33B6"));

        Assert.AreEqual((FrameType.Waveform, 1, 9), commands.Single());
    }
}
