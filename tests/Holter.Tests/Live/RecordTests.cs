using System.Diagnostics;
using Holter.Formats.Captures;
using Holter.Signals;

namespace Holter.Tests.Live;

/// <summary><c>holter record</c> over a pseudo-terminal, with the virtual board in real time.</summary>
[TestClass]
public sealed class RecordTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    private string Port => _scratch.PathOf("port");

    private string Out => _scratch.PathOf("day.holter");

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public async Task ARecordingStoppedAfterTwoSecondsHasItsRateUnitsStartAndVersions()
    {
        DateTimeOffset before = DateTimeOffset.Now;
        await using var board = new WiredBoard(Port);
        await using var record = new RunningCli("record", "--port", Port, "--out", Out);
        await GrowingCapture.HoldsAsync(Out, 2);

        Assert.AreEqual(0, await record.StopAsync(), record.Error);

        var capture = Capture.Open(Out);
        Assert.AreEqual(250, capture.Info.RateHz, 0.01);
        Assert.IsInRange(before, DateTimeOffset.Now, capture.Info.StartTime.Instant!.Value);
        Assert.AreEqual(new Version(0, 1, 0), capture.Events().OfType<RunEvent>().First().FirmwareVersion);
        Assert.DoesNotContain("cut short", capture.Damage ?? "");
        double[] millivolts = [.. capture.OpenWaveform().ReadAll().Where(double.IsFinite).Order()];
        Assert.AreEqual(1, millivolts[^1] - millivolts[millivolts.Length / 2], 0.06, "The R waves are 1 mV high.");
    }

    [TestMethod]
    public async Task AnUnpluggedPortIsOpenedAgainAndBeatsKeepTheirTimes()
    {
        await using var board = new WiredBoard(Port);
        await using var record = new RunningCli("record", "--port", Port, "--out", Out);
        await GrowingCapture.HoldsAsync(Out, 2);

        board.Unplug();
        await record.SaysAsync("is gone");
        double unpluggedAt = Capture.Open(Out).DurationSeconds;
        await Task.Delay(1500);
        board.Plug();
        await GrowingCapture.HoldsAsync(Out, 3, afterSeconds: unpluggedAt);

        Assert.AreEqual(0, await record.StopAsync(), record.Error);
        Assert.Contains("is back", record.Error);
        Assert.Contains("frames are missing", record.Error);
        var capture = Capture.Open(Out);
        Assert.IsTrue(
            capture.OpenWaveform().ReadAll().Skip((int)(unpluggedAt * 250)).Any(double.IsNaN), "The time away is a gap.");
        double[] beats = [.. capture.Events().Beats().Select(beat => beat.TimeSeconds)];
        Assert.IsTrue(beats[0] < unpluggedAt && beats[^1] > unpluggedAt);
        Assert.IsTrue(beats.All(beat => Math.Abs(Math.IEEERemainder(beat - beats[0], 1)) < 0.01), string.Join(' ', beats));
    }

    [TestMethod]
    public async Task ADeviceThatRestartsIsAskedForItsWaveformAgain()
    {
        var first = new WiredBoard(Port);
        await using var record = new RunningCli("record", "--port", Port, "--out", Out);
        await GrowingCapture.HoldsAsync(Out, 1);
        await first.DisposeAsync();

        await using var second = new WiredBoard(Port, runId: 40);
        await record.SaysAsync("restarted");
        await Eventually.TrueAsync(
            () => Capture.Open(Out).Events()
                .SkipWhile(decoded => decoded is not RunEvent { IsRestart: true }).OfType<SamplesEvent>().Any(),
            () => "No waveform came after the restart.");

        Assert.AreEqual(0, await record.StopAsync(), record.Error);
    }

    [TestMethod]
    public async Task AKillLeavesAFileThatCanBeReported()
    {
        await using var board = new WiredBoard(Port);
        string[] args =
            [Path.Combine(AppContext.BaseDirectory, "holter.dll"), "record", "--port", Port, "--out", Out, "--duration", "5m"];
        using (var process = Process.Start(new ProcessStartInfo("dotnet", args) { RedirectStandardError = true }))
        {
            await GrowingCapture.HoldsAsync(Out, 2);
            process.Kill();
            await process.WaitForExitAsync();
        }

        var report = CliRun.Of("report", Out, "--out", "-");

        Assert.AreEqual(0, report.ExitCode, report.Error);
        Assert.Contains("cut short", report.Output);
        Assert.Contains("250 Hz", report.Output);
        Assert.IsNotNull(Capture.Open(Out).Info.StartTime);
    }

    [TestMethod]
    public async Task AFileIsReplacedOnlyWhenAskedAndOnlyOnceThePortIsOpen()
    {
        File.WriteAllText(Out, "yesterday");

        var noPort = CliRun.Of("record", "--port", Port, "--out", Out, "--force");
        await using var board = new WiredBoard(Port);
        var unasked = CliRun.Of("record", "--port", Port, "--out", Out);

        Assert.AreEqual((1, 1), (noPort.ExitCode, unasked.ExitCode));
        Assert.Contains("cannot open the serial port", noPort.Error);
        Assert.Contains("--force", unasked.Error);
        Assert.AreEqual("yesterday", File.ReadAllText(Out));

        await using var record = new RunningCli("record", "--port", Port, "--out", Out, "--force");
        await GrowingCapture.HoldsAsync(Out, 0.1);
    }

    [TestMethod]
    public async Task AFullDeviceIsAnErrorThatNamesTheRemedy()
    {
        await using var board = new WiredBoard(Port);
        File.CreateSymbolicLink(Out, "/dev/full");

        var run = CliRun.Of("record", "--port", Port, "--out", Out, "--force", "--duration", "1m");

        Assert.AreEqual(1, run.ExitCode);
        Assert.Contains("No space left on device. Free some space", run.Error);
    }

    [TestMethod]
    public async Task WithNoDeviceThereIsAnErrorAndNoFile()
    {
        await using var view = new RunningCli("view", "--bluetooth", "--out", Out);
        await view.AddressAsync();

        Assert.AreEqual(1, await view.StopAsync());
        Assert.Contains("no device answered", view.Error);
        Assert.IsFalse(File.Exists(Out));
    }

    [TestMethod]
    public async Task WithNoDeviceEvenForceKeepsTheOldFile()
    {
        File.WriteAllText(Out, "yesterday");
        await using var view = new RunningCli("view", "--bluetooth", "--out", Out, "--force");
        await view.AddressAsync();

        Assert.AreEqual(1, await view.StopAsync());
        Assert.AreEqual("yesterday", File.ReadAllText(Out));
    }

    [TestMethod]
    [DataRow("24")]
    [DataRow("0s")]
    [DataRow("1,5h")]
    [DataRow("100d")]
    public void ADurationNeedsItsUnit(string duration) =>
        Assert.Contains("--duration takes", CliRun.Of("record", "--port", Port, "--out", Out, "--duration", duration).Error);
}
