namespace Holter.Tests.Cli;

/// <summary>What all the commands that write files have in common.</summary>
[TestClass]
public sealed class OutputTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();
    private readonly SavedEcg _ecg;

    public OutputTests() => _ecg = new SavedEcg(_scratch.PathOf("ecg.csv"), 360);

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow("detect", "ecg.csv")]
    [DataRow("simulate", "ecg.csv")]
    [DataRow("export --format beats", "ecg.csv")]
    [DataRow("report", "ecg.html")]
    public void AResultIsPrintedOrGoesToTheFolderWithAMessage(string command, string fileName)
    {
        string path = Path.Combine(_scratch.PathOf("out"), fileName);
        CliRun saved = CliRun.Of([.. command.Split(' '), _ecg.Path, "--out-dir", _scratch.PathOf("out")]);
        Assert.AreEqual((0, ""), (saved.ExitCode, saved.Output));
        Assert.Contains($"Wrote {path}", saved.Error);
        Assert.AreEqual(File.ReadAllText(path), CliRun.Of([.. command.Split(' '), _ecg.Path]).Output);
    }

    [TestMethod]
    [DataRow("report", "--out", "ecg.hea")]
    [DataRow("report", "--out", "ecg.dat")]
    [DataRow("simulate", "--capture", "ecg.dat")]
    public void NotEvenForceReplacesAFileOfTheInput(string command, string flag, string fileName)
    {
        CliRun.Of("export", _ecg.Path, "--format", "wfdb", "--out-dir", _scratch.Root);
        string path = _scratch.PathOf(fileName);
        byte[] before = File.ReadAllBytes(path);
        Assert.Contains("is the input itself", CliRun.Of(command, _scratch.PathOf("ecg"), flag, path, "--force").Error);
        CollectionAssert.AreEqual(before, File.ReadAllBytes(path));
    }

    [TestMethod]
    public void APathThatCannotBeWrittenIsRefusedWithItsCause()
    {
        Assert.Contains("names no file", CliRun.Of("report", _ecg.Path, "--out", "").Error);
        Assert.Contains("not a folder", CliRun.Of("report", _ecg.Path, "--out", _scratch.Root, "--force").Error);
        Assert.Contains("a folder is needed", CliRun.Of("detect", _ecg.Path, "--out-dir", _ecg.Path).Error);
        Assert.Contains("one of them", CliRun.Of("report", _ecg.Path, "--out", "-", "--out-dir", _scratch.Root).Error);
    }

    [TestMethod]
    public void ACaptureIsReadBackUnderAnyName()
    {
        string path = _scratch.PathOf("night");
        CliRun simulated = CliRun.Of("simulate", _ecg.Path, "--capture", path);
        Assert.Contains($"Wrote {path}", simulated.Error);
        CliRun exported = CliRun.Of("export", path, "--format", "beats");
        Assert.AreEqual((0, simulated.Output), (exported.ExitCode, exported.Output));
    }

    [TestMethod]
    [DataRow("report")]
    [DataRow("export --format beats")]
    public void AWrongRateShowsInTheHeartRateAsItDoesForDetect(string command)
    {
        string path = _scratch.PathOf("bare.txt");
        File.WriteAllLines(path, _ecg.Millivolts.Select(sample => $"{sample}"));
        Assert.Contains("check --rate", CliRun.Of([.. command.Split(' '), path, "--rate", "150"]).Error);
        Assert.DoesNotContain("--rate", CliRun.Of([.. command.Split(' '), path, "--rate", "360"]).Error);
    }
}
