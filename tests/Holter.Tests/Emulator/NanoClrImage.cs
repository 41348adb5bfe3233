using System.Text.Json.Nodes;

namespace Holter.Tests.Emulator;

/// <summary>The firmware and its tests as PE files, in a scratch folder, with the official tools to make and run them.</summary>
internal sealed class NanoClrImage : IDisposable
{
    public const string TestAssembly = "NFUnitTest";
    public const string Launcher = "nanoFramework.UnitTestLauncher";

    private const string TestFramework = "nanoFramework.TestFramework";
    private const string Help = "see docs/emulator.md";

    private readonly string _nanoClr = Setting("HOLTER_NANOCLR") ?? Needs.Program("nanoclr", $"or HOLTER_NANOCLR; {Help}");

    private readonly string _metadataProcessor =
        Setting("HOLTER_MDP") ?? Needs.Program("nanoFramework.Tools.MetadataProcessor", $"or HOLTER_MDP; {Help}");

    private readonly string _testFrameworkFolder = FindTestFramework();
    private readonly DeviceBuilder _builder = new();
    private readonly List<string> _libraries = [];

    public NanoClrImage()
    {
        string project = Repository.PathOf("tests/Firmware.Tests/Firmware.Tests.nfproj");
        Succeeds(_builder.Build(project, $"TestFrameworkFolder={_testFrameworkFolder}"));
        string[] ours = Directory.GetFiles(Path.GetDirectoryName(AssemblyPath(TestAssembly)), "*.dll");
        _libraries.AddRange([CoreLibrary(), Path.Combine(_testFrameworkFolder, $"{TestFramework}.dll"), .. ours]);
        Array.ForEach(ours, ConvertToPe);
    }

    public string AssemblyPath(string name) => _builder.AssemblyPath(name);

    /// <summary>The lines that the test framework's launcher prints.</summary>
    public string[] RunTests() => Run(Path.Combine(_testFrameworkFolder, $"{Launcher}.exe"));

    /// <summary>The lines that a program prints, which may use the firmware's tests and their fakes.</summary>
    public string[] RunProgram(string source)
    {
        const string Name = "Program";
        Succeeds(_builder.Compile(Name, source, "Exe", TestAssembly));
        ConvertToPe(AssemblyPath(Name));
        return Run(AssemblyPath(Name));
    }

    public void Dispose() => _builder.Dispose();

    private static string Setting(string name)
    {
        string path = Environment.GetEnvironmentVariable(name);
        Assert.IsTrue(string.IsNullOrEmpty(path) || Path.Exists(path), $"{name} names '{path}', which is not there; {Help}.");
        return string.IsNullOrEmpty(path) ? null : Path.GetFullPath(path);
    }

    private static string FindTestFramework()
    {
        string folder = Setting("HOLTER_TESTFRAMEWORK") ?? Repository.PathOf($"packages/{TestFramework}.3.0.77/lib");
        if (!File.Exists(Path.Combine(folder, $"{Launcher}.pe")))
        {
            Assert.Inconclusive($"Skipped: needs the {TestFramework} package in {folder} (or HOLTER_TESTFRAMEWORK; {Help}).");
        }

        return folder;
    }

    private static string CoreLibrary()
    {
        string project = Repository.PathOf("host-tools/Holter.Firmware/Holter.Firmware.csproj");
        string json = Succeeds(ChildProcess.Run("dotnet", "msbuild", project, "-target:GetCoreLibrary", "-getItem:CoreLibrary"));
        return (string)JsonNode.Parse(json)["Items"]["CoreLibrary"][0]["FullPath"];
    }

    private static string Succeeds(ChildProcess run)
    {
        Assert.AreEqual(0, run.ExitCode, run.Output);
        return run.Output;
    }

    private static string PeOf(string assembly) => Path.ChangeExtension(assembly, ".pe");

    private void ConvertToPe(string assembly)
    {
        string log = Succeeds(ChildProcess.Run(_metadataProcessor, [
            .. _libraries.SelectMany(library => new[] { "-loadhints", Path.GetFileNameWithoutExtension(library), library }),
            "-parse", assembly, "-compile", PeOf(assembly), "false"]));

        // It can fail and still exit with 0.
        Assert.IsTrue(File.Exists(PeOf(assembly)) && !log.Contains("Exception minimizing"), log);
    }

    private string[] Run(string program)
    {
        string output = Succeeds(ChildProcess.Run(_nanoClr, ["run", "--assemblies", .. _libraries.Append(program).Select(PeOf)]));

        // nanoclr exits with 0 after a failure to link, and after an unhandled exception: only what is printed tells.
        string[] lines = output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        Assert.IsTrue(lines.Contains("Ready.") && lines.Contains("Done."), output);
        return lines[(Array.IndexOf(lines, "Ready.") + 1)..Array.LastIndexOf(lines, "Done.")];
    }
}
