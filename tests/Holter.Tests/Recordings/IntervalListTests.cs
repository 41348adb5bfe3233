using Holter.Datasets.Synthetic;
using Holter.Formats;
using Holter.Formats.Tables;
using Holter.Signals;

namespace Holter.Tests.Recordings;

/// <summary>Lists of RR intervals are read as beats, and an ECG in the same range of values is not.</summary>
[TestClass]
public sealed class IntervalListTests
{
    private const int PauseIndex = 150;

    private static readonly int[] RrMs =
    [
        .. Enumerable.Range(0, 300)
            .Select(n => n == PauseIndex ? 3100 : 850 + (int)((40 * Math.Sin(n / 1.3)) + (60 * Math.Sin(n / 17.0)))),
    ];

    private static readonly Dictionary<string, string> Forms = new()
    {
        ["milliseconds"] = Rows((ms, _) => $"{ms}"),
        ["seconds"] = Rows((ms, _) => $"{ms / 1000.0}"),
        ["a heading"] = "RR (ms)\n" + Rows((ms, _) => $"{ms}"),
        ["a row of units"] = "time,RR\ns,ms\n" + Rows((ms, seconds) => $"{seconds:F3},{ms}"),
        ["times and intervals"] = Rows((ms, seconds) => $"{seconds:F3}\t{ms / 1000.0}"),
        ["a phone's stamps"] = "Phone timestamp;RR-interval [ms]\n" + Rows(Stamped),
        ["other columns"] =
            "timestamp, hr, rr\n" + Rows((ms, seconds) => $"{1_740_830_401_000 + (long)(1000 * seconds)}, {60_000 / ms}, {ms}"),
    };

    public static IEnumerable<string> Names => Forms.Keys;

    internal static IEnumerable<string> AllForms => Forms.Values;

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void AListGivesItsBeatsAndTheirEpisodes(string form)
    {
        using var scratch = new ScratchFolder();
        string path = scratch.PathOf("rr.txt");
        File.WriteAllText(path, Forms[form]);

        var list = (IntervalList)Recording.Open(path);
        double[] rrMs =
            [.. Column.Steps(list.Beats.Select(beat => beat.TimeSeconds)).Select(seconds => Math.Round(1000 * seconds))];
        CollectionAssert.AreEqual(RrMs.Select(ms => (double)ms).ToArray(), rrMs);
        Assert.Contains($"\npause,{RrMs[..PauseIndex].Sum() / 1000.0:F3}", CliRun.Of("episodes", path).Output);
    }

    [TestMethod]
    public void AListHasAReportButNoWaveform()
    {
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch.PathOf("rr.txt"), Forms["a phone's stamps"]);
        string page = CliRun.Of("report", scratch.PathOf("rr.txt")).Output;
        Assert.Contains("2025-03-01 22:30", page);
        Assert.Contains("ventricular beats and rhythms cannot be found", page);
        Assert.Contains("holds RR intervals and no ECG", CliRun.Of("detect", scratch.PathOf("rr.txt")).Error);
        Assert.Contains("holds RR intervals and no ECG", CliRun.Of("view", scratch.PathOf("rr.txt")).Error);
    }

    [TestMethod]
    public void TimeWithoutContactIsUnreadableAndNoPause()
    {
        using var scratch = new ScratchFolder();
        File.WriteAllText(
            scratch.PathOf("rr.txt"),
            "time;RR\n" + Rows((ms, seconds) => seconds is > 100 and < 160 ? "" : Stamped(ms, seconds)));
        string[] kinds = [.. CliRun.Of("episodes", scratch.PathOf("rr.txt")).Output.Split('\n').Select(row => row.Split(',')[0])];
        Assert.AreEqual("kind unreadable ", string.Join(' ', kinds));
    }

    [TestMethod]
    public void NoIntervalIsTrustedAcrossMissingValues()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.PathOf("rr.txt");
        File.WriteAllText(path, "RR\n" + Rows((ms, seconds) => seconds is > 30 and < 60 ? "NaN" : $"{ms}"));

        var run = CliRun.Of("export", path, "--format", "beats");

        // The first beat has no interval either.
        Assert.HasCount(2, run.Output.Split('\n').Where(row => row.EndsWith(",0", StringComparison.Ordinal)));
        Assert.Contains("intervals are missing: 1", run.Error);
    }

    [TestMethod]
    [DataRow(250, 0.02, 0, 512, 100)]
    [DataRow(1000, 0.08, 0, 512, 100)]
    [DataRow(500, 0.02, 0.3, 1024, 200)]
    [DataRow(250, 0.05, 0.1, 0.9, 0.3)]
    public void AnEcgWhoseValuesCouldBeIntervalsStillAsksForItsRate(
        double rateHz, double noiseMv, double humMv, double offset, double gain)
    {
        var ecg = SyntheticEcg.Base with { Seconds = 10, RateHz = rateHz, MuscleMv = noiseMv, HumMv = humMv };
        string text = string.Join('\n', ecg.Samples().Select(mv => Math.Round(offset + (gain * mv), gain < 1 ? 3 : 0)));
        InputRun.AssertRefused("Give --rate", () => InputRun.OfText(text));
        Assert.DoesNotContain("RR", InputRun.OfText(text, new InputOptions(RateHz: rateHz)).Warnings);
    }

    [TestMethod]
    public void TheUsersWordSettlesADoubt()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.PathOf("rr.txt");
        bool IsList(string text, InputOptions options)
        {
            File.WriteAllText(path, text);
            using IRecording recording = Recording.Open(path, options);
            return recording is IntervalList;
        }

        Assert.IsTrue(IsList(Rows((_, _) => "800"), new InputOptions(Units: "ms")));
        Assert.IsTrue(IsList(Forms["seconds"], new InputOptions(RateHz: 250)));
        Assert.IsFalse(IsList(Forms["seconds"], new InputOptions(RateHz: 250, Units: "mV")));
        Assert.Contains("more like RR intervals", InputRun.OfText(Forms["milliseconds"], new InputOptions(RateHz: 250)).Warnings);
    }

    // A strap sends its intervals once a second.
    private static string Stamped(int ms, double seconds) =>
        $"{new DateTime(2025, 3, 1, 22, 30, 0).AddSeconds(Math.Ceiling(seconds)):s};{ms}";

    private static string Rows(Func<int, double, string> row) =>
        string.Concat(RrMs.Select((ms, n) => row(ms, RrMs[..(n + 1)].Sum() / 1000.0) + "\n"));
}
