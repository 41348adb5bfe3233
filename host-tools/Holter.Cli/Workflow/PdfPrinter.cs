using System.ComponentModel;
using System.Diagnostics;
using Holter.Signals;

namespace Holter.Cli.Workflow;

/// <summary>Prints a page to PDF with a Chromium, Chrome or Edge that is installed.</summary>
internal sealed class PdfPrinter(string browser)
{
    private const string Remedy = "Write the report as .html, open that in a browser, and print it to PDF at 100%.";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private static readonly string[] Browsers =
    [
        "chromium", "chromium-browser", "google-chrome", "microsoft-edge",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        @"C:\Program Files\Google\Chrome\Application\chrome.exe",
        @"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
    ];

    /// <summary>The browser that <c>HOLTER_CHROMIUM</c> names, or else the first that is found.</summary>
    public static PdfPrinter Find()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathRooted);
        string[] names = Environment.GetEnvironmentVariable("HOLTER_CHROMIUM") is { Length: > 0 } named ? [named] : Browsers;
        var places = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name)));
        return places.FirstOrDefault(File.Exists) is { } path
            ? new PdfPrinter(path)
            : throw new HolterException($"a PDF needs Chromium, Chrome or Edge, and none was found. {Remedy}");
    }

    public void Print(Action<TextWriter> writePage, Stream pdf)
    {
        // Only the user can read this folder.
        string folder = Directory.CreateTempSubdirectory("holter").FullName;
        string page = Path.Combine(folder, "report.html"), printed = Path.Combine(folder, "report.pdf");
        try
        {
            using (var writer = new StreamWriter(page))
            {
                writePage(writer);
            }

            Run([$"--user-data-dir={Path.Combine(folder, "profile")}", $"--print-to-pdf={printed}", new Uri(page).AbsoluteUri]);
            using FileStream result = File.Exists(printed)
                ? File.OpenRead(printed)
                : throw new HolterException($"{browser} printed no PDF. {Remedy}");
            result.CopyTo(pdf);
        }
        finally
        {
            File.Delete(page);
            File.Delete(printed);
            try
            {
                Directory.Delete(folder, recursive: true);
            }
            catch (IOException)
            {
                // A helper of the browser may still be writing to its profile.
            }
        }
    }

    private void Run(string[] task)
    {
        // Chromium does not start as root with its sandbox on. The page has no script, and loads nothing.
        string[] flags =
        [
            "--headless", "--disable-gpu", "--disable-background-networking", "--no-first-run", "--no-pdf-header-footer",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(), .. task,
        ];
        try
        {
            var start = new ProcessStartInfo(browser, flags) { RedirectStandardOutput = true, RedirectStandardError = true };
            using Process process = Process.Start(start)!;
            process.BeginOutputReadLine();
            process.BeginErrorReadLine();
            if (!process.WaitForExit(Patience))
            {
                process.Kill(entireProcessTree: true);
                throw new HolterException($"{browser} did not finish printing. {Remedy}");
            }
        }
        catch (Win32Exception failure)
        {
            throw new HolterException($"{browser} could not be started. {Remedy}", failure);
        }
    }
}
