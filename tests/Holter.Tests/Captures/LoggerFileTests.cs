using CsCheck;
using Holter.Analysis;
using Holter.Board;
using Holter.Datasets.Synthetic;
using Holter.Formats.Captures;
using Holter.Formats.Wfdb;
using Holter.Live.Devices;
using Holter.Signals;
using Holter.Tests.Reports;
using NanoHolter.Analysis;

namespace Holter.Tests.Captures;

/// <summary>What a serial logger keeps of the recorder image's stream: no header, no end, and not every byte.</summary>
[TestClass]
public sealed class LoggerFileTests : IDisposable
{
    private static readonly Lazy<byte[]> Minute =
        new(() => LogOf(SyntheticEcg.Base, BoardOptions.Recorder with { ButtonPresses = [20.2, 41] }));

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void EveryCommandReadsASimulatedLogWithoutAWarning()
    {
        string ecg = SampleFiles.Write(_scratch.PathOf("ecg.csv"), SyntheticEcg.Base with { Seconds = 20 });
        string log = _scratch.PathOf("LOG00001.TXT");
        CliRun simulated = CliRun.Of("simulate", ecg, "--log", log);

        Assert.AreEqual(new CliRun(0, simulated.Output, ""), CliRun.Of("export", log, "--format", "beats"));
        foreach (string command in new[] { "detect", "simulate", "report" })
        {
            CliRun run = CliRun.Of(command, log);
            Assert.AreEqual((0, ""), (run.ExitCode, run.Error), command);
        }

        Assert.Contains("found by the virtual board", CliRun.Of("report", log).Output);
        Assert.Contains("--force", CliRun.Of("simulate", ecg, "--log", log).Error);
        Assert.Contains("same file", CliRun.Of("simulate", ecg, "--log", log, "--capture", log, "--force").Error);
    }

    [TestMethod]
    [DataRow("LOG00001.TXT")]
    [DataRow("day.csv")]
    [DataRow("day.edf")]
    [DataRow("day")]
    public void ALogIsKnownUnderAnyName(string name)
    {
        File.WriteAllBytes(_scratch.PathOf(name), Minute.Value[1001..^7]);

        Assert.IsGreaterThan(55, CliRun.Of("export", _scratch.PathOf(name), "--format", "beats").Output.Count('\n'));
    }

    [TestMethod]
    public void ALogThatCannotBeReadSaysWhy()
    {
        string Refusal(IEnumerable<byte> bytes)
        {
            File.WriteAllBytes(_scratch.PathOf("LOG00001.TXT"), [.. bytes]);
            return CliRun.Of("report", _scratch.PathOf("LOG00001.TXT")).Error;
        }

        var samples = Frames.Split(Minute.Value).Where(frame => Frames.TypeOf(frame) == NanoHolter.Protocol.FrameType.Samples);
        Assert.Contains("ends before the device sent its rate", Refusal(samples.Take(9).SelectMany(frame => frame)));
        Assert.Contains("115200 baud", Refusal(Minute.Value.Where((_, at) => at % 12 == 0)));
        Assert.Contains("Give --rate", Refusal("0.1\n0.3\n0.2\n"u8.ToArray()));
    }

    [TestMethod]
    public void AMarkerReachesTheReportTheExportAndTheTerminal()
    {
        string log = _scratch.PathOf("day.txt");
        File.WriteAllBytes(log, Minute.Value);
        var told = new List<string>();
        var progress = new RecordingProgress(TimeProvider.System, told.Add);

        string page = CliRun.Of("report", log).Output;
        Assert.AreEqual(0, CliRun.Of("export", log, "--format", "wfdb", "--out-dir", _scratch.Root).ExitCode);
        Frames.CaptureOf(Minute.Value).Events().ToList().ForEach(progress.See);

        Assert.MatchesRegex(@"<th>Marker<td>2<td>[^#]*#marker-20", page);
        Assert.Contains("Marker <span>2 of 2 shown", page);
        Assert.HasCount(2, WfdbAnnotations.Read(WfdbHeader.Read(_scratch.PathOf("day")), "qrs").Where(at => at.Aux == "marker"));
        Assert.HasCount(2, told.Where(line => line.Contains("marker button")));
    }

    [TestMethod]
    public void ALogThatBeginsAnywhereLosesOnlyItsFirstFrame() => Gen.Int[0, Minute.Value.Length / 2].SampleSeeded(30, skipped =>
    {
        byte[] file = Minute.Value[skipped..];
        Capture capture = Frames.CaptureOf(file);

        Assert.IsNull(capture.Damage);
        Assert.HasCount(
            Frames.Split(file).Count(frame => Frames.TypeOf(frame) == NanoHolter.Protocol.FrameType.Samples),
            capture.Events().OfType<SamplesEvent>());
    });

    [TestMethod]
    public void DroppedBytesAreReportedAndUnreadableAndMoveNothingAfterThem()
    {
        byte[] whole = Minute.Value;
        Capture capture = Frames.CaptureOf([.. whole[..(whole.Length * 2 / 5)], .. whole[(whole.Length * 3 / 5)..]]);

        IReadOnlyList<EpisodeEvent> episodes = AnalysedInput.Of(capture).Events.Episodes();

        Assert.Contains("frames missing", capture.Damage);
        Assert.AreEqual("Marker Unreadable Marker", string.Join(' ', episodes.Select(episode => episode.Kind)));
        Assert.AreEqual(20.2, episodes[0].Seconds, 1);
        Assert.AreEqual(41, episodes[2].Seconds, 1);
        Assert.AreEqual(12, episodes[1].DurationSeconds, 2);
    }

    [TestMethod]
    [DataRow(1.005, 86_400)]
    [DataRow(0.995, 3600)]
    public void WithTheChipsClockOffADayStillEndsWithinFiveSeconds(double clockFactor, int seconds)
    {
        var options = new BoardOptions { FindsWaves = false };
        Capture capture = Frames.CaptureOf(LogOf(SyntheticEcg.Base with { Seconds = seconds }, options, clockFactor));

        // The heart beats at 0.5 s past each second, and the logger misses the first beat.
        double[] errors = [.. capture.Events().Beats().Select((beat, i) => Math.Abs(beat.TimeSeconds - 1.5 - i))];
        Assert.AreEqual(seconds, capture.DurationSeconds, 0.5);
        Assert.HasCount(seconds - 1, errors);
        Assert.IsLessThan(0.25, errors.Max());
    }

    [TestMethod]
    public void TheCrystalStillCorrectsTheTimeAfterARestart()
    {
        SyntheticEcg ecg = SyntheticEcg.Base with { Seconds = 600 };
        var second = new BoardOptions { Configure = settings => settings.FirstRunId = 77 };

        Capture capture = Frames.CaptureOf([.. LogOf(ecg, new BoardOptions(), 1.005), .. LogOf(ecg, second, 1.005)]);

        Assert.AreEqual(1201, capture.DurationSeconds, 0.3);
    }

    private static byte[] LogOf(SyntheticEcg ecg, BoardOptions options, double clockFactor = 1)
    {
        var log = new MemoryStream();
        var board = new VirtualBoard(ecg.Open(), options);
        board.Chip.Faults.ClockFactor = clockFactor;
        while (board.Step())
        {
            log.Write(board.LoggerOutput);
        }

        return log.ToArray();
    }
}
