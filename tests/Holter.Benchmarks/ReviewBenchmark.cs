using System.Diagnostics;
using PuppeteerSharp;

namespace Holter.Benchmarks;

/// <summary>Times <c>holter review</c> in a process of its own and a real browser, beside <c>detect</c>.</summary>
internal static class ReviewBenchmark
{
    private const int Jumps = 50;
    private const int Relabellings = 3;

    // Each click is on another page of the recording, and is timed until the frame that shows it.
    private const string JumpScript = """
        async share => {
          const [day, readout] = ['day', 'readout'].map(id => document.getElementById(id));
          const { left, width } = day.getBoundingClientRect();
          const shown = new Promise(done => new MutationObserver(done).observe(readout, { childList: true }));
          const start = performance.now();
          day.dispatchEvent(new MouseEvent('click', { clientX: left + width * (0.2 + 0.78 * share) }));
          await shown;
          await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
          return performance.now() - start;
        }
        """;

    /// <param name="holter">The tool's program.</param>
    /// <param name="input">A recording, and any input options.</param>
    public static async Task RunAsync(string holter, string[] input)
    {
        Process Start(params string[] args) =>
            Process.Start(new ProcessStartInfo(holter, [.. args, .. input]) { RedirectStandardOutput = true })!;

        await using IBrowser browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Environment.GetEnvironmentVariable("HOLTER_CHROMIUM") ?? "/usr/bin/chromium",
            Args = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [],
            DefaultViewport = new ViewPortOptions { Width = 1600, Height = 900 },
        });
        IPage page = await browser.NewPageAsync();
        page.DefaultTimeout = 300_000;

        var clock = Stopwatch.StartNew();
        using (Process detect = Start("detect"))
        {
            await detect.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
            Console.WriteLine($"detect: {clock.Elapsed.TotalSeconds:F1} s");
        }

        clock.Restart();
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("holter");
        using Process review = Start("review", "--corrections", Path.Combine(scratch.FullName, "corrections.json"));
        try
        {
            await page.GoToAsync(await review.StandardOutput.ReadLineAsync() ?? throw new IOException("review did not start."));
            await page.WaitForExpressionAsync("document.getElementById('readout').textContent");
            Console.WriteLine($"First picture: {clock.Elapsed.TotalSeconds:F1} s");

            List<double> jumpMs = [];
            foreach (int jump in Enumerable.Range(1, Jumps))
            {
                jumpMs.Add(await page.EvaluateFunctionAsync<double>(JumpScript, jump * 0.618 % 1));
            }

            jumpMs.Sort();
            Console.WriteLine($"A jump: {jumpMs[Jumps / 2]:F0} ms at the median, {jumpMs[^1]:F0} ms at the longest");

            clock.Restart();
            await page.Keyboard.PressAsync("h");
            await page.WaitForSelectorAsync("#groups figure");
            Console.WriteLine($"Groups of shapes: {clock.Elapsed.TotalSeconds:F1} s");

            // The largest groups come first, and relabelling them is the costliest correction.
            clock.Restart();
            foreach (int count in Enumerable.Range(1, Relabellings))
            {
                await page.EvaluateExpressionAsync("document.querySelectorAll('#group-tools button')[1].click()");
                await page.Keyboard.PressAsync("ArrowDown");
                await page.WaitForExpressionAsync($"parseInt(document.getElementById('saved').textContent) === {count}");
            }

            Console.WriteLine($"Relabelling a large group: {clock.Elapsed.TotalSeconds / Relabellings:F1} s");

            review.Refresh();
            Console.WriteLine($"Most memory of holter: {review.PeakWorkingSet64 / 1e6:F0} MB");
        }
        finally
        {
            review.Kill();
            scratch.Delete(recursive: true);
        }
    }
}
