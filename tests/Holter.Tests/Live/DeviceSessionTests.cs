using Holter.Board;
using Holter.Datasets.Synthetic;
using Holter.Formats.Captures;
using Holter.Live.Devices;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Tests.Live;

/// <summary>Recordings too long or too unlucky to make in real time.</summary>
[TestClass]
public sealed class DeviceSessionTests
{
    private static readonly DateTimeOffset Start = new(2026, 3, 14, 8, 0, 0, TimeSpan.Zero);

    [TestMethod]
    [DataRow(1.005)]
    [DataRow(0.995)]
    public async Task WithTheChipsClockOffForADayTimesOfDayStayWithinASecond(double trueSecondsPerChipSecond)
    {
        const int DaySeconds = 86_400;
        var random = new Random(1);
        IEnumerable<(double, byte[])> ABeatEachSecond()
        {
            var frame = new FrameWriter(FrameLayout.LongestPayload, new NoPacer());
            new RunDescription { RateMillihertz = 250_000, NanovoltsPerUnit = 1000 }.Write(frame, 0);
            yield return (0, frame.ToArray());
            for (int second = 1; second <= DaySeconds; second++)
            {
                // Every frame is late, and now and then the computer is busy for seconds.
                double delay = 0.02 + (0.2 * random.NextDouble()) + (second % 500 < 3 ? 3 - (second % 500) : 0);
                BeatFrames.WriteBeat(frame, new Beat { SampleIndex = second * 250L, RrSamples = 250, IsGood = true }, 0);
                yield return ((second * trueSecondsPerChipSecond) + delay, frame.ToArray(second));
            }
        }

        using var disk = new Disk(int.MaxValue);
        await RecordAsync(ABeatEachSecond(), disk);

        Capture capture = disk.Read();
        double[] errors = [.. capture.Events().Beats().Select((beat, i) =>
            (capture.Info.StartTime.Instant!.Value - Start).TotalSeconds + beat.TimeSeconds
            - ((i + 1) * trueSecondsPerChipSecond))];
        Assert.HasCount(DaySeconds, errors);
        Assert.IsLessThan(1, errors.Max(Math.Abs));
        Assert.AreEqual(250 / trueSecondsPerChipSecond, capture.Info.RateHz, 0.01);
    }

    [TestMethod]
    public async Task AFullDiskEndsTheRecordingWithAnErrorAndLeavesItReadable()
    {
        using var disk = new Disk(10_001);

        var failure = await Assert.ThrowsExactlyAsync<HolterException>(() => RecordAsync(BoardOutput(), disk));

        Assert.Contains("No space left on device. What was recorded so far can be read.", failure.Message);
        Capture capture = disk.Read();
        Assert.Contains("cut short", capture.Damage);
        Assert.AreEqual(250, capture.Info.RateHz);
        Assert.AreEqual(0, (capture.Info.StartTime.Instant!.Value - Start).TotalSeconds, 0.2);
        Assert.IsGreaterThan(5, capture.DurationSeconds);
        Assert.AreEqual(capture.DurationSeconds, capture.Events().Beats().Count(), 1.5);
    }

    [TestMethod]
    public async Task ALongerOldFileIsReplacedWhole()
    {
        using var disk = new Disk(int.MaxValue);
        disk.Write(new byte[1_000_000]);
        disk.Position = 0;

        await RecordAsync(BoardOutput(), disk);

        Assert.IsNull(disk.Read().Damage);
        Assert.AreEqual(60, disk.Read().DurationSeconds, 0.1);
    }

    [TestMethod]
    public async Task BytesAreSavedEvenIfShowingThemFails()
    {
        using var disk = new Disk(int.MaxValue);
        byte[] all = [.. BoardOutput().SelectMany(arrival => arrival.Item2)];

        await Assert.ThrowsExactlyAsync<InvalidOperationException>(
            () => RecordAsync([(60, all)], disk, _ => throw new InvalidOperationException()));

        Assert.AreEqual(60, disk.Read().DurationSeconds, 0.1);
    }

    private static IEnumerable<(double, byte[])> BoardOutput()
    {
        var board = new VirtualBoard(SyntheticEcg.Base.Open(), new BoardOptions { StreamsWaveform = true });
        while (board.Step())
        {
            yield return (board.InputSeconds, board.Output.ToArray());
        }
    }

    private static async Task RecordAsync(
        IEnumerable<(double Seconds, byte[] Bytes)> arrivals, Stream disk, Action<StreamEvent> show = null)
    {
        using var stop = new CancellationTokenSource();
        using IEnumerator<(double, byte[])> next = arrivals.GetEnumerator();
        var link = new ScriptedLink(next, stop);
        var session = new DeviceSession(link, link, show ?? (_ => { })) { Capture = new CaptureFile("day.holter", disk, Start) };
        await session.RunAsync(stop.Token);
    }

    /// <summary>A link whose reads move the clock on to the time of each arrival.</summary>
    private sealed class ScriptedLink(IEnumerator<(double Seconds, byte[] Bytes)> arrivals, CancellationTokenSource ended)
        : TimeProvider, IDeviceLink
    {
        private TimeSpan _now;

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => _now.Ticks;

        public override DateTimeOffset GetUtcNow() => Start + _now;

        public ReadOnlySpan<byte> Read()
        {
            if (!arrivals.MoveNext())
            {
                ended.Cancel();
                return [];
            }

            _now = TimeSpan.FromSeconds(Math.Max(_now.TotalSeconds, arrivals.Current.Seconds));
            return arrivals.Current.Bytes;
        }

        public void Send(byte[] command)
        {
        }
    }

    /// <summary>Takes what fits of the write that fills it, as a file system does.</summary>
    private sealed class Disk(int sizeBytes) : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            int room = (int)Math.Min(buffer.Length, sizeBytes - Length);
            Write(buffer.ToArray(), 0, room);
            if (room < buffer.Length)
            {
                throw new IOException("No space left on device : 'day.holter'");
            }
        }

        public Capture Read() => new("day.holter", () => new MemoryStream(ToArray()));
    }
}
