using System.Text.Json.Nodes;
using Holter.Formats;
using Holter.Formats.Captures;
using Holter.Tests.Recordings;

namespace Holter.Tests.Cli;

[TestClass]
public sealed class ExportTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow("csv", "out/ecg.csv", 250, 0)]
    [DataRow("csv", "out/ecg.csv", 512.5, 0)]
    [DataRow("wfdb", "out/ecg", 360, 0)]
    [DataRow("wfdb", "out/ecg.dat", 249.3, 300)]
    [DataRow("edf", "out/ecg.edf", 512.5, 0)]
    [DataRow("edf", "out/ecg.edf", 249.3, -300)]
    public void AnExportReadsBackWithItsSamplesGapsRateAndStart(string format, string written, double rateHz, double offsetMv)
    {
        var ecg = new SavedEcg(_scratch.PathOf("ecg.csv"), rateHz, offsetMv);
        Assert.AreEqual(0, Export(ecg.Path, format).ExitCode);

        // EDF fills its last data record with missing samples.
        var run = InputRun.Of(_scratch.PathOf(written));
        int filling = format == "edf" ? run.Millivolts.Length - ecg.Millivolts.Length : 0;
        run.AssertSamples([.. ecg.Millivolts, .. Enumerable.Repeat(double.NaN, filling)]);
        Assert.AreEqual(rateHz, run.Info.RateHz, 1e-5);
        Assert.AreEqual(SavedEcg.Start.AddMilliseconds(format == "edf" ? -250 : 0), run.Info.StartTime?.Instant);
    }

    [TestMethod]
    public void BiosigReadsTheSamplesBeatsAndGapsOfAnEdfExport()
    {
        var ecg = new SavedEcg(_scratch.PathOf("ecg.csv"));
        Export(ecg.Path, "edf");
        string path = _scratch.PathOf("out/ecg.edf");

        double[] microvolts = Biosig.Samples(path, channel: 0);
        InputRun.Of(ecg.Path).AssertSamples(
            [.. ecg.Millivolts.Select((sample, n) => double.IsNaN(sample) ? sample : microvolts[n] / 1000)]);

        JsonNode header = Biosig.Header(path);
        Assert.AreEqual(250, (double)header["Samplingrate"]!);
        (double Seconds, string Text)[] events =
            [.. header["EVENT"]!.AsArray().Select(each => ((double)each!["POS"]!, (string)each["Description"]!)).Order()];
        Assert.IsInRange(19, 20, events.Single(each => each.Text == "unreadable").Seconds);
        events = [.. events.Where(each => each.Text != "unreadable")];
        (double Seconds, string Text)[] expected =
        [
            .. ecg.Beats().Select(row => (row.TimeSeconds, $"{BeatTable.Symbol(row.Label!.Value)}")).Append((20, "Gap")).Order(),
        ];
        CollectionAssert.AreEqual(expected.Select(each => each.Text).ToArray(), events.Select(each => each.Text).ToArray());
        Assert.IsLessThan(0.005, events.Zip(expected, (read, written) => Math.Abs(read.Seconds - written.Seconds)).Max());
    }

    [TestMethod]
    [DataRow("beats", "ecg.csv")]
    [DataRow("csv", "ecg.csv")]
    [DataRow("edf", "ecg.edf")]
    [DataRow("wfdb", "ecg.qrs")]
    public void NothingIsOverwrittenUnasked(string format, string taken)
    {
        var ecg = new SavedEcg(_scratch.PathOf("ecg.csv"));
        string path = Path.Combine(Directory.CreateDirectory(_scratch.PathOf("out")).FullName, taken);
        File.WriteAllText(path, "mine");

        CliRun refused = Export(ecg.Path, format);
        Assert.AreEqual((1, "mine"), (refused.ExitCode, File.ReadAllText(path)));
        Assert.Contains("--force", refused.Error);
        Assert.HasCount(1, Directory.GetFiles(_scratch.PathOf("out")));

        Assert.AreEqual(0, Export(ecg.Path, format, "--force").ExitCode);
        Assert.AreNotEqual("mine", File.ReadAllText(path));
    }

    [TestMethod]
    public void NotEvenForceReplacesTheInput()
    {
        Export(new SavedEcg(_scratch.PathOf("ecg.csv")).Path, "wfdb");
        Assert.Contains("is the input itself", Export(_scratch.PathOf("out/ecg"), "wfdb", "--force").Error);
    }

    [TestMethod]
    public void ACaptureGivesTheBeatsThatTheDeviceSentAndReportsDamage()
    {
        string capture = _scratch.PathOf("ecg" + Capture.Extension);
        CliRun simulated = CliRun.Of("simulate", new SavedEcg(_scratch.PathOf("ecg.csv")).Path, "--capture", capture);
        static string[] Times(CliRun run) =>
            [.. run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(',')[0])];

        CliRun exported = CliRun.Of("export", capture, "--format", "beats");
        Assert.IsGreaterThan(20, Times(exported).Length);
        CollectionAssert.AreEqual(Times(simulated), Times(exported));
        Assert.AreEqual("", exported.Error);
        Assert.IsGreaterThan(20, Times(CliRun.Of("detect", capture)).Length);

        byte[] bytes = File.ReadAllBytes(capture);
        bytes[bytes.Length / 2] ^= 4;
        File.WriteAllBytes(capture, bytes);
        CliRun damaged = CliRun.Of("export", capture, "--format", "beats");
        Assert.Contains("damaged", damaged.Error);
        Assert.IsLessThanOrEqualTo(1, Times(exported).Except(Times(damaged)).Count());
    }

    private CliRun Export(string input, string format, params string[] more) =>
        CliRun.Of(["export", input, "--format", format, "--out-dir", _scratch.PathOf("out"), .. more]);
}
