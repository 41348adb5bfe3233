using Holter.Formats.Captures;
using NanoHolter.Analysis;
using NanoHolter.Monitor;
using NanoHolter.Protocol;

namespace Holter.Tests.Captures;

/// <summary>Holds the examples and the tables of docs/protocol.md to the code.</summary>
[TestClass]
public sealed class ProtocolPageTests
{
    private static readonly string[] Page = File.ReadAllLines(Repository.PathOf("docs/protocol.md"));

    [TestMethod]
    public void TheEncoderWritesTheExampleBytes()
    {
        var frame = new FrameWriter(DeviceStatus.FullPayloadLength, new NoPacer());
        frame.SetRun(0x1234);
        var examples = new List<byte[]>();
        void Add(FrameWriter written) => examples.Add(written.ToArray(examples.Count));

        new RunDescription
        {
            RateMillihertz = 250_000,
            NanovoltsPerUnit = 1000,
            FirmwareVersion = 0x000100,
            ModelVersion = 0xABCD,
        }.Write(frame, 0);
        RunDescription.AppendLimits(frame, new AnalysisSettings());
        Add(frame);
        var beat = new Beat { SampleIndex = 1000, RrSamples = 200, ScorePercent = 97, IsGood = true, HasGoodInterval = true };
        BeatFrames.WriteBeat(frame, beat, 100);
        Add(frame);
        EventFrames.Write(frame, FrameType.Rhythm, 1000, (int)RhythmEvent.HeartRate, 75);
        Add(frame);
        int[] offsets = [-50, -38, -25, -10, BeatWaves.Absent, 6, 12, 40, 65, 88];
        var waves = new BeatWaves { BeatSampleIndex = 1000 };
        Array.ForEach(Enum.GetValues<WavePoint>(), point => waves[point] = offsets[(int)point]);
        BeatFrames.WriteWaves(frame, waves);
        Add(frame);
        var block = new SampleBlock(new NoPacer());
        block.Frame.SetRun(0x1234);
        block.Begin(1100);
        Array.ForEach([1000, 1003, 998, 900], sample => block.Add(sample));
        block.End();
        Add(block.Frame);
        EventFrames.Write(frame, FrameType.Gap, 1104, (int)GapCause.Stall, 125);
        Add(frame);
        new DeviceStatus
        {
            Activity = DeviceActivity.Sampling | DeviceActivity.SelfTestPassed,
            ChipId = 0x73,
            LoadPermille = 520,
            MeasuredSps = 250,
            LongestStallMicroseconds = 502_000,
            LostSamples = 125,
            FreeHeapBytes = 30_000,
            DroppedFrames = 1,
            BadSamples = 2,
            ChipRestarts = 3,
            LinkErrors = 4,
            FirmwareVersion = 0x000100,
            ModelVersion = 0xABCD,
        }.Write(frame, 1250);
        frame.Put16(1 << (int)EpisodeKind.Tachycardia);
        Add(frame);
        CommandFrames.WriteReply(frame, 1250, CommandResult.Accepted, FrameType.Waveform, 9);
        Add(frame);
        ClockFrames.Write(frame, 1240, 6_260_000);
        Add(frame);
        EventFrames.Write(frame, FrameType.Marker, 1300, 0, 1);
        Add(frame);
        var episode = new Episode { Kind = EpisodeKind.Tachycardia, HasEnded = true, MeanBpm = 120, BeatCount = 14 };
        (episode.StartSampleIndex, episode.EndSampleIndex) = (750, 2500);
        EpisodeFrames.Write(frame, 2600, episode, 1200);
        Add(frame);
        examples.Add(Commands.Encode(FrameType.Waveform, 1, 9));

        CollectionAssert.AreEqual(
            examples.Select(Convert.ToHexString).ToArray(),
            Page.Where(line => line.StartsWith("A5 01 ", StringComparison.Ordinal))
                .Select(line => line.Replace(" ", "")).ToArray());
    }

    [TestMethod]
    public void EveryFrameTypeHasARow()
    {
        foreach (FrameType type in Enum.GetValues<FrameType>())
        {
            Assert.Contains(line => line.StartsWith($"| `{(int)type:X2}` |", StringComparison.Ordinal), Page, type.ToString());
        }
    }

    [TestMethod]
    public void TheFirmwareHasOneVersion()
    {
        Version product = typeof(FirmwareVersion).Assembly.GetName().Version!;

        Assert.AreEqual(FirmwareVersion.Text, product.ToString(3));
        Assert.AreEqual(FirmwareVersion.Packed, (product.Major << 16) | (product.Minor << 8) | product.Build);
    }
}
