using Holter.Board;
using Holter.Board.Chip;
using Holter.Signals;

namespace Holter.Tests.Board;

/// <summary>The virtual chip's input, seen in the waveform that leaves the UART.</summary>
[TestClass]
public sealed class InputStageTests
{
    [TestMethod]
    [DataRow(250, 10)]
    [DataRow(250, 40)]
    [DataRow(250, 65)]
    [DataRow(500, 40)]
    public void AToneDroopsAsInTheDataSheetAndIsNotDelayed(int sps, int hz)
    {
        double[] tone = [.. Enumerable.Range(0, 2 * sps).Select(i => double.SinPi(2.0 * hz * i / sps))];
        double gain = Math.Pow(double.SinPi((double)hz / sps) / (Math.PI * hz / sps), 3);
        var options = new BoardOptions { SamplesPerSecond = sps, Stalls = [new(1, 50)] };

        var run = new BoardRun(tone, options, (0, board => board.Chip.Input.HasDroop = true));

        var errors = run.Waveform().Skip(1).SkipLast(1).Select(sample => Math.Abs(sample.Mv - (gain * tone[sample.Index])));
        Assert.IsLessThan(0.015, errors.Max());
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void AnOpenElectrodeRampsToItsRailAndSetsTheBitASecondLater(bool rampsDown)
    {
        var run = new BoardRun(new double[250 * 6], null, (0, board => board.Chip.Faults.Breaks.Add(new(2, 2, rampsDown))));

        var towardsRail = run.Waveform().ToDictionary(sample => sample.Index, sample => rampsDown ? -sample.Mv : sample.Mv);
        Assert.AreEqual(140, towardsRail[525], delta: 0.1);
        Assert.AreEqual(403.3, towardsRail[575], delta: 0.1);
        Assert.AreEqual(3, run.All<LeadOffEvent>()[0].Seconds, delta: 0.01);
        Assert.AreEqual(0, towardsRail[1200], delta: 0.01);
    }

    [TestMethod]
    public void AShortBreakNeverSetsTheBit()
    {
        var run = new BoardRun(new double[250 * 4], null, (0, board => board.Chip.Faults.Breaks.Add(new(2, 0.062))));

        Assert.AreEqual(84, run.Waveform().Max(sample => sample.Mv), delta: 0.1);
        Assert.IsEmpty(run.All<LeadOffEvent>());
    }
}
