using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Holter.Tests;

/// <summary>
/// A page in a headless Chromium of its own: the one that <c>HOLTER_CHROMIUM</c> names, or <c>chromium</c> on PATH.
/// </summary>
internal sealed class Chromium : IAsyncDisposable
{
    private const int PatienceMs = 120_000;

    private readonly IBrowser _browser;

    private Chromium(IBrowser browser, IPage page)
    {
        (_browser, Page) = (browser, page);
        page.DefaultTimeout = page.DefaultNavigationTimeout = PatienceMs;
        page.Request += (_, sent) => Requests.Enqueue(sent.Request.Url);
        page.PageError += (_, error) => Errors.Enqueue(error.Message);
        page.Console += (_, logged) =>
        {
            if (logged.Message.Type == ConsoleType.Error)
            {
                Errors.Enqueue(logged.Message.Text);
            }
        };
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Requests { get; } = [];

    /// <summary>Uncaught exceptions, and errors on the console.</summary>
    public ConcurrentQueue<string> Errors { get; } = [];

    public static async Task<Chromium> StartAsync()
    {
        string[] flags =
            ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
        IBrowser browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Environment.GetEnvironmentVariable("HOLTER_CHROMIUM")
                ?? Needs.Program("chromium", "or set HOLTER_CHROMIUM to Chrome's path"),

            // Chromium does not start as root with its sandbox on.
            Args = Environment.IsPrivilegedProcess ? [.. flags, "--no-sandbox"] : flags,
            DefaultViewport = new ViewPortOptions { Width = 1200, Height = 720 },
            Timeout = PatienceMs,
        });
        return new Chromium(browser, (await browser.PagesAsync()).FirstOrDefault() ?? await browser.NewPageAsync());
    }

    public Task<T> ValueAsync<T>(string expression) => Page.EvaluateExpressionAsync<T>(expression);

    public Task<string> TextAsync(string selector) => ValueAsync<string>($"document.querySelector('{selector}').innerText");

    /// <summary>Waits until an element's text meets a condition, and returns it.</summary>
    public async Task<string> TextAsync(string selector, Func<string, bool> isAwaited)
    {
        string text = null;
        await Eventually.TrueAsync(
            async () => isAwaited(text = await TextAsync(selector)),
            () => $"{selector} reads '{text}'. {string.Join(' ', Errors)}");
        return text;
    }

    public ValueTask DisposeAsync() => _browser.DisposeAsync();
}
