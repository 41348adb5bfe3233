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

    public DataDownloadTests() =>
        Publish(Folder, "SHA256SUMS.txt", ["data/1.dat", "data/1.hea", "README", "data/../../1.ii"]);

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
    [DataRow("svdb", "svdb/1.0.0/", "859.dat 859.atr", "860.dat 859.xws")]
    [DataRow("nsrdb", "nsrdb/1.0.0/", "16265.dat 16539.hea", "16773.dat")]
    [DataRow("qtdb", "qtdb/1.0.0/", "sel102.q1c sel16539.dat", "sel102.pu0 sel100.dat sele0104.dat")]
    [DataRow("afdb", "afdb/1.0.0/", "00735.hea 04015.qrs 04015.atr", "04015.dat 05091.qrsc old/04015.hea")]
    [DataRow("ltafdb", "ltafdb/1.0.0/", "00.atr 208.hea", "00.dat 00.qrs")]
    [DataRow("vfdb", "vfdb/1.0.0/", "418.dat 615.atr", "418.hea-")]
    [DataRow("cudb", "cudb/1.0.0/", "cu01.dat cu15.atr", "cu16.dat")]
    [DataRow("cinc2017", "challenge-2017/1.0.0/training/", "A00/A00001.mat A05/A05000.hea REFERENCE-v3.csv", "A05/A05001.mat")]
    public void EachDatabaseGivesThePartThatIsUsed(string name, string folder, string wanted, string unwanted)
    {
        Publish(folder, name == "cinc2017" ? "SHA256SUMS" : "SHA256SUMS.txt", $"{wanted} {unwanted}".Split(' '));

        Assert.AreEqual(0, Download(name).ExitCode);
        CollectionAssert.AreEquivalent(
            Array.ConvertAll(wanted.Split(' '), Path.GetFileName),
            Array.ConvertAll(Directory.GetFiles(_scratch.PathOf(name)), Path.GetFileName));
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

    private void Publish(string folder, string checksumList, string[] names)
    {
        byte[] Content(string name) => name == "data/1.dat" ? Signal : Encoding.ASCII.GetBytes(name);

        Array.ForEach(names, name => _server.Files[folder + name] = Content(name));
        _server.Files[folder + checksumList] = Encoding.ASCII.GetBytes(
            string.Concat(names.Select(name => $"{Convert.ToHexStringLower(SHA256.HashData(Content(name)))} {name}\n")));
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
