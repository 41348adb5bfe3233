using System.Globalization;
using System.Text.Json.Nodes;
using Holter.Datasets.Annotations;
using Holter.Formats.Wfdb;
using Holter.Scoring;
using Holter.Scoring.Rhythm;
using Holter.Signals;
using NanoHolter.Analysis;
using static Holter.Tests.Scoring.WfdbPrograms;

namespace Holter.Tests.Scoring;

/// <summary>Our scores of episodes and runs, against WFDB's epicmp and rxr.</summary>
[TestClass]
public sealed class WfdbRhythmProgramTests
{
    private const double RateHz = 360;
    private const int SampleCount = 650_000;
    private const int RrSamples = 250;

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    [DataRow(3)]
    public void EpicmpCountsEpisodesAndTheirDurationsAsWeDo(int seed)
    {
        string epicmp = Program("epicmp");
        using var scratch = new ScratchFolder();
        RhythmScore score = Score(scratch, seed).Rhythm!;
        foreach ((string flag, EpisodeScore ours) in
            new[] { ("-A", score.AtrialFibrillation), ("-V", score.VentricularFibrillation) })
        {
            string[] cells = Compare(epicmp, scratch, "r", "-L", flag, "-")[0];
            Assert.IsTrue(ours.Episodes is { Found: > 2, False: > 2 });
            Assert.AreEqual(Counts(cells[1..]), ours.Episodes);
            Assert.AreEqual(Number(cells[7]), ours.Seconds.Sensitivity, 0.5);
            Assert.AreEqual(Number(cells[8]), ours.Seconds.Ppv, 0.5);
            Assert.AreEqual(Seconds(cells[9]), ours.Seconds.Reference, 0.001);
            Assert.AreEqual(Seconds(cells[10]), ours.Seconds.Reported, 0.001);
        }
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    [DataRow(3)]
    public void RxrCountsCoupletsAndRunsAsWeDo(int seed)
    {
        string rxr = Program("rxr");
        using var scratch = new ScratchFolder();
        ScoredRecord score = Score(scratch, seed);
        RunScore[] theirs =
        [
            .. Compare(rxr, scratch, "r", "-L", "-", "-")
                .Select(cells => new RunScore(Counts(cells[1..]), Counts(cells[5..]), Counts(cells[9..]))),
        ];
        Assert.IsTrue(theirs.All(runs => runs.ShortRuns is { Found: > 2, False: > 2 }));
        Assert.AreEqual(theirs[0], score.VentricularRuns);
        Assert.AreEqual(theirs[1], score.SupraventricularRuns);
    }

    // An annotation file holds one rhythm at a time, so a pause or a run takes a little off an episode of AF.
    [TestMethod]
    [DataRow("cudb", "cu01", "-V", "vf")]
    [DataRow("mitdb", "201", "-A", "afib")]
    public void EpicmpScoresAnExportAsEvaluateDoes(string database, string record, string flag, string key)
    {
        string epicmp = Program("epicmp");
        string folder = Needs.Database(database);
        using var scratch = new ScratchFolder();
        CliRun.Of("export", Path.Combine(folder, record), "--format", "wfdb", "--out-dir", scratch.Root);
        File.Copy(Path.Combine(folder, $"{record}.atr"), scratch.PathOf($"{record}.atr"));

        string[] cells = Compare(epicmp, scratch, record, "-L", flag, "-")[0];
        JsonNode ours = JsonNode.Parse(CliRun.Of("evaluate", folder, "--records", record, "--json").Output)![key]!["total"]!;
        Assert.AreEqual(Number(cells[1]), (double)ours["found_episodes"]!);
        Assert.AreEqual(Number(cells[7]), (double)ours["duration_sensitivity"]!, 2);
        Assert.AreEqual(Number(cells[8]), (double)ours["duration_ppv"]!, 2);
    }

    private static ScoredRecord Score(ScratchFolder scratch, int seed)
    {
        var random = new Random(seed);
        char[] symbols = new char[(SampleCount / RrSamples) - 1];
        for (int i = 0; i < symbols.Length; i++)
        {
            symbols[i] = i > 0 && random.Next(3) > 0 ? symbols[i - 1] : "NNNVVFAAQ"[random.Next(9)];
        }

        char[] guesses = [.. symbols.Select(symbol => random.Next(6) == 0 ? "NVS "[random.Next(4)] : Guess(symbol))];
        WfdbAnnotation[] found = Marks(guesses, random, ["(AFIB", "["]);
        WriteRecord(scratch, Marks(symbols, random, ["(AFIB", "(AFL", "["]), found);

        var rhythm = new ReferenceRhythm(found, RateHz, SampleCount / RateHz);
        var findings = new Findings(
            [
                .. found.Where(mark => mark.IsBeat)
                    .Select(mark => new BeatRow(mark.Sample / RateHz) { Label = (BeatLabel)"NVS".IndexOf(mark.Symbol) }),
            ],
            [
                .. Rows(EpisodeKind.AtrialFibrillation, rhythm.AtrialFibrillation),
                .. Rows(EpisodeKind.VentricularFibrillation, rhythm.VentricularFibrillation),
            ],
            rhythm.Seconds);
        return new ScoredRecord(AnnotatedRecord.Find(scratch.PathOf("r"))!, findings);
    }

    private static char Guess(char symbol) => symbol switch { 'V' or 'F' => 'V', 'A' => 'S', _ => 'N' };

    private static IEnumerable<EpisodeEvent> Rows(EpisodeKind kind, Stretches stretches) =>
        stretches.Select(stretch => new EpisodeEvent(kind, stretch.StartSeconds, stretch.EndSeconds));

    /// <summary>Beats a little off an even grid, with episodes that begin and end between them. A space is no beat.</summary>
    private static WfdbAnnotation[] Marks(char[] symbols, Random random, string[] onsets)
    {
        var marks = new List<WfdbAnnotation>();
        string? episode = null;
        for (int i = 0; i < symbols.Length; i++)
        {
            long sample = (RrSamples * (i + 1L)) + random.Next(-40, 40);
            if (random.Next(12) == 0)
            {
                string? next = episode is null ? onsets[random.Next(onsets.Length)] : null;
                long change = sample - random.Next(10, 150);
                marks.Add((episode ?? next) == "["
                    ? new WfdbAnnotation(change, next is null ? ']' : '[')
                    : new WfdbAnnotation(change, '+') { Aux = next ?? "(N" });
                episode = next;

                // Where another kind of beat opens an episode of AF, rxr takes the end of its window from an earlier run.
                symbols[i] = next is ['(', ..] ? 'N' : symbols[i];
            }

            if (episode != "[" && symbols[i] != ' ')
            {
                marks.Add(new WfdbAnnotation(sample, symbols[i]));
            }
        }

        return [.. marks];
    }

    private static string[][] Compare(string program, ScratchFolder scratch, string record, params string[] flags) =>
    [
        .. Run(program, scratch.Root, ["-r", record, "-a", "atr", "qrs", "-f", "0", .. flags]).Split('\n')
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(cells => cells is [var name, ..] && name == record),
    ];

    /// <summary>Both programs print true positives and misses, then true positives and false ones.</summary>
    private static OverlapCounts Counts(string[] cells) =>
        new(Number(cells[0]) + Number(cells[1]), Number(cells[0]), Number(cells[2]) + Number(cells[3]), Number(cells[2]));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double Seconds(string time) => time.Split(':').Aggregate(0.0, (sum, part) => (60 * sum) + Number(part));
}
