#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using Firmware.Tests.Replay;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Firmware.Tests;

[TestClass]
public sealed class WholeLoopTests
{
    private const int RateHz = 250;

    [TestMethod]
    public void StartUpTestsTheChipAndMeasuresItsRate()
    {
        DeviceStatus status = StatusAfter(Pulses(seconds: 2, microvolts: 1000), stalledSamples: 0);

        Assert.IsTrue((status.Activity & DeviceActivity.SelfTestPassed) != 0);
        Assert.AreEqual(0x73, status.ChipId);
        Assert.AreEqual(RateHz, status.MeasuredSps);
    }

    [TestMethod]
    public void ASteadyRhythmIsGoodAndLosesNothing()
    {
        DeviceStatus status = StatusAfter(Pulses(seconds: 10, microvolts: 1000), stalledSamples: 0);

        Assert.AreEqual((int)SignalState.Good, (int)status.SignalState);
        Assert.AreEqual(0, status.LostSamples);
        Assert.AreEqual(0, status.DroppedFrames);
    }

    [TestMethod]
    public void AConstantInputIsFlat()
    {
        DeviceStatus status = StatusAfter(Pulses(seconds: 12, microvolts: 0), stalledSamples: 0);

        Assert.AreEqual((int)SignalState.Flat, (int)status.SignalState);
    }

    [TestMethod]
    public void EachFurtherSampleOfAStallIsCountedAsLost()
    {
        short[] microvolts = Pulses(seconds: 4, microvolts: 1000);
        int lostInShortStall = StatusAfter(microvolts, stalledSamples: 10).LostSamples;

        Assert.AreEqual(lostInShortStall + 40, StatusAfter(microvolts, stalledSamples: 50).LostSamples);
    }

    private static DeviceStatus StatusAfter(short[] microvolts, int stalledSamples)
    {
        var board = new ReplayBoard(microvolts);
        board.RunTo(microvolts.Length / 2);
        board.Stall(stalledSamples);
        board.RunTo(microvolts.Length);
        return board.Monitor.Status;
    }

    /// <summary>A triangle of 80 ms each second.</summary>
    private static short[] Pulses(int seconds, int microvolts)
    {
        const int HalfWidth = 10;
        short[] samples = new short[seconds * RateHz];
        for (int peak = RateHz / 2; peak < samples.Length; peak += RateHz)
        {
            for (int step = 0; step < HalfWidth; step++)
            {
                samples[peak - step] = samples[peak + step] = (short)(microvolts * (HalfWidth - step) / HalfWidth);
            }
        }

        return samples;
    }
}
