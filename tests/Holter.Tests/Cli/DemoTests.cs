using Holter.Cli.Demo;

namespace Holter.Tests.Cli;

[TestClass]
public sealed class DemoTests
{
    [TestMethod]
    public void TheDemoFindsEveryBeatAndShowsAllOfTheAnalysis()
    {
        CliRun run = CliRun.Of("demo");

        Assert.AreEqual((0, ""), (run.ExitCode, run.Error));
        Assert.MatchesRegex(@"Beats +(\d+) of \1 found, 0 false", run.Output);
        Assert.MatchesRegex(@"\n +N +V +N .* S ", run.Output);
        Assert.MatchesRegex(@"\n +P +Q +R +S +T\r?\n", run.Output);
        Assert.MatchesRegex(@"Heart rate +7\d bpm", run.Output);
        Assert.MatchesRegex(@"Intervals +PR 1\d\d, QRS \d+, QT 3\d\d, QTc \d{3} ms", run.Output);
        Assert.MatchesRegex(@"Ventricular tachycardia at \d+\.\d s: 5 beats", run.Output);
        Assert.MatchesRegex(@"Pause at \d+\.\d s: 3\.\d s", run.Output);
        Assert.Contains("not a medical device", run.Output);
        Assert.DoesNotContain('\e', run.Output);
    }

    [TestMethod]
    public void TheSavedSampleHasSomethingToFindAndReplacesNoFileUnasked()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.PathOf("ecg.csv");
        Assert.AreEqual(0, CliRun.Of("demo", "--save", path).ExitCode);

        CliRun run = CliRun.Of("episodes", path);

        Assert.AreEqual("", run.Error);
        Assert.MatchesRegex(@"^kind.*\nvt,.*\nbigeminy,.*\npause,.*\n$", run.Output);
        Assert.Contains("--force", CliRun.Of("demo", "--save", path).Error);
    }

    [TestMethod]
    public void ASpikeOfOneSampleReachesTheTopOfTheTraceUnderItsNote()
    {
        double[] samples = new double[1000];
        samples[502] = 1;
        var strip = new TraceStrip(samples, rateHz: 250, fromSeconds: 0, toSeconds: 4, columns: 40, rows: 3);
        strip.NoteAbove(502 / 250.0, 'N');

        using var text = new StringWriter();
        strip.Draw(DemoCommand.ConsoleFor(text));

        string[] lines = text.ToString().Split(Environment.NewLine);
        Assert.AreEqual("N".PadLeft(21), lines[0]);
        Assert.AreEqual("⡇".PadLeft(21), lines[1]);
    }
}
