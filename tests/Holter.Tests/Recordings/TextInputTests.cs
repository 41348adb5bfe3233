using System.Text;
using Holter.Analysis;
using Holter.Datasets.Synthetic;
using Holter.Formats;
using Holter.Formats.Text;
using Holter.Signals;

namespace Holter.Tests.Recordings;

/// <summary>Text as people save it gives the samples of the clean file, or a message that names the flag.</summary>
[TestClass]
public sealed class TextInputTests
{
    internal static readonly double[] Clean =
    [
        .. (SyntheticEcg.Base with { Seconds = 8, WanderMv = 0.1, MuscleMv = 0.01 }).Samples()
            .Select(sample => Math.Round(sample, 3)),
    ];

    private static readonly DateTimeOffset Noon = new(2024, 3, 1, 12, 0, 0, TimeSpan.Zero);
    private static readonly InputOptions At250Hz = new(RateHz: 250);

    private static readonly Dictionary<string, string> WithoutRate = new()
    {
        ["one column"] = Rows((_, mv) => $"{mv}"),
        ["named column"] = "ECG\n" + Rows((_, mv) => $"{mv}"),
        ["title and comments"] =
            "My ECG, take 2\n\n# made on 2024-03-01\n" + Rows((n, mv) => n == 9 ? $"{mv}\n// moved" : $"{mv}"),
        ["title and an empty row"] = "Report\n\"\"\necg\n" + Rows((_, mv) => $"{mv}"),
        ["exponents"] = Rows((_, mv) => $"{mv:e6}"),
        ["decimal comma"] = Rows((_, mv) => $"{mv}").Replace('.', ','),
        ["quoted decimal comma"] = Rows((_, mv) => $"\"{mv}\"").Replace('.', ','),
        ["trailing comma"] = Rows((_, mv) => $"{mv},"),
        ["typographic minus"] = Rows((_, mv) => $"{mv}").Replace('-', '\u2212'),
        ["double spaced"] = Rows((_, mv) => $"{mv}").Replace("\n", "\r\r\n"),
        ["empty lines at the end"] = Rows((_, mv) => $"{mv}") + "\n\n\n",
        ["one line"] = string.Join(',', Clean),
        ["one line under a title"] = "# lead II\n" + string.Join(' ', Clean) + "\r\n",
        ["one line with decimal commas"] = string.Join(';', Clean).Replace('.', ','),
        ["printed list"] = $"[{string.Join(", ", Clean)}]",
        ["row numbers"] = ",0 mV\n" + Rows((n, mv) => $"{n},{mv}"),
        ["row numbers and whole microvolts"] = "sample,ecg_uV\n" + Rows((n, mv) => $"{n},{mv * 1000:F0}"),
        ["wrapping counter"] = "packet,value\n" + Rows((n, mv) => $"{n % 256},{mv}"),
        ["ECG among others"] = "resp,ECG,note\n" + Rows((n, mv) => $"{n % 7},{mv},\"sat, still\""),
        ["lead-off flag"] = Rows((_, mv) => $"{mv} 0"),
    };

    private static readonly Dictionary<string, string> WithRate = new()
    {
        ["seconds"] = "time_s,ecg_mV\n" + Rows((n, mv) => $"{n / 250.0},{mv}"),
        ["no header"] = Rows((n, mv) => $"{n / 250.0},{mv}"),
        ["time last"] = "ECG;Time\n" + Rows((n, mv) => $"{mv};{n / 250.0}"),
        ["semicolons"] = "sep=;\nZeit;EKG\n" + Rows((n, mv) => $"{n / 250.0};{mv}").Replace('.', ','),
        ["tabs"] = "Time (ms)\tLead II (\u00B5V)\n" + Rows((n, mv) => $"{n * 4}\t{mv * 1000:F0}"),
        ["spaces"] = "# time (s)   ecg (V)\n" + Rows((n, mv) => $"{n / 250.0,10:F3} {mv / 1000,12:F6}"),
        ["spaces and decimal commas"] = Rows((n, mv) => $"{n / 250.0} {mv}").Replace('.', ','),
        ["pipes and quotes"] = Rows((n, mv) => $"\"{n * 4000}\" | \"{mv}\""),
        ["epoch seconds"] = "timestamp,ecg\n" + Rows((n, mv) => $"{Noon.ToUnixTimeSeconds() + (n / 250m)},{mv}"),
        ["epoch ms"] = Rows((n, mv) => $"{Noon.ToUnixTimeMilliseconds() + (4 * n)},{mv}"),
        ["epoch ns"] = Rows((n, mv) => $"{(Noon.ToUnixTimeMilliseconds() + (4 * n)) * 1_000_000},{mv}"),
        ["ISO"] = "when,ecg\n" + Rows((n, mv) => $"{Noon.AddMilliseconds(4 * n):O},{mv}"),
        ["ISO with a space"] = Rows((n, mv) => $"{Noon.AddMilliseconds(4 * n):yyyy-MM-dd HH:mm:ss.fff},{mv}"),
        ["over midnight"] = Rows((n, mv) => $"{Noon.AddSeconds(43_197).AddMilliseconds(4 * n):dd/MM/yyyy HH:mm:ss.fff},{mv}"),
        ["serial monitor"] = "Booting\n" + Rows((n, mv) => $"{Noon.AddMilliseconds(4 * n):HH:mm:ss.fff} -> {mv}"),
        ["units row"] =
            "'Elapsed time','MLII'\n'hh:mm:ss.mmm','uV'\n" + Rows((n, mv) => $"'0:{n / 250.0:00.000}',{mv * 1000:F0}"),
        ["several clocks"] = "Phone timestamp;timestamp [ms];ecg [uV]\n"
            + Rows((n, mv) => $"{Noon.AddMilliseconds(n / 73 * 292):O};{4 * n};{mv * 1000:F0}"),
        ["torn last row"] = Rows((n, mv) => $"{1000 + (4 * n)},{mv}") + "90",
        ["comment with the rate"] = "# Sampling Rate (Hz):= 250.00\n# low-pass 150 Hz\n" + Rows((_, mv) => $"{mv}"),
        ["notes above two columns"] = "Unit,uV\nSample Rate,250\n" + Rows((n, mv) => $"{n},{mv * 1000:F0}"),
        ["watch notes above one line"] =
            "Version,1.90\nSample Rate,250\n,\n,\nUnit,uV\n\n" + string.Join(',', Clean.Select(mv => $"{mv * 1000:F0}")),
        ["translated watch"] =
            "Name,\nMessrate,250 Hertz\nEinheit,\u00B5V\n\n" + Rows((_, mv) => $"{mv * 1000:F3}").Replace('.', ','),
    };

    public static IEnumerable<string> FormsWithoutRate => WithoutRate.Keys;

    public static IEnumerable<string> FormsWithRate => WithRate.Keys;

    private static string OneLine => WithoutRate["one line"];

    internal static string WithSeconds => WithRate["seconds"];

    internal static IEnumerable<string> AllForms => WithRate.Values.Concat(WithoutRate.Values);

    [TestMethod]
    [DynamicData(nameof(FormsWithoutRate))]
    public void AFileWithoutARateAsksForItAndIsThenReadExactly(string form)
    {
        InputRun.AssertRefused("--rate", () => InputRun.OfText(WithoutRate[form]));
        var run = InputRun.OfText(WithoutRate[form], At250Hz);
        run.AssertSamples(Clean);
        Assert.AreEqual("", run.Warnings);
    }

    [TestMethod]
    [DynamicData(nameof(FormsWithRate))]
    public void AFileThatShowsItsRateNeedsNoFlag(string form)
    {
        var run = InputRun.OfText(WithRate[form]);
        run.AssertSamples(Clean);
        Assert.AreEqual((250.0, ""), (run.Info.RateHz, run.Warnings));
    }

    [TestMethod]
    [DataRow("utf-8", false, "\n")]
    [DataRow("utf-8", true, "\r\n")]
    [DataRow("utf-16", true, "\r\n")]
    [DataRow("utf-16", false, "\n")]
    [DataRow("utf-16BE", false, "\n")]
    [DataRow("utf-32", true, "\n")]
    [DataRow("latin1", false, "\r")]
    public void AWatchExportIsReadInAnyEncodingAndLineEnd(string encodingName, bool hasMark, string lineEnd)
    {
        string text = "Name,\nDate of Birth,\"Jan 1, 1990\"\nRecorded Date,2024-03-01 12:00:00 +0100\nSoftware Version,1.90\n"
            + "Device,\"Watch6,1\"\nSample Rate,512.5 hertz\n,\n,\nLead,Lead I\nUnit,\u00B5V\n\n"
            + Rows((_, mv) => $"{mv * 1000:F3}");
        var encoding = Encoding.GetEncoding(encodingName);
        var run = InputRun.OfBytes(
            "ecg.csv", [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.Replace("\n", lineEnd))]);
        run.AssertSamples(Clean);
        Assert.AreEqual((512.5, ""), (run.Info.RateHz, run.Warnings));
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("\"\"")]
    [DataRow("NaN")]
    [DataRow("#N/A")]
    [DataRow("!")]
    [DataRow("oops")]
    public void ACellWithoutANumberIsAGapAndIsReported(string cell)
    {
        static bool IsLost(int n) => n is 7 or (>= 500 and < 600);
        string CellOf(int n, double mv) => IsLost(n) ? cell : $"{mv}";

        foreach (string text in new[] { Rows(CellOf), Rows((n, mv) => $"{n / 250.0},{CellOf(n, mv)}") })
        {
            var run = InputRun.OfText(text, At250Hz);
            run.AssertSamples([.. Clean.Select((mv, n) => IsLost(n) ? double.NaN : mv)]);
            Assert.Contains(cell == "oops" ? "101, first line 8" : "101 of its 2000 samples are missing", run.Warnings);
        }
    }

    [TestMethod]
    [DataRow(0.001, 0, "read as V", 1e-6)]
    [DataRow(1000, 0, "read as uV", 1e-6)]
    [DataRow(10, 128, "ADC counts", 0.6)]
    [DataRow(200, 1024, "ADC counts", 0.6)]
    [DataRow(20_000, 8_000_000, "ADC counts", 0.6)]
    public void UnstatedUnitsAreGuessedAloud(double gain, double offset, string warning, double toleranceMv)
    {
        var run = InputRun.OfText(Rows((_, mv) => $"{Math.Round((mv * gain) + offset, gain < 1 ? 6 : 0)}"), At250Hz);
        run.AssertSamples(Clean, toleranceMv);
        Assert.Contains(warning, run.Warnings);

        static double[] BeatsOf(double[] samples) =>
            [.. new DeviceMethod().Detect(new MemoryRecording(samples, 250)).Select(row => row.TimeSeconds)];

        Assert.HasCount(8, BeatsOf(run.Millivolts));
        Assert.IsLessThan(0.005, BeatsOf(Clean).Zip(BeatsOf(run.Millivolts), (clean, read) => Math.Abs(clean - read)).Max());
    }

    [TestMethod]
    [DataRow("V", 250, "--units")]
    [DataRow("uV", 250, "--units")]
    [DataRow("mV", 60, "unusual rate")]
    [DataRow("mV", 500, "the time column gives 250 Hz")]
    public void AnImplausibleScaleOrRateGetsAWarning(string units, double rateHz, string warning) =>
        Assert.Contains(warning, InputRun.OfText(WithRate["seconds"], new InputOptions(null, rateHz, units)).Warnings);

    [TestMethod]
    public void SeveralSignalsCallForALead()
    {
        string text = "time,MLII,V5 (uV)\n" + Rows((n, mv) => $"{n / 250.0},{-mv},{mv * 1000:F0}");
        InputRun.AssertRefused("--lead one of: 0 'MLII', 1 'V5'", () => InputRun.OfText(text));
        InputRun.AssertRefused("no lead '2'", () => InputRun.OfText(text, new InputOptions("2")));
        InputRun.OfText(text, new InputOptions("v5")).AssertSamples(Clean);
        InputRun.OfText(text, new InputOptions("1")).AssertSamples(Clean);
    }

    [TestMethod]
    public void TimesStayOnTheFilesOwnAxisAndAnEpochGivesTheStart()
    {
        Assert.AreEqual(1, InputRun.OfText(WithRate["torn last row"]).Info.StartSeconds);
        foreach (string form in new[] { "epoch seconds", "epoch ms", "ISO", "ISO with a space" })
        {
            RecordingInfo info = InputRun.OfText(WithRate[form]).Info;
            string start = form == "ISO with a space" ? "2024-03-01 12:00:00" : "2024-03-01 12:00:00 UTC";
            Assert.AreEqual((0.0, start), (info.StartSeconds, $"{info.StartTime}"), form);
        }
    }

    [TestMethod]
    public void WhatCannotBeReadForSureIsRefusedWithItsCause()
    {
        static void Refused(string cause, string text) => InputRun.AssertRefused(cause, () => InputRun.OfText(text, At250Hz));

        Refused("is empty", "");
        Refused("no rows of numbers", "time,ecg\n");
        Refused("none of the columns", "time,note\n" + Rows((n, _) => $"{n / 250.0},fine"));
        Refused("first line 2, '0,(0)'", "resp,ecg\n" + Rows((n, _) => $"{n % 7},({n})"));
        InputRun.AssertRefused("'0 s' cannot be read", () => InputRun.OfText("time,ecg\n" + Rows((n, mv) => $"{n} s,{mv}")));
        Refused("--lead", Rows((_, mv) => $"{512 + (mv * 200):F0},{500 - (mv * 100):F0}"));
        Refused("thousands separator", Rows((n, mv) => $"{n}\t{900 + (mv * 200):N0}"));
        Refused("backwards at line 2001", WithRate["no header"] + WithRate["no header"]);
        Refused("does not advance", "time,ecg\n" + Rows((n, mv) => $"{-n / 250.0},{mv}"));
        Refused("time leaps at line 1001", Rows((n, mv) => $"{(n / 250.0) + (n < 1000 ? 0 : 1.7e9)},{mv}"));
        Refused("line 2 follows one that is over the limit of 1024 columns", OneLine + "\n" + OneLine);
        Refused("2000 columns are over the limit of 1024", string.Join(',', Clean.Select((_, n) => $"c{n}")) + "\n" + OneLine);
        Refused("9000 columns are over the limit", string.Join(',', Enumerable.Repeat("channel", 9000)) + "\n1,2\n3,4\n");
        Refused("rows hold no number", Rows((n, mv) => n % 4 == 1 ? "lead off" : $"{mv}"));
        Refused($"limit of {LineReader.LongestLine}", "1\n2\n" + new string('3', 3 * LineReader.LongestLine));
        Refused("ZIP", "PK\u0003\u0004");
        Refused("neither text nor", "\u0001\u0002binary");
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("NaN")]
    public void AGapAtTheStartOfAColumnKeepsLaterTimes(string cell) =>
        InputRun.OfText("ecg\n" + Rows((n, mv) => n < 50 ? cell : $"{mv}"), At250Hz)
            .AssertSamples([.. Clean.Select((mv, n) => n < 50 ? double.NaN : mv)]);

    [TestMethod]
    public void AnInvalidFirstRowIsNoHeading()
    {
        var run = InputRun.OfText("time,ecg_uV\n" + Rows((n, mv) => $"{n / 250.0},{(n == 0 ? "about " : "")}{mv * 1000:F0}"));
        run.AssertSamples([double.NaN, .. Clean[1..]]);
        Assert.Contains("first line 2", run.Warnings);
    }

    [TestMethod]
    [DataRow("Unit,uV\n-12.O5\n", 2)]
    [DataRow("Unit,uV\n\n12.3.4\n", 3)]
    [DataRow("ecg_uV\nERR\n", 2)]
    [DataRow("My ECG\nvalue (uV)\nabout 12\n", 3)]
    public void AnInvalidFirstValueOfOneColumnIsAGapAndKeepsTheUnits(string top, int line)
    {
        var run = InputRun.OfText(top + string.Join('\n', Clean[1..].Select(mv => $"{mv * 1000:F0}")), At250Hz);
        run.AssertSamples([double.NaN, .. Clean[1..]]);
        Assert.Contains($"first line {line}", run.Warnings.Split('\n').Single());
    }

    [TestMethod]
    [DataRow("0.1x", 1, "first line 1")]
    [DataRow("oops", 0, "'oops', above the first value")]
    [DataRow("2024-03-01", 0, "taken for a heading")]
    public void AnUnknownFirstLineOfOneColumnIsNeverDroppedSilently(string first, int missingCount, string warning)
    {
        var run = InputRun.OfText($"{first}\n" + Rows((_, mv) => $"{mv}"), At250Hz);
        run.AssertSamples([.. Enumerable.Repeat(double.NaN, missingCount), .. Clean]);
        Assert.Contains(warning, run.Warnings);
    }

    [TestMethod]
    public void ALineOfAnyLengthIsStreamed()
    {
        double[] many = [.. Enumerable.Repeat(Clean, 30).SelectMany(samples => samples)];
        InputRun.OfText(string.Join(',', many), At250Hz).AssertSamples(many);
    }

    internal static string Rows(Func<int, double, string> row) => string.Concat(Clean.Select((mv, n) => row(n, mv) + "\n"));
}
