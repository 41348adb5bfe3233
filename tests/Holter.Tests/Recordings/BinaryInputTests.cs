using System.Text;
using Holter.Formats;
using Holter.Signals;
using static Holter.Tests.Recordings.BinaryFiles;
using static Holter.Tests.Recordings.TextInputTests;

namespace Holter.Tests.Recordings;

/// <summary>MATLAB, NumPy, ISHNE and gzip.</summary>
[TestClass]
public sealed class BinaryInputTests
{
    private static readonly double[] Seconds = [.. Clean.Select((_, n) => n / 250.0)];
    private static readonly short[] Microvolts = [.. Clean.Select(mv => (short)Math.Round(mv * 1000))];
    private static readonly short[] TwoLeads = [.. Microvolts.SelectMany(uv => new[] { uv, (short)-uv })];

    private static readonly Dictionary<string, byte[]> Files = new()
    {
        ["level4.mat"] = [.. Mat4("fs", 1, [250]), .. Mat4("val", 1, Clean)],
        ["time.mat"] = Mat5(Matrix("t", 1, Seconds), Matrix("peaks", 1, 5, 255, 505), Matrix("signal", Clean.Length, Clean)),
        ["struct.mat"] = Mat5(
            Compressed(Struct("ECG", "data", Matrix("", 1, [.. Microvolts.Select(uv => (double)uv)]))),
            Compressed(Matrix("ppg", 1, [.. Seconds, .. Seconds])),
            Compressed(Text("units", "uV")),
            Compressed(Matrix("Fs", 1, 250))),
        ["rows.npy"] = Npy("<f8", "2000, 2", Bytes([.. Seconds.Zip(Clean).SelectMany(row => new[] { row.First, row.Second })])),
        ["fortran.npy"] = Npy("<f8", "2000, 2", Bytes([.. Seconds, .. Clean]), isFortran: true),
        ["named.npz"] = Npz(
            ("ecg_uV", Npy(">i2", "1, 2000, 1", [.. Bytes(Microvolts).Chunk(2).SelectMany(Enumerable.Reverse)])),
            ("fs", Npy("<i8", "", Bytes(250L)))),
        ["holter.ecg"] = Ishne(TwoLeads),
        ["text.csv.gz"] = Gzip(Encoding.UTF8.GetBytes(WithSeconds)),
        ["two members"] =
            [.. Gzip(Encoding.UTF8.GetBytes(WithSeconds[..999])), .. Gzip(Encoding.UTF8.GetBytes(WithSeconds[999..]))],
        ["holter.ecg.gz"] = Gzip(Ishne(TwoLeads)),
    };

    public static IEnumerable<string> Names => Files.Keys;

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void AFileGivesItsSamplesAndRateWithNoFlag(string name)
    {
        var run = InputRun.OfBytes(name, Files[name]);
        run.AssertSamples(Clean);
        Assert.AreEqual((name.Split('.')[0], 250.0, ""), (run.Info.Name, run.Info.RateHz, run.Warnings));
    }

    [TestMethod]
    [DataRow("level4.mat")]
    [DataRow("struct.mat")]
    [DataRow("rows.npy")]
    [DataRow("named.npz")]
    [DataRow("text.csv.gz")]
    public void AFileThatIsCutShortIsRefused(string name) =>
        InputRun.AssertRefused("cut short", () => InputRun.OfBytes(name, Files[name][..^100]));

    [TestMethod]
    public void AnIshneFileNamesItsLeadsAndStartAndMarksFaults()
    {
        var run = InputRun.OfBytes("a.ecg", Ishne([1, 500, 2, short.MinValue, 3, -500, 4, 0])[..^1], new InputOptions("v1"));
        run.AssertSamples([0.5, double.NaN, -0.5]);
        Assert.AreEqual(("V1", "2025-03-01 22:30:05"), (run.Info.Lead, $"{run.Info.StartTime}"));
        Assert.Contains("ends after 3 samples", run.Warnings);
    }

    [TestMethod]
    public void OfAMatrixOfChannelsTheFirstIsReadAndTheOthersAreOffered()
    {
        byte[] file = Npy("<i2", "2000, 2", Bytes(TwoLeads));
        Assert.Contains("--lead: 0 'array 0', 1 'array 1'", InputRun.OfBytes("a.npy", file, new(null, 250, "uV")).Warnings);
        InputRun.OfBytes("a.npy", file, new("1", 250, "uV")).AssertSamples([.. Clean.Select(mv => -mv)]);
    }

    [TestMethod]
    public void WhatHoldsNoPlainSignalIsRefusedWithItsCause()
    {
        InputRun.AssertRefused("arrays of objects", () => InputRun.OfBytes("a.npy", Npy("|O", "1,", [0x80, 4])));
        InputRun.AssertRefused("no vector or matrix", () => InputRun.OfBytes("a.mat", Mat5(Matrix("fs", 1, 250))));
        InputRun.AssertRefused(
            "LabChart", () => InputRun.OfBytes("a.mat", Mat5(Matrix("data", 1, Clean), Matrix("datastart", 2, 1, 1001))));
    }

    [TestMethod]
    public void AMatlabFileFromPhysioNetReadsAsItDoesThroughItsHeader()
    {
        string record = Path.Combine(Needs.Database("formats"), "wfdb", "a103l");
        double[] millivolts = InputRun.Of(record).Millivolts;
        var counts = InputRun.OfBytes("a.mat", File.ReadAllBytes(record + ".mat"), new InputOptions("0", 250, "mV"));
        counts.AssertSamples([.. millivolts.Select(mv => mv * 7247)]);
    }

    [TestMethod]
    public void UnpackingStopsAtItsLimit()
    {
        Assert.AreEqual(
            (256L << 20, 1000L << 20, 4L << 30), (Spool.LimitFor(1), Spool.LimitFor(10 << 20), Spool.LimitFor(1 << 30)));
        using var spool = new Spool(1 << 20);
        var failure = Assert.ThrowsExactly<HolterException>(() => spool.Append(new MemoryStream(new byte[(1 << 20) + 1])));
        Assert.Contains("limit of 1 MB", failure.Message);
    }
}
