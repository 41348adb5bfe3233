using Holter.Formats.Captures;
using Holter.Signals;
using Holter.Tests.Links;
using NanoHolter.Protocol;

namespace Holter.Tests.Captures;

[TestClass]
public sealed class ClockTests
{
    private const int Day = 24 * 3600;

    private static readonly DateTimeOffset Start = new(2026, 3, 1, 9, 30, 0, TimeSpan.FromHours(-5));

    [TestMethod]
    [DataRow(0.005, 0.0)]
    [DataRow(-0.005, 0.0)]
    [DataRow(0.005, 0.004)]
    public void TimesOfDayStayWithinASecondForADay(double error, double wander)
    {
        // The oscillator follows the temperature, here with a period of six hours.
        double TrueSeconds(double chip) => (chip * (1 + error)) + (wander * 3438 * Math.Sin(chip / 3438));
        var file = new MemoryStream();
        var writer = new CaptureWriter(file, Start.AddSeconds(-7));
        writer.Write(Frames.Split(new LinkRig().Drain().UartBytes)[0]);
        var random = new Random(1);
        for (int beat = 1; beat <= Day / 2; beat++)
        {
            writer.Write(Frames.Make(FrameType.Beat, beat * 500, beat, [0xF4, 1, 99, 0x30]));
            double delay = 0.02 + (0.3 * random.NextDouble()) + (beat % 1000 < 10 ? 15 : 0);
            writer.MarkTime(Start.AddSeconds(TrueSeconds(beat * 2) + delay));
        }

        Capture capture = Frames.CaptureOf(file.ToArray());

        double startError = (capture.Info.StartTime!.Instant!.Value - Start).TotalSeconds;
        BeatRow[] beats = [.. capture.Events().Beats()];
        Assert.HasCount(Day / 2, beats);
        Assert.IsLessThan(1, beats.Select((row, i) => Math.Abs(startError + row.TimeSeconds - TrueSeconds((i + 1) * 2))).Max());
        Assert.AreEqual(2000 * (1 + error), beats.Average(row => row.RrMs!.Value), 0.5);
    }

    [TestMethod]
    public void ASteadyErrorChangesTheRateAndNoSample()
    {
        var file = new MemoryStream();
        var writer = new CaptureWriter(file);
        Record(writer, new LinkRig(waveform: true), 300, chip => chip * 1.005);

        using IRecording waveform = Frames.CaptureOf(file.ToArray()).OpenWaveform();

        Assert.AreEqual(250 / 1.005, waveform.Info.RateHz, 0.05);
        double[] samples = waveform.ReadAll();
        Assert.HasCount((int)waveform.Info.SampleCount!, samples);
        Assert.IsTrue(samples.Index().All(sample => sample.Item == LinkRig.MicrovoltsAt(sample.Index) / 1000.0));
    }

    [TestMethod]
    public void TheTimeThatADeviceWasOffIsAGapOfThatLength()
    {
        var file = new MemoryStream();
        var writer = new CaptureWriter(file);
        Record(writer, new LinkRig(waveform: true), 20, chip => chip);
        writer.MarkTime(Start.AddSeconds(200));
        Record(writer, new LinkRig(runId: 9, waveform: true), 20, chip => 500 + chip);

        Capture capture = Frames.CaptureOf(file.ToArray());

        Assert.AreEqual(500.4, capture.Events().Beats().First(row => row.TimeSeconds > 20).TimeSeconds, 0.1);
        Assert.AreEqual(480, capture.OpenWaveform().ReadAll().Count(double.IsNaN) / 250.0, 0.4);
    }

    [TestMethod]
    [DataRow(3600)]
    [DataRow(-3600)]
    public void SettingTheHostsClockNeitherTearsNorReversesTheRecording(int stepSeconds)
    {
        var file = new MemoryStream();
        Record(new CaptureWriter(file), new LinkRig(), 900, chip => chip + (chip > 400 ? stepSeconds : 0));

        double[] beats = [.. Frames.CaptureOf(file.ToArray()).Events().Beats().Select(row => row.TimeSeconds)];

        Assert.IsTrue(beats.Zip(beats.Skip(1)).All(pair => Math.Abs(pair.Second - pair.First - 0.8) < 0.001));
    }

    private static void Record(CaptureWriter writer, LinkRig rig, int seconds, Func<double, double> hostSeconds)
    {
        for (int second = 1; second <= seconds; second++)
        {
            writer.Write([.. rig.Run(1).Wait(0.04).UartBytes]);
            rig.UartBytes.Clear();
            writer.MarkTime(Start.AddSeconds(hostSeconds(second)));
        }
    }
}
