using Holter.Analysis;
using Holter.Board;
using Holter.Datasets.Synthetic;
using Holter.Formats;
using Holter.Formats.Captures;
using Holter.Reports;
using Holter.Reports.Page;
using Holter.Reports.Rhythm;
using Holter.Scoring;
using Holter.Signals;
using Holter.Tests.Captures;
using NanoHolter.Analysis;

namespace Holter.Tests.Reports;

/// <summary>The report counts what the firmware judged, wherever that ran.</summary>
[TestClass]
public sealed class OneStreamTests
{
    [TestMethod]
    [DataRow(50, 100, 2000, 3, "2 runs, 1 pauses")]
    [DataRow(65, 70, 1500, 5, "1 runs, 2 pauses")]
    public void ARecordingAndItsCaptureGiveOneReportByTheDevicesLimits(int slow, int fast, int pauseMs, int run, string found)
    {
        var limits = new RhythmLimits(slow, fast, pauseMs, run);
        string script = $"{new string('N', 20)}V{new string('N', 12)}VVVV{new string('N', 12)}VVVVVV{new string('N', 45)}";
        SyntheticEcg ecg = SampleFiles.Scripted(script, 80, (70, 3), (85, 1.7));
        var file = new MemoryStream();
        BoardOptions options = BoardOptions.Recorder with
        {
            Configure = device =>
                (device.Analysis.BradycardiaBpm, device.Analysis.TachycardiaBpm, device.Analysis.PauseMs,
                    device.Analysis.VentricularRunBeats) = limits,
        };
        Assert.IsNotEmpty(Simulation.Events(ecg.Open(), options, new CaptureWriter(file)).ToArray());

        var ofRecording = new Report(ReportInput.Of(AnalysedInput.Of(ecg.Open, new DeviceMethod { Limits = limits })));
        var ofCapture = new Report(ReportInput.Of(AnalysedInput.Of(Frames.CaptureOf(file.ToArray()))));
        var usual = AnalysedInput.Of(ecg.Open);
        var rejudged = new Report(ReportInput.Of(usual with { Events = OtherLimits.Apply(usual.Events, _ => limits) }));

        SpanSummary total = ofCapture.Total;
        Assert.AreEqual(found, $"{total.Runs(BeatLabel.Ventricular)} runs, {total.Episodes(EpisodeKind.Pause)} pauses");
        Assert.AreEqual(Figures(ofRecording), Figures(ofCapture));
        Assert.Contains($"Bradycardia below {slow} bpm", Figures(ofCapture));
        Assert.Contains($"Pause of {pauseMs / 1000.0} s or more", Figures(ofCapture));
        foreach (EpisodeKind kind in new[] { EpisodeKind.Pause, EpisodeKind.Bradycardia, EpisodeKind.Tachycardia })
        {
            Assert.AreEqual(ofRecording.Log.TimeOf(kind).Seconds, rejudged.Log.TimeOf(kind).Seconds, 0.05, $"{kind}");
        }
    }

    [TestMethod]
    public void NoPauseOfRecord228HasABeatInsideIt()
    {
        string record = Path.Combine(Needs.Database("mitdb"), "228");
        ReferenceBeats truth = ReferenceBeats.Read(record);
        RhythmLog log = LogOf(record);

        Assert.IsGreaterThan(2000, log.Beats.Count);
        Assert.IsEmpty(log.Of(EpisodeKind.Pause).Where(pause => truth.Beats.Any(beat =>
            beat.Sample > truth.SampleAt(pause.Seconds + 0.15) && beat.Sample < truth.SampleAt(pause.EndSeconds - 0.15))));
    }

    [TestMethod]
    public void IntervalsThatTheFirmwareDoubtsStayOutOfRecord208sVariability()
    {
        RhythmLog log = LogOf(Path.Combine(Needs.Database("mitdb"), "208"));

        Assert.AreEqual(27.5, Variability.Of(new SinusIntervals(log), log.Span).RmssdMs.Value, 10);
    }

    private static RhythmLog LogOf(string record) =>
        RhythmLogBuilder.Build(AnalysedInput.Of(() => Recording.Open(record)).Events);

    private static string Figures(Report report)
    {
        using var page = new StringWriter();
        var html = new Html(page);
        new FindingsTable(html, report).Write();
        HourlyTable.Write(html, report);
        return $"{page} {report.Total.Hrv.IntervalCount}";
    }
}
