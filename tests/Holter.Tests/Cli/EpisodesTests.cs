using System.Globalization;
using Holter.Analysis;
using Holter.Board;
using Holter.Datasets.Synthetic;
using Holter.Formats.Captures;
using Holter.Formats.Export;
using Holter.Formats.Wfdb;
using Holter.Signals;
using Holter.Tests.Captures;
using Holter.Tests.Reports;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Tests.Cli;

[TestClass]
public sealed class EpisodesTests : IDisposable
{
    private const string Found = "vt 17-18 4, pause 33-36 0";

    /// <summary>75 bpm, with a run of four at 150 bpm and a pause of 3 s.</summary>
    private static readonly SyntheticEcg Ecg =
        SampleFiles.Scripted($"{new string('N', 21)}VVVV{new string('N', 50)}", 60, (43, 3));

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow("ecg.csv", true)]
    [DataRow("ecg.holter", true)]
    [DataRow("ecg.holter", false)]
    public void AWaveformAndACaptureGiveTheSameEpisodes(string name, bool hasWaveform) =>
        Assert.AreEqual(Found, Episodes(SampleFiles.Write(_scratch.PathOf(name), Ecg, hasWaveform)));

    [TestMethod]
    public void ACaptureFromBeforeEpisodesExistedGetsThemOnTheHost()
    {
        const int OldDescriptionLength = 13;
        string path = SampleFiles.Write(_scratch.PathOf("old.holter"), Ecg);
        var old = Frames.Split(File.ReadAllBytes(path)).Where(frame => Frames.TypeOf(frame) is <= FrameType.Reply)
            .SelectMany((frame, sequence) => Frames.Make(
                Frames.TypeOf(frame),
                BitConverter.ToUInt32(frame, FrameLayout.IndexOffset),
                sequence,
                [.. frame[FrameLayout.HeaderLength..^6].Take(Frames.TypeOf(frame) switch
                {
                    FrameType.Description => OldDescriptionLength,
                    FrameType.Status => DeviceStatus.PayloadLength,
                    _ => int.MaxValue,
                })]));
        File.WriteAllBytes(path, [.. old]);

        Assert.IsEmpty(Capture.Open(path).Events().OfType<EpisodeEvent>());
        Assert.AreEqual(Found, Episodes(path));
    }

    [TestMethod]
    public void AnExportCarriesTheEpisodesAndItsBeatsAloneGiveThemAgain()
    {
        string input = SampleFiles.Write(_scratch.PathOf("ecg.csv"), Ecg), record = _scratch.PathOf("out/ecg");
        Assert.AreEqual(0, CliRun.Of("export", input, "--format", "wfdb", "--out-dir", _scratch.PathOf("out")).ExitCode);

        var rhythms = WfdbAnnotations.Read(WfdbHeader.Read(record), "qrs").Where(mark => mark.Symbol == '+');
        Assert.AreEqual(
            "(VT 17, (N 18, (PAUSE 33, (N 36", string.Join(", ", rhythms.Select(at => $"{at.Aux} {at.Sample / 250.0:F0}")));
        Assert.Contains("<figure>", CliRun.Of("report", record, "--annotator", "qrs").Output);

        File.Delete(record + ".dat");
        Assert.AreEqual(Found, Episodes(record, "--annotator", "qrs"));
        Assert.Contains("longest: 3.0 s at", CliRun.Of("report", record, "--annotator", "qrs").Output);
        Assert.Contains("ecg.atr does not exist", CliRun.Of("episodes", record, "--annotator", "atr").Error);
        Assert.Contains("366 days", CliRun.Of("report", record, "--annotator", "qrs", "--rate", "1e-9").Error);
        Assert.Contains("no WFDB record", CliRun.Of("episodes", input, "--annotator", "qrs").Error);
    }

    [TestMethod]
    public void WhereEpisodesOverlapWfdbGetsTheGraverOneAndThenTheOtherAgain()
    {
        var marks = new ExportMarks(
            new RecordingInfo("r", "ECG", 1),
            [
                new EpisodeEvent(EpisodeKind.AtrialFibrillation, 10, 100), new EpisodeEvent(EpisodeKind.Marker, 15, 15),
                new EpisodeEvent(EpisodeKind.VentricularFibrillation, 20, 30), new EndEvent(100),
            ]);

        Assert.AreEqual(
            "10+(AFIB 15\"marker 20+(VF 20[ 30] 31+(AFIB",
            string.Join(' ', marks.Annotations().Select(mark => $"{mark.Sample}{mark.Symbol}{mark.Aux}")));
        CollectionAssert.AreEqual(
            new (long, string, long?)[] { (10, "af", 90), (15, "marker", null), (20, "vf", 10) }, marks.Notes().ToArray());
    }

    [TestMethod]
    public void FlutterWithoutAnnotatedBeatsIsUnreadableAndNoPause()
    {
        File.WriteAllText(_scratch.PathOf("r.hea"), "r 0 1 60\n");
        using (FileStream file = File.Create(_scratch.PathOf("r.atr")))
        {
            WfdbWriter.WriteAnnotations(file, Enumerable.Range(1, 59).Where(at => at is <= 21 or >= 39)
                .Select(at => new WfdbAnnotation(at, at switch { 21 => '[', 39 => ']', _ => 'N' })));
        }

        Assert.AreEqual("unreadable 20-40 0", Episodes(_scratch.PathOf("r"), "--annotator", "atr"));
    }

    [TestMethod]
    public void AnEpisodeGoingOnAtTheEndOfALogIsClosedThereAndAMarkerIsListed()
    {
        SyntheticEcg fast = SyntheticEcg.Base with { Bpm = 120 };
        var log = new MemoryStream();
        BoardOptions options = BoardOptions.Recorder with { ButtonPresses = [10] };
        Assert.IsNotEmpty(Simulation.Events(fast.Open(), options, log: log).ToArray());

        Capture capture = Frames.CaptureOf(log.ToArray()[..(int)(log.Length * 2 / 3)]);
        IReadOnlyList<EpisodeEvent> episodes = AnalysedInput.Of(capture).Events.Episodes();

        EpisodeEvent open = episodes.Single(episode => episode.Kind == EpisodeKind.Tachycardia);
        Assert.AreEqual((capture.DurationSeconds, 120), (open.EndSeconds, open.MeanBpm));
        Assert.AreEqual(2 * open.DurationSeconds, open.BeatCount, 3);
        Assert.AreEqual(10, episodes.Single(episode => episode.Kind == EpisodeKind.Marker).Seconds, 1);
    }

    [TestMethod]
    public void ManyInputsShareATableOrGoToAFolderButReplaceNoBeatTable()
    {
        string[] inputs = [SampleFiles.Write(_scratch.PathOf("a.csv"), Ecg), SampleFiles.Write(_scratch.PathOf("b.csv"), Ecg)];
        string folder = _scratch.PathOf("out");

        string[] lines = CliRun.Of(["episodes", .. inputs]).Output.TrimEnd().Split('\n');
        Assert.AreEqual(("kind,start_s,end_s,reported_s,beats,mean_bpm,input", 5), (lines[0], lines.Length));
        Assert.EndsWith($",4,150,{inputs[1]}", lines[3]);

        Assert.AreEqual(0, CliRun.Of(["episodes", .. inputs, "--out-dir", folder]).ExitCode);
        Assert.AreEqual(CliRun.Of("episodes", inputs[0]).Output, File.ReadAllText(Path.Combine(folder, "a.csv")));
        Assert.Contains("is no beat table", CliRun.Of("detect", inputs[0], "--out-dir", folder).Error);
    }

    private static string Episodes(params string[] args)
    {
        CliRun run = CliRun.Of(["episodes", .. args]);
        Assert.AreEqual((0, ""), (run.ExitCode, run.Error));
        static double Whole(string cell) => Math.Round(double.Parse(cell, CultureInfo.InvariantCulture));

        return string.Join(", ", run.Output.TrimEnd().Split('\n').Skip(1).Select(line => line.Split(','))
            .Select(cells => $"{cells[0]} {Whole(cells[1])}-{Whole(cells[2])} {cells[4]}"));
    }
}
