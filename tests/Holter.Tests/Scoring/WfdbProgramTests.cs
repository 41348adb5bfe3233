using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Holter.Formats;
using Holter.Formats.Wfdb;
using Holter.Scoring;
using Holter.Signals;
using Holter.Tests.Recordings;
using NanoHolter.Analysis;
using static Holter.Tests.Scoring.WfdbPrograms;

namespace Holter.Tests.Scoring;

/// <summary>Our scores and WFDB files, against the WFDB software package's own programs.</summary>
[TestClass]
public sealed partial class WfdbProgramTests
{
    // 207 has flutter, 208 fusion beats, and 217 paced ones.
    [TestMethod]
    [DataRow("207")]
    [DataRow("208")]
    [DataRow("217")]
    public void BxbCountsAnExportAsEvaluateDoes(string record)
    {
        string bxb = Program("bxb");
        string mitdb = Needs.Database("mitdb");
        using var scratch = new ScratchFolder();
        Assert.AreEqual(
            0, CliRun.Of("export", Path.Combine(mitdb, record), "--format", "wfdb", "--out-dir", scratch.Root).ExitCode);
        File.Copy(Path.Combine(mitdb, $"{record}.atr"), scratch.PathOf($"{record}.atr"));

        JsonNode total = JsonNode.Parse(CliRun.Of("evaluate", mitdb, "--records", record, "--json").Output)!["total"]!;
        MatchCounts Counts(string prefix) =>
            new((long)total[$"{prefix}tp"]!, (long)total[$"{prefix}fp"]!, (long)total[$"{prefix}fn"]!);
        Assert.IsGreaterThan(1500, Counts("").TruePositives);
        Assert.AreEqual(Compare(bxb, scratch, record), (Counts(""), Counts("v_"), Counts("s_")));
    }

    [TestMethod]
    public void BxbPairsCrowdedMarksAsTheMatcherDoes()
    {
        string bxb = Program("bxb");
        var random = new Random(1);
        WfdbAnnotation[] Marks(string symbols)
        {
            long sample = 0;
            return
            [
                .. Enumerable.Range(0, 5000)
                    .Select(_ => new WfdbAnnotation(sample += random.Next(1, 120), symbols[random.Next(symbols.Length)])),
            ];
        }

        WfdbAnnotation[] reference =
        [
            .. Marks("NLRBaAJSejnVErF/fQNNNN~")
                .Select((mark, n) => mark with { Symbol = (n % 100) switch { 50 => '[', 60 => ']', _ => mark.Symbol } }),
        ];
        WfdbAnnotation[] found = [new(0, 'N'), .. Marks("NVS")];
        using var scratch = new ScratchFolder();
        WriteRecord(scratch, reference, found);

        BeatRow[] rows =
            [.. found.Select(mark => new BeatRow(mark.Sample / 360.0) { Label = (BeatLabel)"NVS".IndexOf(mark.Symbol) })];
        BeatScore score = BeatScore.Of(ReferenceBeats.From(reference, 360), rows);
        Assert.AreEqual(Compare(bxb, scratch, "r"), (score.Beats, score.Ventricular, score.Supraventricular));
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(300)]
    public void RdannAndRdsampReadAnExport(double offsetMv)
    {
        (string rdann, string rdsamp) = (Program("rdann"), Program("rdsamp"));
        using var scratch = new ScratchFolder();
        var ecg = new SavedEcg(scratch.PathOf("ecg.csv"), 250, offsetMv);
        Assert.AreEqual(0, CliRun.Of("export", ecg.Path, "--format", "wfdb", "--out-dir", scratch.Root).ExitCode);

        CollectionAssert.AreEqual(
            ecg.Beats().Select(row => $"{Math.Round(row.TimeSeconds * 250)} {BeatTable.Symbol(row.Label!.Value)}").ToArray(),
            Table(Run(rdann, scratch.Root, "-r", "ecg", "-a", "qrs")).Where(cells => cells[3] != "+")
                .Select(cells => $"{cells[2]} {cells[3]}").ToArray());
        double[] samples =
        [
            .. Table(Run(rdsamp, scratch.Root, "-r", "ecg", "-p"))
                .Select(cells => cells[^1] == "-" ? double.NaN : Number(cells[^1])),
        ];
        InputRun.Of(ecg.Path).AssertSamples(samples);
    }

    [TestMethod]
    [DataRow("mitdb", "207", "atr")]
    [DataRow("ludb", "5", "ii")]
    public void ReferenceAnnotationsAreThoseThatRdannPrints(string database, string record, string annotator)
    {
        string folder = Needs.Database(database);
        CollectionAssert.AreEqual(
            Table(Run(Program("rdann"), folder, "-r", record, "-a", annotator)).Select(cells => string.Join(' ', cells[1..]))
                .ToArray(),
            WfdbAnnotations.Read(WfdbHeader.Read(Path.Combine(folder, record)), annotator)
                .Select(mark => $"{mark.Sample} {mark.Symbol} {mark.Subtype} {mark.Channel} {mark.Number} {mark.Aux}".Trim())
                .ToArray());
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<string[]> Table(string text) =>
        text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));

    private static (MatchCounts Beats, MatchCounts V, MatchCounts S) Compare(string bxb, ScratchFolder scratch, string record)
    {
        string report = Run(bxb, scratch.Root, "-r", record, "-a", "atr", "qrs", "-f", "0", "-S", "-");
        long[] counts =
        [
            .. Ratio().Matches(report).Take(6).SelectMany(match => match.Groups.Values.Skip(1))
                .Select(group => (long)Number(group.Value)),
        ];
        MatchCounts At(int first) => new(counts[first], counts[first + 3] - counts[first], counts[first + 1] - counts[first]);
        return (At(0), At(4), At(8));
    }

    [GeneratedRegex(@"(?:sensitivity|predictivity):.*\((\d+)/(\d+)\)")]
    private static partial Regex Ratio();
}
