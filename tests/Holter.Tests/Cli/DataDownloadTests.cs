using System.Security.Cryptography;
using System.Text;

namespace Holter.Tests.Cli;

/// <summary>Every run names a server on loopback: no test reaches the network.</summary>
[TestClass]
public sealed class DataDownloadTests : IDisposable
{
    private const string Folder = "ludb/1.0.1/";
    private const string SignalPath = Folder + "data/1.dat";

    private static readonly byte[] Signal = [.. Enumerable.Range(0, 10_000).Select(index => (byte)(index * index / 7))];

    private readonly ScratchFolder _scratch = new();
    private readonly LoopbackFileServer _server = new();

    public DataDownloadTests()
    {
        string[] names = ["data/1.dat", "data/1.hea", "README", "data/../../1.ii"];
        Array.ForEach(
            names, name => _server.Files[Folder + name] = name == "data/1.dat" ? Signal : Encoding.ASCII.GetBytes(name));
        _server.Files[Folder + "SHA256SUMS.txt"] = Encoding.ASCII.GetBytes(
            string.Concat(
                names.Select(name => $"{Convert.ToHexStringLower(SHA256.HashData(_server.Files[Folder + name]))} {name}\n")));
    }

    private string Target => _scratch.PathOf("ludb/1.dat");

    private int[] SignalRequests =>
        [.. _server.Requests.Where(request => request.Path == SignalPath).Select(request => request.From)];

    public void Dispose()
    {
        _server.Dispose();
        _scratch.Dispose();
    }

    [TestMethod]
    public void OnlyTheWantedFilesComeAndOnlyOnce()
    {
        Assert.Contains("[2/2]", AssertDownloads().Error);
        CollectionAssert.AreEquivalent(
            new[] { "1.dat", "1.hea" },
            Directory.GetFiles(_scratch.Root, "*", SearchOption.AllDirectories).Select(Path.GetFileName).ToArray());
        Assert.Contains("already here", AssertDownloads().Error);
        Assert.HasCount(1, SignalRequests);
    }

    [TestMethod]
    public void DroppedConnectionsResumeWithinARunAndAcrossRuns()
    {
        _server.MostBodyBytes = 2000;
        CliRun failed = Download();
        Assert.AreEqual((1, false), (failed.ExitCode, File.Exists(Target)));
        Assert.Contains("Run again to resume", failed.Error);

        AssertDownloads();
        CollectionAssert.AreEqual(new[] { 0, 2000, 4000, 6000, 8000 }, SignalRequests);
    }

    [TestMethod]
    [DataRow(3000, false, true)]
    [DataRow(3000, true, false)]
    [DataRow(10_000, false, false)]
    [DataRow(10_000, true, false)]
    public void AnyPartialFileEndsAsTheRightOne(int partialBytes, bool isDamaged, bool serverIgnoresRanges)
    {
        Directory.CreateDirectory(_scratch.PathOf("ludb"));
        File.WriteAllBytes(Target + ".part", isDamaged ? new byte[partialBytes] : Signal[..partialBytes]);
        _server.IgnoresRanges = serverIgnoresRanges;
        AssertDownloads();
        CollectionAssert.AreEqual(isDamaged ? new[] { partialBytes, 0 } : [partialBytes], SignalRequests);
    }

    [TestMethod]
    public void AWrongChecksumLeavesNoFile()
    {
        _server.Files[SignalPath] = [1, 2, 3];
        Assert.Contains("checksum is wrong", Download().Error);
        Assert.IsEmpty(Directory.GetFiles(_scratch.PathOf("ludb"), "1.dat*"));
    }

    [TestMethod]
    public void AChangedFileIsKeptAndNamed()
    {
        AssertDownloads();
        File.WriteAllText(Target, "mine");
        Assert.Contains("1.dat differs", Download().Error);
        Assert.AreEqual("mine", File.ReadAllText(Target));
    }

    [TestMethod]
    [DataRow("mitdb", "404")]
    [DataRow("nonesuch", "mitdb")]
    public void AnAbsentDatabaseGetsOneLine(string name, string cause)
    {
        CliRun run = Download(name);
        Assert.AreEqual(1, run.ExitCode);
        Assert.Contains(cause, run.Error.TrimEnd().Split('\n').Single());
    }

    private CliRun Download(string name = "ludb") =>
        CliRun.Of("data", "download", name, "--from", _server.Address, "--data", _scratch.Root);

    private CliRun AssertDownloads()
    {
        CliRun run = Download();
        Assert.AreEqual(0, run.ExitCode, run.Error);
        CollectionAssert.AreEqual(Signal, File.ReadAllBytes(Target));
        return run;
    }
}
