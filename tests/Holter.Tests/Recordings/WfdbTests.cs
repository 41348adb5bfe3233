using Holter.Formats;
using Holter.Formats.Export;
using Holter.Formats.Wfdb;

namespace Holter.Tests.Recordings;

[TestClass]
public sealed class WfdbTests
{
    /// <summary>N at 5 on channel 1; a rhythm change 65,536 later with the text "(N"; V 3 later with subtype 2.</summary>
    internal static byte[] ThreeMarks => Convert.FromHexString("050401F8" + "00EC01000000007002FC284E" + "031402F4" + "0000");

    [TestMethod]
    [DataRow(16, "0500 FDFF 0080")]
    [DataRow(24, "050000 FDFFFF 000080")]
    [DataRow(32, "05000000 FDFFFFFF 00000080")]
    [DataRow(61, "0005 FFFD 8000")]
    [DataRow(80, "85 7D 00")]
    [DataRow(160, "0580 FD7F 0000")]
    [DataRow(212, "05F0FD 0008")]
    [DataRow(310, "0A00 FA87")]
    [DataRow(311, "05F40F20")]
    public void EachFormatGivesItsValuesAndItsInvalidCode(int format, string hex) =>
        Read($"r 1 250\r\nr.dat {format} 10\r\n", hex).AssertSamples([0.5, -0.3, double.NaN]);

    [TestMethod]
    public void Format8AddsDifferencesToTheInitialValue() =>
        Read("r 1\nr.dat 8 100 8 0 200", "00 05 80").AssertSamples([2, 2.05, 0.77]);

    [TestMethod]
    public void MissingFieldsTakeTheirDefaults()
    {
        InputRun run = Read("# a comment first\nr 1\nr.dat 16", "C800 9001");
        run.AssertSamples([1, 2]);
        Assert.AreEqual(("r", "signal 0", 250.0, ""), (run.Info.Name, run.Info.Lead, run.Info.RateHz, run.Warnings));
    }

    [TestMethod]
    public void OffsetSkewAndSamplesPerFrameCombine()
    {
        const string Header =
            "r 2 125/1000(5) 3 17:27:45 15/08/1994\nr.dat 80+2 1/mmHg 8 0 0 0 0 ABP\nr.dat 80x2:1+2 0.01(1)/uV 8 0 0 0 0 ECG";
        InputRun run = Read(Header, "FFFF 908182 918384 928586");
        run.AssertSamples([0.2, 0.3, 0.4, 0.5, double.NaN, double.NaN]);
        Assert.AreEqual(("ECG", 250.0, ""), (run.Info.Lead, run.Info.RateHz, run.Warnings));
        Assert.AreEqual("1994-08-15 17:27:45", $"{run.Info.StartTime}");
        Assert.Contains(
            "'mmHg', which is no voltage", Read(Header, "FFFF 908182 918384 928586", new InputOptions("abp")).Warnings);
    }

    [TestMethod]
    [DataRow("r 1 250 9\nr.dat 16", "ends after 2 of 9")]
    [DataRow("r 1 250 2\nr.dat 16 200 16 0 200 601", "checksum")]
    public void DamageIsReportedAndTheRestIsRead(string header, string warning)
    {
        InputRun run = Read(header, "C800 9001");
        run.AssertSamples([1, 2]);
        Assert.Contains(warning, run.Warnings);
    }

    [TestMethod]
    [DataRow("r/2 1 250 9\na 4\nb 5", "segment 'a' is missing")]
    [DataRow("r/1 1 250 9\nr 9", "segments of its own")]
    [DataRow("r 1\nr.dat 516", "FLAC")]
    [DataRow("r 1\nr.dat 0", "null signal")]
    [DataRow("r 1\nr.dat 17", "format 17")]
    [DataRow("r 2\nr.dat 16", "announces 2")]
    [DataRow("r 2\nr.dat 16\nr.dat 212", "more than one format")]
    [DataRow("r 99999\nr.dat 16", "1 to 1024")]
    [DataRow("r 1\nr.dat 16x99999", "out of range")]
    [DataRow("r 1 fast\nr.dat 16", "'r 1 fast'")]
    [DataRow("r 1\nother.dat 16", "'other.dat' is missing")]
    [DataRow("r 1\nr.dat 16+2", "holds no samples")]
    [DataRow("", "empty")]
    public void WhatIsNotSupportedIsRefusedByName(string header, string cause) =>
        InputRun.AssertRefused(cause, () => Read(header, "0000"));

    [TestMethod]
    [DataRow("r/3 2 250 5\na 2\n~ 1\na 2", "1 2 NaN 1 2")]
    [DataRow("r/5 2 250 8\nlayout 0\na 2\n~ 1\nswapped 2\nother 3", "1 2 NaN 3 4 NaN NaN NaN")]
    public void ALeadIsFollowedThroughTheSegmentsOfARecord(string header, string expected)
    {
        using var scratch = new ScratchFolder();
        File.WriteAllBytes(scratch.PathOf("s.dat"), Convert.FromHexString("0600" + "0100" + "0800" + "0200"));
        File.WriteAllText(scratch.PathOf("r.hea"), header);
        File.WriteAllText(scratch.PathOf("layout.hea"), "layout 2 250 0\n~ 0 1 16 0 0 0 0 II\n~ 0 1 16 0 0 0 0 ABP");
        File.WriteAllText(scratch.PathOf("a.hea"), "a 2 250 2\ns.dat 16 1 16 0 0 0 0 ABP\ns.dat 16 1 16 0 0 0 0 II");
        File.WriteAllText(scratch.PathOf("swapped.hea"), "swapped 2 250 2\ns.dat 16 2 16 0 0 0 0 II\ns.dat 16 1 16 0 0 0 0 ABP");
        File.WriteAllText(scratch.PathOf("other.hea"), "other 1 250 3\ns.dat 16 1 16 0 0 0 0 ABP");
        Assert.AreEqual(expected, string.Join(' ', InputRun.Of(scratch.PathOf("r")).Millivolts));
    }

    [TestMethod]
    [DataRow(" 22:30:00", "22:30:00")]
    [DataRow(" 9:5:0.5 0/0/0", "09:05:00")]
    [DataRow(" 0:0:0", null)]
    public void ATimeWithoutADateIsKept(string fields, string? start) =>
        Assert.AreEqual(start, Read($"r 1 250 2{fields}\nr.dat 16", "C800 9001").Info.StartTime?.ToString());

    [TestMethod]
    public void AnOversizedHeaderIsRefusedUnread() =>
        InputRun.AssertRefused("limit of 1 MB", () => Read(new string('#', WfdbHeader.MostBytes + 1), ""));

    [TestMethod]
    public void AnnotationsKeepTheirFieldsAndSkipLongStretches()
    {
        IReadOnlyList<WfdbAnnotation> marks = ReadMarks(ThreeMarks);
        WfdbAnnotation[] expected =
        [
            new(5, 'N') { Channel = 1 },
            new(65_541, '+') { Channel = 1, Aux = "(N" },
            new(65_544, 'V') { Channel = 1, Subtype = 2 },
        ];
        CollectionAssert.AreEqual(expected, marks.ToArray());
        CollectionAssert.AreEqual(new[] { true, false, true }, marks.Select(mark => mark.IsBeat).ToArray());
        InputRun.AssertRefused("cut short", () => ReadMarks([5, 4, 5]));
    }

    [TestMethod]
    public void AnnotationsAtARateOfTheirOwnAreBroughtToFrames() =>
        Assert.AreEqual(
            new WfdbAnnotation(50, 'N'), ReadMarks([0, 0x58, 24, 0xFC, .. "## time resolution: 1000"u8, 200, 4, 0, 0]).Single());

    [TestMethod]
    public void WrittenAnnotationsReadBackOverAnyDistance()
    {
        WfdbAnnotation[] marks = [new(0, 'N'), new(1023, 'V'), new(2047, 'S'), new(5_000_000_000, 'N')];
        using var bytes = new MemoryStream();
        WfdbWriter.WriteAnnotations(bytes, marks);
        CollectionAssert.AreEqual(marks, ReadMarks(bytes.ToArray()).ToArray());
    }

    private static IReadOnlyList<WfdbAnnotation> ReadMarks(byte[] bytes)
    {
        using var scratch = new ScratchFolder();
        File.WriteAllBytes(scratch.PathOf("r.atr"), bytes);
        return WfdbAnnotations.Read(new WfdbHeader(scratch.PathOf("r"), 250, []));
    }

    private static InputRun Read(string header, string hex, InputOptions? options = null)
    {
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch.PathOf("r.hea"), header);
        File.WriteAllBytes(scratch.PathOf("r.dat"), Convert.FromHexString(hex.Replace(" ", "")));
        return InputRun.Of(scratch.PathOf("r"), options);
    }
}
