using Firmware.Tests.Replay;
using Holter.Datasets.Synthetic;
using Holter.Formats.Captures;
using Holter.Signals;

namespace Holter.Tests.Replay;

/// <summary>The emulator compares two runs of the replay. This shows that there is something in them to compare.</summary>
[TestClass]
public sealed class ReplayTests
{
    private static readonly SyntheticEcg Ecg = SyntheticEcg.Realistic with { VentricularShare = 0.1, AtrialShare = 0.1 };

    public static short[] Minute() => [.. Ecg.Samples().Select(millivolts => (short)Math.Round(1000 * millivolts))];

    [TestMethod]
    public void TheReplayedMinuteHoldsEveryKindOfResult()
    {
        var events = new List<StreamEvent>();
        var decoder = new StreamDecoder(events.Add);
        decoder.Add(ReplayBoard.Play(Minute()));

        Assert.AreEqual((0, 0), (decoder.SkippedBytes, decoder.MissingFrames));
        Assert.AreEqual(Ecg.Truth().Count(), events.OfType<BeatEvent>().Count(), delta: 2);
        Assert.AreEqual(Ecg.SampleCount, events.OfType<SamplesEvent>().Sum(block => block.Millivolts.Length), delta: 60);
        Assert.ContainsSingle(events.OfType<GapEvent>());
        Assert.IsNotEmpty(events.OfType<WavesEvent>());
        Assert.IsNotEmpty(events.OfType<RhythmNotice>());
    }
}
