using System.Xml.Linq;
using Holter.Tests.Training;

namespace Holter.Tests.Methods;

[TestClass]
public sealed class MethodCommandTests
{
    [TestMethod]
    [DataRow("quadratic", "[98.97]", "suspicious.svg", "mitdb/104 mitdb/100 mitdb/207")]
    [DataRow("pan-tompkins", "[21.65]", "correlation.svg", "mitdb/209")]
    [DataRow("prominence", "[99.82]", "inverted-t.svg", "ludb/1 ludb/7")]
    [DataRow("ptc", "[0.866]", "pr-t.svg", "ludb/2 ludb/3 ludb/4 ludb/8 ptbxl/")]
    public void ReproducePrintsThePublishedFigureAndDrawsThePlots(string name, string published, string plot, string records)
    {
        if (name == "ptc")
        {
            TrainingSamples.NeedsXGBoost();
        }

        using var data = new ScratchFolder();
        Array.ForEach(records.Split(' '), record => CopyRecord(record, data));
        var run = CliRun.Of("reproduce", name, "--data", data.Root, "--out-dir", data.PathOf("plots"));

        Assert.AreEqual(0, run.ExitCode, run.Error);
        Assert.Contains(published, run.Output);
        Assert.Contains("[1/", run.Error);
        Assert.AreEqual("svg", XDocument.Load(
            Directory.GetFiles(data.PathOf("plots"), plot, SearchOption.AllDirectories).Single()).Root.Name.LocalName);
    }

    [TestMethod]
    [DataRow("nonsense", "Name one of")]
    [DataRow("template", "holter data download mitdb")]
    public void ReproduceNamesWhatIsMissing(string name, string remedy)
    {
        using var data = new ScratchFolder();
        var run = CliRun.Of("reproduce", name, "--data", data.Root);
        Assert.AreEqual((1, ""), (run.ExitCode, run.Output));
        Assert.Contains(remedy, run.Error);
    }

    [TestMethod]
    public void AllLeadsChangesProminenceAndIsRefusedElsewhere()
    {
        string record = Path.Combine(Needs.Database("ludb"), "1");
        var merged = CliRun.Of("detect", record, "--method", "prominence", "--all-leads");
        Assert.AreEqual(0, merged.ExitCode, merged.Error);
        Assert.AreNotEqual(CliRun.Of("detect", record, "--method", "prominence").Output, merged.Output);
        Assert.Contains("--method prominence", CliRun.Of("detect", record, "--all-leads").Error);
    }

    /// <summary>Copies the files of "database/record", or of "database/" its first record's.</summary>
    private static void CopyRecord(string record, ScratchFolder data)
    {
        string[] parts = record.Split('/');
        string source = Needs.Database(parts[0]);
        string name = parts[1] == "" ? Path.GetFileNameWithoutExtension(Directory.GetFiles(source, "*.hea").Min()) : parts[1];
        string target = Directory.CreateDirectory(data.PathOf(parts[0])).FullName;
        foreach (string file in Directory.GetFiles(source, name + ".*"))
        {
            File.WriteAllBytes(Path.Combine(target, Path.GetFileName(file)), File.ReadAllBytes(file));
        }
    }
}
