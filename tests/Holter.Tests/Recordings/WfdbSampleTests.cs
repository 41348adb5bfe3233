using System.Globalization;
using System.IO.Compression;
using Holter.Formats;
using Holter.Formats.Wfdb;
using Holter.Scoring;
using Holter.Signals;

namespace Holter.Tests.Recordings;

/// <summary>Other people's WFDB files, against what WFDB's rdsamp prints for them.</summary>
[TestClass]
public sealed class WfdbSampleTests
{
    [TestMethod]
    [DataRow("test01_00s", "record-1a", 0, true)]
    [DataRow("binformats", "record-1f.gz", 0, true)]
    [DataRow("100_3chan", "record-2c", 0, false)]
    [DataRow("310derive", "record-2d", 2, true)]
    [DataRow("311derive", "record-2e", 1, false)]
    [DataRow("test01_00s_skewframe", "record-4a", 0, true)]
    public void SamplesEqualThoseOfRdsamp(string record, string listing, int firstFrame, bool inCounts)
    {
        string folder = Path.Combine(Needs.Database("formats"), "wfdb");
        var header = WfdbHeader.Read(Path.Combine(folder, record));
        double[][] expected = ReadListing(Path.Combine(folder, "expected", listing));
        foreach ((int lead, WfdbSignal signal) in header.Signals.Index())
        {
            using IRecording recording = Recording.Open(header.RecordPath, new InputOptions($"{lead}"), FailUnlessAboutScale);

            // rdsamp prints the whole-number mean of a frame's samples.
            double[] frames =
                [.. recording.ReadAll().Chunk(signal.SamplesPerFrame).Select(frame => frame.Average()).Skip(firstFrame)];
            foreach ((int row, double[] values) in expected.Index())
            {
                double actual = inCounts ? (frames[row] * signal.Gain) + signal.Baseline : frames[row];
                Assert.AreEqual(values[lead], actual, signal.SamplesPerFrame > 1 ? 0.501 : 1e-5, $"lead {lead}, row {row}");
            }
        }
    }

    [TestMethod]
    public void EverySampleRecordIsReadWholeAndMatchesItsChecksums()
    {
        IReadOnlyList<string> records = WfdbHeader.RecordsIn(Path.Combine(Needs.Database("formats"), "wfdb"));
        Assert.IsNotEmpty(records);
        foreach (WfdbHeader header in records.Select(WfdbHeader.Read))
        {
            foreach ((int lead, WfdbSignal signal) in header.Signals.Index())
            {
                var options = new InputOptions($"{lead}", Units: "mV");
                using IRecording recording = Recording.Open(header.RecordPath, options, FailUnlessAboutScale);
                Assert.HasCount((int)(header.FrameCount ?? 82_500) * signal.SamplesPerFrame, recording.ReadAll(), header.Name);
            }
        }
    }

    [TestMethod]
    public void MitdbHasItsPublishedCountOfBeats() =>
        Assert.AreEqual(
            109_494, WfdbHeader.RecordsIn(Needs.Database("mitdb")).Sum(record => ReferenceBeats.Read(record).Beats.Count));

    // Some of these signals are test patterns that fill their format's range.
    private static void FailUnlessAboutScale(string warning) => Assert.Contains($"Check {Setting.Units}", warning);

    private static double[][] ReadListing(string path)
    {
        using Stream file = File.OpenRead(path);
        using var reader =
            new StreamReader(Path.GetExtension(path) == ".gz" ? new GZipStream(file, CompressionMode.Decompress) : file);
        return
        [
            .. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split('\t').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()),
        ];
    }
}
