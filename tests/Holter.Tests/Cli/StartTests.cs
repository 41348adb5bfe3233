using Holter.Formats;
using Holter.Signals;
using Holter.Tests.Recordings;

namespace Holter.Tests.Cli;

/// <summary>The time of day of the first sample, from the flag to the report and through the exports.</summary>
[TestClass]
public sealed class StartTests
{
    [TestMethod]
    [DataRow("22:30", "22:30:00", "22:30:00")]
    [DataRow("7:05:09Z", "07:05:09 UTC", "07:05:09+00:00")]
    [DataRow("2025-03-01T22:30", "2025-03-01 22:30:00", "2025-03-01T22:30:00")]
    [DataRow("2025-03-01 22:30:15.25 +0100", "2025-03-01 22:30:15 +01:00", "2025-03-01T22:30:15.25+01:00")]
    [DataRow("20250301T223015-03:30", "2025-03-01 22:30:15 -03:30", "2025-03-01T22:30:15-03:30")]
    public void OnlyThePartsThatAreGivenAreKept(string text, string shown, string iso)
    {
        ClockTime? start = ClockTime.Parse(text);
        Assert.AreEqual((shown, iso), (start?.ToString(), start?.ToIso()));
    }

    [TestMethod]
    [DataRow("2025-03-01")]
    [DataRow("2025")]
    [DataRow("01/02/2025 10:00")]
    [DataRow("2025-02-30T10:00")]
    [DataRow("25:00")]
    [DataRow("10:00 PM")]
    [DataRow("10:00+15:00")]
    public void WhatIsNoIsoTimeIsRefused(string text)
    {
        var run = CliRun.Of("report", "ecg.csv", "--start", text);
        Assert.AreEqual(1, run.ExitCode);
        Assert.Contains("--start takes a time such as", run.Error);
    }

    [TestMethod]
    [DataRow("22:30:05")]
    [DataRow("00:00:20")]
    [DataRow("22:30:05 -03:30")]
    [DataRow("2025-03-01 22:30:05")]
    [DataRow("2025-03-01 22:30:05 UTC")]
    [DataRow("2025-03-01 00:30:05 +05:30")]
    public void TheStartReachesTheReportTheExportsAndACapture(string start)
    {
        using var scratch = new ScratchFolder();
        string input = scratch.PathOf("ecg.csv");
        File.WriteAllText(input, TextInputTests.WithSeconds);
        foreach (string format in new[] { "csv", "edf", "wfdb" })
        {
            CliRun.Of("export", input, "--start", start, "--format", format, "--out-dir", scratch.PathOf("out"));
        }

        CliRun.Of("simulate", input, "--start", start, "--capture", scratch.PathOf("out/ecg.holter"));

        foreach (string saved in new[] { "out/ecg.csv", "out/ecg.edf", "out/ecg.hea", "out/ecg.holter" })
        {
            using IRecording recording = Recording.Open(scratch.PathOf(saved));
            Assert.AreEqual(start, recording.Info.StartTime?.ToString(), saved);
        }

        Assert.Contains(start[..8], CliRun.Of("report", input, "--start", start).Output);
    }

    [TestMethod]
    [DataRow("--capture")]
    [DataRow("--log")]
    public void TheFlagGivesADevicesFileItsStart(string kind)
    {
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch.PathOf("ecg.csv"), TextInputTests.WithSeconds);
        CliRun.Of("simulate", scratch.PathOf("ecg.csv"), "--start", "08:00", kind, scratch.PathOf("LOG00001.TXT"));

        var run = CliRun.Of("report", scratch.PathOf("LOG00001.TXT"), "--start", "2025-03-01T22:30:05Z");
        Assert.Contains("2025-03-01 22:30:05 UTC", run.Output);
    }
}
