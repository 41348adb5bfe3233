using System.Text;
using System.Text.RegularExpressions;
using Holter.Datasets.Synthetic;
using Holter.Reports;
using Holter.Reports.Page;
using Holter.Reports.Rhythm;
using Holter.Signals;
using PuppeteerSharp;
using PuppeteerSharp.Media;

namespace Holter.Tests.Reports;

[TestClass]
public sealed class ReportPageTests
{
    private const double PixelsPerMm = 96 / 25.4;

    // Lengths in pixels as they are laid out for print, in the order in which the test checks them.
    private const string Measure = """
        (() => {
          const box = selector => document.querySelector(selector).getBoundingClientRect();
          const trace = document.querySelectorAll('.trace')[1];
          const marks = [...trace.parentNode.querySelectorAll('.beat')].map(
              text => text.getBoundingClientRect()).map(box => box.x + box.width / 2);
          const matrix = trace.getScreenCTM();
          const points = Array.from(
              { length: 1500 }, (_, i) => trace.getPointAtLength(i * trace.getTotalLength() / 1500).matrixTransform(matrix));
          const peakNear = x => points.filter(point => Math.abs(point.x - x) < 8).sort((a, b) => a.y - b.y)[0];
          const [first, second] = marks.slice(1).map(peakNear);
          const level = points.find(point => point.x > second.x - 28).y;
          const pageWidth = document.documentElement.scrollWidth;
          return [box('.pulse').height, box('.trace').width, second.x - first.x, level - second.y, pageWidth];
        })()
        """;

    [TestMethod]
    public async Task ThePagePrintsToScaleNeedsNoOtherFileAndKeepsTextAsText()
    {
        const string Title = "<img src=x onerror=alert(1)> & \"Zoë\"</title>";
        using var scratch = new ScratchFolder();
        string input = SampleFiles.Write(scratch.PathOf("ecg.csv"), SyntheticEcg.Base with { Bpm = 75 });
        string page = scratch.PathOf("ecg.html");
        Assert.AreEqual(0, CliRun.Of("report", input, "--out", page, "--title", Title).ExitCode);
        await using Chromium browser = await Chromium.StartAsync();

        // A4, the narrower paper, less the page's margins.
        await browser.Page.SetViewportAsync(new ViewPortOptions { Width = (int)(188 * PixelsPerMm), Height = 1000 });
        await browser.Page.EmulateMediaTypeAsync(MediaType.Print);
        await browser.Page.GoToAsync(new Uri(page).AbsoluteUri);

        Assert.AreEqual(Title, await browser.TextAsync("h1"));
        Assert.AreEqual(0, await browser.ValueAsync<int>("document.querySelectorAll('img, script, link').length"));
        Assert.HasCount(1, browser.Requests);
        Assert.IsEmpty(browser.Errors, string.Join(' ', browser.Errors));
        double[] mm = [.. (await browser.ValueAsync<double[]>(Measure)).Select(pixels => pixels / PixelsPerMm)];
        Assert.AreEqual(10, mm[0], 0.05, "The calibration pulse's height.");
        Assert.AreEqual(175, mm[1], 0.2, "7 s of trace.");
        Assert.AreEqual(20, mm[2], 0.3, "An RR interval of 0.8 s.");
        Assert.AreEqual(10, mm[3], 0.8, "An R wave of 1 mV.");
        Assert.IsLessThanOrEqualTo(188, mm[4], "A wider page would be shrunk to fit.");
    }

    // Noise makes the tallest strips, and scattered intervals the most findings.
    [TestMethod]
    public async Task ADayWithEveryKindOfFindingPrintsOnTwelvePagesAndLeadsWithThem()
    {
        var random = new Random(1);
        double RrMs(double t) =>
            t < 2000 ? 300 + random.Next(700) : random.Next(3000) == 0 ? 2500 : 900 + (450 * Math.Sin(t / 900));
        RhythmLog log = Rhythms.Of(
            Rhythms.Following(RrMs, 86_400), $"{new string('N', 200)}VNVNVNVNNVNNVNNVNNNNVNNSNNVVNSSNVVVNSSS");
        using var scratch = new ScratchFolder();
        using (var page = new StreamWriter(scratch.PathOf("day.html")))
        {
            ReportPage.Write(page, new Report(new ReportInput(new("day", "ECG", 360), log, () => new EndlessNoise())));
        }

        await using Chromium browser = await Chromium.StartAsync();
        await browser.Page.GoToAsync(new Uri(scratch.PathOf("day.html")).AbsoluteUri);
        byte[] pdf = await browser.Page.PdfDataAsync(new PdfOptions { Format = PaperFormat.Letter });

        Assert.IsInRange(9, 12, PageCount(pdf));
        Assert.IsLessThan(2_000_000, new FileInfo(scratch.PathOf("day.html")).Length);
        Assert.IsGreaterThan(10, await browser.ValueAsync<int>("document.querySelectorAll('.findings tr').length"));
        const string Bottom =
            "[...document.querySelectorAll('.sheet:first-of-type .absent')].at(-1).getBoundingClientRect().bottom";
        Assert.IsLessThan(253, await browser.ValueAsync<double>(Bottom) / PixelsPerMm, "The findings end on the first page.");
    }

    [TestMethod]
    public void AFileNamedPdfIsAPdf()
    {
        _ = Environment.GetEnvironmentVariable("HOLTER_CHROMIUM") ?? Needs.Program("chromium", "or set HOLTER_CHROMIUM");
        using var scratch = new ScratchFolder();
        string input = SampleFiles.Write(scratch.PathOf("ecg.csv"), SyntheticEcg.Base);

        CliRun run = CliRun.Of("report", input, "--out", scratch.PathOf("ecg.PDF"));

        Assert.AreEqual(0, run.ExitCode, run.Error);
        Assert.IsInRange(2, 3, PageCount(File.ReadAllBytes(scratch.PathOf("ecg.PDF"))));
    }

    private static int PageCount(byte[] pdf) => Regex.Count(Encoding.Latin1.GetString(pdf), @"/Type /Page\b");

    private sealed class EndlessNoise : IRecording
    {
        private readonly double[] _noise = (SyntheticEcg.Base with { RateHz = 360, MuscleMv = 0.6 }).Samples();

        public RecordingInfo Info { get; } = new("day", "ECG", 360);

        public int Read(Span<double> millivolts)
        {
            _noise.AsSpan(0, millivolts.Length).CopyTo(millivolts);
            return millivolts.Length;
        }

        public void Dispose()
        {
        }
    }
}
