using Holter.Board;
using Holter.Datasets.Synthetic;
using Holter.Formats;
using Holter.Formats.Captures;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Tests.Board;

/// <summary>What a recorder relies on: its clock, its button and LED, and a stream that drops nothing.</summary>
[TestClass]
public sealed class RecorderTests
{
    [TestMethod]
    [DataRow(250, 1.005)]
    [DataRow(500, 0.995)]
    public void EachClockFrameGivesTheTimeOfItsSampleAcrossStallsAndRestarts(int sps, double clockFactor)
    {
        var options = BoardOptions.Recorder with { SamplesPerSecond = sps, Costs = BoardCosts.Esp32(4), Stalls = [new(9, 3000)] };
        var clocks = new List<(long Index, long Microseconds)>();
        var splitter = new FrameSplitter(frame =>
        {
            if (frame.Type == FrameType.Clock && ClockFrames.Read(frame, out long microseconds))
            {
                clocks.Add((frame.SampleIndex, microseconds));
            }
        });

        var run = new BoardRun(
            new double[60 * sps],
            options,
            (0, board => board.Chip.Faults.ClockFactor = clockFactor),
            (0, board => board.Uart.Written += splitter.Add),
            BoardRun.Command(30, FrameType.SelfTest));

        // A restarted chip resumes to the nearest sample.
        double origin = run.Board.Chip.Converter.InputOrigin!.Value, period = 1e6 / sps / clockFactor;
        Assert.IsGreaterThan(12, clocks.Count);
        foreach ((long index, long microseconds) in clocks)
        {
            Assert.AreEqual(origin + (index * period), microseconds, delta: index < 30 * sps ? 500 : 500 + period);
        }
    }

    [TestMethod]
    [DataRow(250)]
    [DataRow(500)]
    public void AFastHeartUnderHumWithManyMarkersDropsNoFrame(int sps)
    {
        double[] ecg = (SyntheticEcg.Realistic with { Bpm = 180, RateHz = sps, Seconds = 60 }).Samples();
        double[] presses = [.. Enumerable.Range(1, 25).Select(press => press * 2.1)];
        var options = BoardOptions.Recorder with { SamplesPerSecond = sps, ButtonPresses = presses };

        var run = new BoardRun([.. ecg.Select((mv, i) => mv + double.SinPi(100.0 * i / sps))], options);

        double[] markers =
            [.. run.All<EpisodeEvent>().Where(episode => episode.Kind == EpisodeKind.Marker).Select(marker => marker.Seconds)];
        Assert.HasCount(presses.Length, markers);
        Assert.IsTrue(markers.Zip(presses).All(pair => pair.First - pair.Second is >= 0 and < 0.6));
        Assert.AreEqual((0, 0, ecg.Length), (run.LastStatus.DroppedFrames, run.AlteredSamples, run.Waveform().Count()));
    }

    [TestMethod]
    [DataRow(FrameType.Stop)]
    [DataRow(FrameType.SelfTest)]
    public void APressWhileTheChipIsHaltedIsStillAMarker(FrameType halt)
    {
        var run = new BoardRun(
            (SyntheticEcg.Base with { Seconds = 16 }).Samples(),
            BoardOptions.Recorder with { ButtonPresses = [5.8] },
            BoardRun.Command(5, halt),
            BoardRun.Command(9, FrameType.Start));

        EpisodeEvent marker = run.All<EpisodeEvent>().Single(episode => episode.Kind == EpisodeKind.Marker);
        Assert.IsTrue(run.Gaps.Single() is { Seconds: < 5.8, EndSeconds: > 5.8 });
        Assert.IsInRange(5.8, 7, marker.Seconds);
    }

    [TestMethod]
    public void TheBurstsOfAnIrregularRhythmDropNoFrame()
    {
        using IRecording recording = Recording.Open(Path.Combine(Needs.Database("mitdb"), "203"));

        DeviceStatus status = new VirtualBoard(recording, BoardOptions.Recorder).Events().OfType<StatusEvent>().Last().Status;

        Assert.AreEqual(0, status.DroppedFrames);
    }

    [TestMethod]
    [DataRow("electrode")]
    [DataRow("chip")]
    [DataRow("stop")]
    public void TheLedOnlyFlashesAndIsDarkOnceContactCannotBeTold(string failure)
    {
        var changes = new List<(double Seconds, bool IsLit)>();

        // The failure comes while the beat of 10.5 s is still being analysed.
        _ = new BoardRun(
            (SyntheticEcg.Base with { Seconds = 16 }).Samples(),
            BoardOptions.Recorder,
            (0, board => board.Controls.LedChanged += (seconds, isLit) => changes.Add((seconds, isLit))),
            failure switch
            {
                "electrode" => (0, board => board.Chip.Faults.Breaks.Add(new(10.6, 10))),
                "chip" => (10.6, board => board.Chip.Faults.IsSilent = true),
                _ => BoardRun.Command(10.5, FrameType.Stop),
            });

        var flashes = changes.Zip(changes.Skip(1)).Where(pair => pair.First.IsLit).ToList();
        Assert.IsGreaterThan(5, flashes.Count);
        Assert.IsTrue(flashes.All(flash => !flash.Second.IsLit && flash.Second.Seconds - flash.First.Seconds < 0.1));
        Assert.IsLessThan(failure == "electrode" ? 11.2 : 10.75, flashes[^1].First.Seconds);
        Assert.IsFalse(changes[^1].IsLit);
    }
}
