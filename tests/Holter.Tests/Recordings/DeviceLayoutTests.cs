using Holter.Formats;
using static Holter.Tests.Recordings.TextInputTests;

namespace Holter.Tests.Recordings;

/// <summary>The layouts of watches, straps, amplifiers, sketches and spreadsheets all give the same samples at 250 Hz.</summary>
[TestClass]
public sealed class DeviceLayoutTests
{
    private const long Epoch = 1_740_830_401;
    private const string Local = "2025-03-01 12:00:01";
    private const string Utc = Local + " UTC";
    private const string Keys = "Interval=\t0.004 s\nExcelDateTime=\t4.57175e+004\t01.03.2025 12:00:01.000\n"
        + "TimeFormat=\tStartOfBlock\nChannelTitle=\tPulse\tECG\nRange=\t10.000 V\t2.000 mV\n";

    private const string Channels = "a.acq\n4 msec/sample\n2 channels\nPulse\nVolts\nECG (.05 - 150 Hz)\nmV\n";

    private const string Json = """
        # {"20:16:04:12:01:93": {"sampling rate": 250, "date": "2025-3-1", "time": "12:0:1.25", "sensor": ["EDA", "ECGBIT"],
        "label": ["A1", "A2"], "column": ["nSeq", "I1", "A1", "A2"]}}
        """;

    private static readonly DateTime Start = new(2025, 3, 1, 12, 0, 1);

    private static readonly Dictionary<string, (string Text, string? Start)> Layouts = new()
    {
        ["a date in a note"] = (
            $"Date of Birth,1990-01-01 00:00:00\nRecorded Date,{Local} +0100\nSample Rate,250 hertz\n\n"
                + Rows((_, mv) => $"{mv}"),
            Local + " +01:00"),
        ["a date and a time in two notes"] = (
            "Date: 1 March 2025\nStart time: 12:00:01 PM\nDuration: 00:00:08\nFs: 250\necg\n" + Rows((_, mv) => $"{mv}"), Local),
        ["a date that reads two ways"] = ("Time,ECG\n" + Rows((n, mv) => $"{At(n):dd/MM/yyyy HH:mm:ss.fff},{mv}"), "12:00:01"),
        ["a date in its own column"] = ("Date;Time;ECG\n" + Rows((n, mv) => $"01.03.2025;{At(n):HH:mm:ss.fff};{mv}"), Local),
        ["a phone's clock beside the sensor's"] = (
            "Phone timestamp;sensor timestamp [ns];ecg [mV]\n"
                + Rows((n, mv) => $"{At(n / 73 * 73):s};{599_616_000_000_000_000 + (n * 4_000_000L)};{mv}"),
            Local),
        ["intervals beside the ECG"] = (
            "time,ecg,hr,rr\n" + Rows((n, mv) =>
                $"{(Epoch * 1_000_000_000) + (n * 4_000_000L)},{mv}{(n % 250 == 99 ? $",60,{990 + (n % 17)}" : "")}"),
            Utc),
        ["a spreadsheet's days"] = (
            "Time,ECG\n" + Rows((n, mv) => $"{45_717.5 + (n / 250.0 / 86_400):F10},{mv}"), "2025-03-01 12:00:00"),
        ["a stamp on a packet's first row"] = (
            "timestamp,ecg\n" + Rows((n, mv) => $"{(n % 73 == 0 ? Epoch + (n / 250m) : null)},{mv}"), Utc),
        ["such a stamp in the last column"] = (
            "ecg,timestamp\n" + Rows((n, mv) => $"{mv},{(n % 73 == 0 ? Epoch + (n / 250m) : null)}"), Utc),
        ["a packet in a row"] = (
            $"timestamp,{string.Join(',', Enumerable.Range(0, 16).Select(n => $"ecg{n}"))}\n"
                + Packets((n, list) => $"{Epoch + (n / 250m)},{list}"),
            Utc),
        ["a packet in a cell"] = ("ms,samples\n" + Packets((n, list) => $"{4 * n},\"[{list}]\""), null),
        ["a recording in a cell"] = ($"date,frequency,signal\n\"{Local}\",250,\"{string.Join(',', Clean)}\"\n", Local),
        ["a recording in a first cell, under a title"] = (
            $"My watch\n\nsignal;frequency\n{string.Join(',', Clean)};250\n", null),
        ["noise from the serial port"] = ("\0\u0002\u00FF rst:0x1\ntime_ms,ecg\n" + Rows((n, mv) => $"{4 * n},{mv}"), null),
        ["a first row of zeros"] = (
            "%Sample Rate = 250 Hz\n0.0,0.0,0.0,0.0\n"
                + Rows((n, mv) => $"{n % 256}, {mv}, {(Epoch * 1000) + (4 * n)}, {At(n):HH:mm:ss.fff}"),
            Utc),
        ["columns named in JSON"] = (
            Json.ReplaceLineEndings(" ") + "\n# EndOfHeader\n" + Rows((n, mv) => $"{n % 16}\t0\t{n % 7}\t{mv}\t"), Local),
        ["a list of channels, in minutes"] = (
            Channels + "min\tCH1\tCH2\t\n\t2000\t2000\t\n" + Rows((n, mv) => $"{n / 15_000.0:G6}\t{n % 7}\t{mv}\t"), null),
        ["a list of channels, with no time"] = (Channels + "CH1,CH2,\n2000,2000,\n" + Rows((n, mv) => $"{n % 7},{mv},"), null),
        ["keyed lines"] = (Keys + Rows((n, mv) => $"{n / 250.0}\t{n % 7}\t{mv}{(n == 9 ? "\t#* sat down" : "")}"), Local),
        ["keyed lines, with no time"] = (Keys + Rows((n, mv) => $"{n % 7}\t{mv}"), Local),
        ["a status beside the ECG"] = (
            "B6_Timestamp\tB6_ECG_Status1\tB6_ECG_LL-RA\t\nms\tno_units\tmV\t\n" + Rows((n, mv) => $"{4 * n}\t{n % 3}\t{mv}\t"),
            null),
        ["labelled cells"] = (Rows((n, mv) => $"time:{4 * n},Raw:{n % 7},ECG:{mv}"), null),
        ["labels before the cells"] = ("Starting\n" + Rows((n, mv) => $"ms: {4 * n} Raw: {n % 7} ECG: {mv}"), null),
        ["labelled lines that take turns"] = (
            "fs=250\n" + Rows((n, mv) => $">ecg:{mv}{(n % 250 == 9 ? "\n>bpm:60" : "")}"), null),
    };

    public static IEnumerable<string> Names => Layouts.Keys;

    internal static IEnumerable<string> AllLayouts => Layouts.Values.Select(layout => layout.Text);

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void ALayoutGivesItsSamplesRateAndStart(string name)
    {
        var run = InputRun.OfText(Layouts[name].Text);
        run.AssertSamples(Clean);
        Assert.AreEqual((250.0, Layouts[name].Start), (run.Info.RateHz, run.Info.StartTime?.ToString()));
        Assert.AreEqual(name == "a first row of zeros", run.Warnings != "", run.Warnings);
    }

    [TestMethod]
    [DataRow("time_s,ecg_mV\n")]
    [DataRow("")]
    public void AnEcgThatEndsOnTheRailIsNoAxis(string header)
    {
        static double Railed(int n, double mv) => n < 1800 ? mv : Math.Min(n - 1800, 100);

        InputRun.OfText(header + Rows((n, mv) => $"{n / 250.0},{Railed(n, mv)}"), new InputOptions(Units: "mV"))
            .AssertSamples([.. Clean.Select((mv, n) => Railed(n, mv))]);
    }

    [TestMethod]
    public void AChosenColumnIsASignalWhateverItLooksLike() =>
        InputRun.OfText("time_s,drift_mV\n" + Rows((n, _) => $"{n / 250.0},{n}"), new InputOptions("drift"))
            .AssertSamples([.. Clean.Select((_, n) => (double)n)]);

    [TestMethod]
    public void APacketMayLackASample() =>
        InputRun.OfText(Packets((n, list) => $"{4 * n},{(n == 0 ? list[list.IndexOf(',')..] : list)}"))
            .AssertSamples([double.NaN, .. Clean[1..]]);

    [TestMethod]
    public void ARowWhoseTimeIsGarbledIsNoHeading()
    {
        var run = InputRun.OfText("time_ms,ecg_uV\n" + Rows((n, mv) => $"{(n == 0 ? "?x" : "")}{4 * n},{mv * 1000:F0}"));
        run.AssertSamples(Clean[1..]);
        Assert.Contains("first line 2", run.Warnings.Split('\n').Single());
    }

    [TestMethod]
    public void ChannelsThatAreAlikeAreNoPacket() => InputRun.AssertRefused(
        "several columns",
        () => InputRun.OfText("t,ch1,ch2,ch3,ch4\n" + Rows((n, mv) => $"{n / 250.0},{mv},{mv},{mv},{mv}")));

    [TestMethod]
    public void RecordingsInRowsAreChosenAsLeadsAre()
    {
        string text = "id,reading_time,samples\n"
            + $"a,Sat Mar 01 12:00:01 UTC 2025,[{string.Join("  ", Clean.Select(mv => -mv))}]\n"
            + $"b,Sun Mar 02 08:00:00 UTC 2025,[{string.Join("  ", Clean)}]\n";
        Assert.Contains("1 '2025-03-02 08:00:00 UTC'", InputRun.OfText(text, new InputOptions(RateHz: 250)).Warnings);
        InputRun.OfText(text, new InputOptions("1", 250)).AssertSamples(Clean);
    }

    [TestMethod]
    [DataRow("\uFEFF<AnnotatedECG xmlns=\"urn:hl7-org:v3\">\n1\n2\n3\n</AnnotatedECG>", "HL7 XML")]
    [DataRow("<ecg>\n1\n2\n3\n</ecg>", "XML")]
    [DataRow("{\"data\": [{\"t\": 1, \"ecg\": [1, 2, 3]}]}", "JSON")]
    [DataRow("time_s,reported_s,rr_ms\n0.5,1.0,\n1.3,1.8,800\n", "beat table")]
    [DataRow("kind,start_s,end_s\naf,1,2\n", "episode table")]
    [DataRow("MATLAB 7.3 MAT-file", "-v7")]
    [DataRow("GDF 2.20", "GDF")]
    public void OtherKnownFormatsAreRefusedByName(string text, string name) =>
        InputRun.AssertRefused(name, () => InputRun.OfText(text, new InputOptions(RateHz: 250)));

    private static DateTime At(int row) => Start.AddMilliseconds(4 * row);

    private static string Packets(Func<int, string, string> row) =>
        string.Concat(Clean.Chunk(16).Select((packet, index) => row(16 * index, string.Join(',', packet)) + "\n"));
}
