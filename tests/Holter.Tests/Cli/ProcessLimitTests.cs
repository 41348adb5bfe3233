using System.Diagnostics;
using Holter.Datasets.Synthetic;

namespace Holter.Tests.Cli;

/// <summary>What only a process of its own can show: pipes, and limits on file size and memory.</summary>
[TestClass]
[OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
public sealed class ProcessLimitTests : IDisposable
{
    // The runtime's double mapping of code is a file too, and would meet the limit first.
    private const string SmallFiles = "export DOTNET_EnableWriteXorExecute=0; ulimit -f 8;";

    private readonly ScratchFolder _scratch = new();

    public ProcessLimitTests() => File.WriteAllLines(
        _scratch.PathOf("ecg.csv"), (SyntheticEcg.Base with { Seconds = 20 }).Samples().Select(mv => $"{mv:F3}"));

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow("gzip < ecg.csv | holter detect - --rate 250")]
    [DataRow("cat ecg.csv | holter export /dev/stdin --rate 250 --format edf 2> log && holter detect stdin.edf")]
    public void APipeReadsAsTheFileDoes(string script)
    {
        static string Times(string table) => string.Join(' ', table.Split('\n').Select(row => row.Split(',')[0]));

        var fromFile = CliRun.Of("detect", _scratch.PathOf("ecg.csv"), "--rate", "250");
        Assert.AreEqual(Times(fromFile.Output), Times(Shell(script).Output));
    }

    [TestMethod]
    [DataRow("--format wfdb --out-dir out --force")]
    [DataRow("--format csv > printed")]
    public void AWriteThatMeetsASizeLimitGetsOneLineAndLeavesEarlierFiles(string flags)
    {
        string folder = Directory.CreateDirectory(_scratch.PathOf("out")).FullName;
        File.WriteAllText(Path.Combine(folder, "ecg.dat"), "earlier");
        AssertOneLine("a limit on its size", Shell($"{SmallFiles} holter export ecg.csv --rate 250 {flags}"));
        Assert.AreEqual("earlier", File.ReadAllText(Directory.GetFiles(folder).Single()));
    }

    [TestMethod]
    public void TheSignalOfASizeLimitNeverKillsACommandAsItEnds()
    {
        const string Export = "holter export ecg.csv --rate 250 --format wfdb 2> /dev/null";
        Assert.AreEqual("111111", Shell($"{SmallFiles} for run in 1 2 3 4 5 6; do {Export}; printf $?; done").Output);
    }

    [TestMethod]
    public void AMethodThatRunsOutOfMemoryGetsOneLine()
    {
        File.WriteAllText(_scratch.PathOf("day.hea"), "day 1 250\nday.dat 16");
        File.WriteAllBytes(_scratch.PathOf("day.dat"), new byte[20 << 20]);
        AssertOneLine("--method device", Shell("export DOTNET_GCHeapHardLimit=0x4000000; holter detect day --method template"));
    }

    private static void AssertOneLine(string expected, ChildProcess run)
    {
        Assert.AreEqual(1, run.ExitCode, run.Output);
        Assert.Contains(expected, run.Output.TrimEnd().Split('\n').Single());
    }

    private ChildProcess Shell(string script) => ChildProcess.Run(
        new ProcessStartInfo("sh", ["-c", $"holter() {{ dotnet \"$0/holter.dll\" \"$@\"; }}; {script}", AppContext.BaseDirectory])
        {
            WorkingDirectory = _scratch.Root,
        });
}
