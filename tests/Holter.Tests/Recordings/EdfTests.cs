using System.Text;
using Holter.Formats;

namespace Holter.Tests.Recordings;

[TestClass]
public sealed class EdfTests
{
    private static readonly double[] OneRecord = [.. Enumerable.Range(0, 125).Select(n => (n - 60) / 100.0)];

    /// <summary>Half-second records of EEG, ECG at 250 Hz and annotations, at the given onsets.</summary>
    internal static byte[] Build(string kind, string recordCount, params double[] onsets)
    {
        int width = kind[0] == 'B' ? 3 : 2;
        static string All(int size, params string[] fields) => string.Concat(fields.Select(field => field.PadRight(size)));

        string header = (width == 3 ? "\u00FFBIOSEMI" : "0       ") + All(80, "X", "Startdate 02-MAR-2024") + "02.03.2422.30.05"
            + All(8, "1024")
            + All(44, kind) + All(8, recordCount, "0.5") + "3   " + All(16, "EEG Cz", "EKG", $"{kind[..3]} Annotations")
            + All(80, "", "", "")
            + All(8, "uV", "\u00B5V", "", "-1", "-1000", "-1", "1", "1000", "1", "-1", "-100", "-1", "1", "100", "1")
            + All(80, "", "", "") + All(8, "2", "125", "10") + All(32, "", "", "");
        IEnumerable<byte> Record(double onset) =>
        [
            .. new byte[2 * width],
            .. Enumerable.Range(-60, 125).SelectMany(count => BitConverter.GetBytes(count).Take(width)),
            .. Encoding.ASCII.GetBytes($"+{onset}\u0014\u0014".PadRight(10 * width, '\0')),
        ];

        return [.. Encoding.Latin1.GetBytes(header), .. onsets.SelectMany(Record)];
    }

    [TestMethod]
    [DataRow("EDF+C", "2")]
    [DataRow("BDF+C", "2")]
    [DataRow("EDF", "-1")]
    public void TheEcgChannelIsChosenAndScaled(string kind, string recordCount)
    {
        var run = InputRun.OfBytes("night.rec", Build(kind, recordCount, 0, 0.5));
        run.AssertSamples([.. OneRecord, .. OneRecord]);
        Assert.AreEqual(("EKG", 250.0, ""), (run.Info.Lead, run.Info.RateHz, run.Warnings));
        Assert.AreEqual("2024-03-02 22:30:05", $"{run.Info.StartTime}");
    }

    [TestMethod]
    public void ABlankUnitIsGuessedFromTheValues()
    {
        byte[] file = Build("EDF+C", "2", 0, 0.5);
        "  "u8.CopyTo(file.AsSpan(file.AsSpan().IndexOf([(byte)0xB5, (byte)'V'])));
        var run = InputRun.OfBytes("a.edf", file);
        run.AssertSamples([.. OneRecord, .. OneRecord]);
        Assert.Contains("read as uV", run.Warnings);
    }

    [TestMethod]
    [DataRow("A1|D1|D2|ECG", null, 3)]
    [DataRow("V1|ECG quality|EKG II", null, 2)]
    [DataRow("Resp|ECG rate|II", null, 2)]
    [DataRow("ECG lead I|ECG lead III|ECG lead II", "II", 2)]
    [DataRow("Pleth II|Holter ECG II-ref", "ii", 1)]
    public void ALabelThatSaysEcgWinsAndALeadIsFoundWithinItsLabel(string labels, string? requested, int index) =>
        Assert.AreEqual(index, LeadChoice.IndexOf(labels.Split('|'), requested, Assert.Fail));

    [TestMethod]
    public void TimeBetweenDiscontinuousRecordsIsAGap()
    {
        var run = InputRun.OfBytes("a.edf", Build("EDF+D", "3", 0.25, 0.75, 3.25));
        run.AssertSamples([.. OneRecord, .. OneRecord, .. Enumerable.Repeat(double.NaN, 500), .. OneRecord]);
        Assert.AreEqual(0.25, run.Info.StartSeconds);
    }

    [TestMethod]
    public void ATornFileGivesItsWholeRecordsAndAWarning()
    {
        var run = InputRun.OfBytes("a.edf", Build("EDF+C", "2", 0, 0.5)[..^9]);
        run.AssertSamples(OneRecord);
        Assert.Contains("1 of 2 data records", run.Warnings);
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public void ALinkIsReadAsTheFileThatItNames()
    {
        using var scratch = new ScratchFolder();
        File.WriteAllBytes(scratch.PathOf("stored"), Build("EDF+C", "1", 0));
        InputRun.Of(File.CreateSymbolicLink(scratch.PathOf("a.edf"), scratch.PathOf("stored")).FullName).AssertSamples(OneRecord);
    }

    [TestMethod]
    public void FaultsAreRefusedByName()
    {
        InputRun.AssertRefused("inside its EDF header", () => InputRun.OfBytes("a.edf", Build("EDF+C", "1")[..700]));
        InputRun.AssertRefused("before its first data record", () => InputRun.OfBytes("a.edf", Build("EDF+C", "1")));
        InputRun.AssertRefused("'many' for a count of records", () => InputRun.OfBytes("a.edf", Build("EDF+C", "many")));
        InputRun.AssertRefused("onset of data record 2", () => InputRun.OfBytes("a.edf", Build("EDF+D", "2", 5, 1)));
        InputRun.AssertRefused("onset of data record 2", () => InputRun.OfBytes("a.edf", Build("EDF+D", "2", 0, 2e9)));
        InputRun.AssertRefused("does not start as an EDF", () => InputRun.OfBytes("a.edf", [1, 2, 3]));
        InputRun.AssertRefused(
            "0 'EEG Cz', 1 'EKG'.", () => InputRun.OfBytes("a.edf", Build("EDF+C", "1", 0), new InputOptions("2")));
    }

    [TestMethod]
    public void ARecordersEdfFileGivesTheEcgThatBiosigReads()
    {
        string path = Path.Combine(Needs.Database("formats"), "edf", "eegmat_Subject00_2.edf");
        InputRun.Of(path).AssertSamples(Biosig.Samples(path, channel: 20), 1e-5);
    }

    [TestMethod]
    public void AGeneratedBdfFileHoldsTheToneThatItsLabelNames()
    {
        var run = InputRun.Of(Path.Combine(Needs.Database("formats"), "edf", "test_generator.bdf"));
        Assert.AreEqual(("sine 5Hz", 1000.0), (run.Info.Lead, run.Info.RateHz));
        Assert.Contains("no signal is labelled as ECG", run.Warnings);
        run.AssertSamples([.. Enumerable.Range(1, 30_000).Select(n => Math.Sin(2 * Math.PI * 5 * n / 1000))], 1e-5);
    }

    [TestMethod]
    public void AFileOfAnnotationsAloneIsRefused()
    {
        string path = Path.Combine(Needs.Database("formats"), "wfdb", "test_edfann.edf");

        InputRun.AssertRefused("no signal", () => InputRun.Of(path));
    }
}
