using System.Text;
using System.Text.RegularExpressions;
using Holter.Datasets.Synthetic;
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

        byte[] pdf = await browser.Page.PdfDataAsync(new PdfOptions { Format = PaperFormat.A4 });
        Assert.AreEqual(2, Regex.Count(Encoding.Latin1.GetString(pdf), @"/Type /Page\b"));
    }
}
