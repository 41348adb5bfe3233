using System.Globalization;
using Holter.Analysis;
using Holter.Board;
using Holter.Datasets.Synthetic;
using Holter.Formats;
using Holter.Formats.Captures;
using Holter.Signals;

namespace Holter.Tests.Cli;

[TestClass]
public sealed class SimulateTests : IDisposable
{
    private static readonly SyntheticEcg Ecg = SyntheticEcg.Base with { Seconds = 10, RateHz = 360 };

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("250")]
    [DataRow("500")]
    public void BeatsAreOnTheInputsOwnAxis(string sps)
    {
        string input = Write(
            "timed.csv", ["time_s,ecg_mV", .. Ecg.Samples().Select((mv, i) => $"{100 + (i / 360.0):F6},{mv:F4}")]);
        CliRun run = CliRun.Of("simulate", input, "--sps", sps);

        double[][] rows = [.. run.Output.Split('\n')[1..^1].Select(
            line => line.Split(',')[..2].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];
        Assert.HasCount(10, rows, run.Error);
        for (int beat = 0; beat < rows.Length; beat++)
        {
            Assert.AreEqual(100.5 + beat, rows[beat][0], delta: 0.0041);
            Assert.IsInRange(rows[beat][0], 110.001, rows[beat][1]);
        }
    }

    [TestMethod]
    public void ACaptureHoldsTheSameBeatsAndTheWaveformAndIsNotOverwrittenUnasked()
    {
        string input = WriteEcg("ecg.csv"), path = _folder.PathOf("ecg.holter");
        CliRun run = CliRun.Of("simulate", input, "--rate", "360", "--capture", path);

        Capture capture = Capture.Open(path);
        Assert.IsNull(capture.Damage);
        CollectionAssert.AreEqual(run.Output.Split('\n')[1..^1], capture.Events().Beats().Select(BeatTable.Line).ToArray());
        using (IRecording waveform = capture.OpenWaveform())
        {
            Assert.AreEqual(1, waveform.ReadAll()[125], delta: 0.02);
        }

        Assert.Contains("--force", CliRun.Of("simulate", input, "--rate", "360", "--capture", path).Error);
        Assert.AreEqual(0, CliRun.Of("simulate", input, "--rate", "360", "--capture", path, "--force").ExitCode);
    }

    [TestMethod]
    public void ManyInputsGoToAFolderButNotToOneCapture()
    {
        string[] command = ["simulate", WriteEcg("a.csv"), WriteEcg("b.csv"), "--rate", "360"];
        Assert.AreEqual(0, CliRun.Of([.. command, "--out-dir", _folder.PathOf("beats")]).ExitCode);
        Assert.HasCount(11, File.ReadAllLines(_folder.PathOf("beats/b.csv")));
        Assert.Contains("one input", CliRun.Of([.. command, "--capture", _folder.PathOf("x.holter")]).Error);
    }

    [TestMethod]
    public void AFailureIsOneLineAndLeavesNoCapture()
    {
        Assert.Contains("250 or 500", CliRun.Of("simulate", WriteEcg("ecg.csv"), "--sps", "300").Error);
        Assert.AreEqual(1, CliRun.Of("simulate", _folder.PathOf("ecg.csv"), "--capture", _folder.PathOf("x.holter")).ExitCode);
        Assert.HasCount(1, Directory.GetFiles(_folder.Root));
    }

    [TestMethod]
    public void AtTheChipsRateTheBoardFindsWhatDetectFinds()
    {
        SyntheticEcg ecg = SyntheticEcg.Realistic;
        BeatRow[] direct = [.. new DeviceMethod().Detect(ecg.Open())], simulated = [.. new BoardMethod(250).Detect(ecg.Open())];

        Assert.IsGreaterThan(60, direct.Length);
        CollectionAssert.AreEqual(direct.Select(row => row.Label).ToArray(), simulated.Select(row => row.Label).ToArray());
        Assert.IsLessThan(0.0041, direct.Zip(simulated, (a, b) => Math.Abs(a.TimeSeconds - b.TimeSeconds)).Max());
    }

    private string WriteEcg(string name) => Write(name, Ecg.Samples().Select(mv => $"{mv:F4}"));

    private string Write(string name, IEnumerable<string> lines)
    {
        File.WriteAllLines(_folder.PathOf(name), lines);
        return _folder.PathOf(name);
    }
}
