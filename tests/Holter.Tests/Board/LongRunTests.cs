using Holter.Board;
using Holter.Datasets.Synthetic;
using Holter.Signals;
using NanoHolter.Protocol;

namespace Holter.Tests.Board;

/// <summary>
/// Runs at 500 SPS in the middle of which the stream's index, the pulse counter and 32 bits of the clock all wrap.
/// </summary>
[TestClass]
public sealed class LongRunTests
{
    private const int Sps = 500;

    [TestMethod]
    public void AMinuteAcrossTheWraps() => RunAcrossTheWraps(seconds: 60);

    [TestMethod]
    public void AWeekAcrossTheWraps()
    {
        if (Environment.GetEnvironmentVariable("HOLTER_WEEK") != "1")
        {
            Assert.Inconclusive("Skipped: takes minutes; set HOLTER_WEEK=1 to run it.");
        }

        RunAcrossTheWraps(seconds: 7 * 24 * 3600);
    }

    private static void RunAcrossTheWraps(int seconds)
    {
        long halfSamples = seconds / 2L * Sps;
        var options = new BoardOptions
        {
            SamplesPerSecond = Sps,
            StreamsWaveform = true,
            Configure = settings => settings.FirstSampleIndex = (1L << 32) - halfSamples,
        };
        using IRecording ecg = (SyntheticEcg.Base with { Seconds = seconds, RateHz = Sps }).Open();
        var board = new VirtualBoard(ecg, options);
        board.Processor.CounterError = _ => (int)(int.MaxValue - halfSamples);
        board.Processor.UptimeOffsetMicroseconds = (1000L << 32) - (seconds / 2 * 1_000_000L);

        long beats = 0, waves = 0, samples = 0;
        foreach (StreamEvent decoded in board.Events())
        {
            switch (decoded)
            {
                case BeatEvent beat:
                    Assert.AreEqual(beats + 0.5, beat.Seconds, delta: 0.0021);
                    Assert.AreEqual(beats++ == 0 ? null : 1000, beat.Row.RrMs);
                    break;
                case WavesEvent:
                    waves++;
                    break;
                case SamplesEvent block:
                    Assert.AreEqual(samples, Math.Round(block.Seconds * Sps));
                    samples += block.Millivolts.Length;
                    break;
                case GapEvent gap:
                    Assert.Fail($"Unexpected {gap}");
                    break;
            }
        }

        DeviceStatus status = board.Monitor.Status;
        Assert.AreEqual((seconds, seconds), (beats, waves));
        Assert.IsGreaterThanOrEqualTo((long)seconds * Sps, samples);
        Assert.AreEqual((0, 0, 0, 0), (status.LostSamples, status.BadSamples, status.ChipRestarts, status.DroppedFrames));
    }
}
