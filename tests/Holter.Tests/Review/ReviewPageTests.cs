using System.Net;
using Holter.Tests.Live;
using PuppeteerSharp;

namespace Holter.Tests.Review;

/// <summary>The review page in Chromium, and what the other commands make of its corrections.</summary>
[TestClass]
public sealed class ReviewPageTests : IDisposable
{
    private const string ColumnsWithInk = """
        id => {
          const canvas = document.getElementById(id);
          const { data, width } = canvas.getContext('2d').getImageData(0, 16, canvas.width, canvas.height - 40);
          const isInk = at => data[4 * at] < 180 && data[4 * at + 3] > 0;
          return new Set(Array.from({ length: data.length / 4 }, (_, at) => isInk(at) && at % width)).size;
        }
        """;

    private readonly ScratchFolder _scratch = new();
    private readonly string _path;

    public ReviewPageTests() => _path = new SavedEcg(_scratch.PathOf("ecg.csv")).Path;

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public async Task TheKeyboardCorrectsARecordingAndTheOtherCommandsApplyThat()
    {
        const string Note = "<img src=x onerror=alert(1)> dizzy";
        byte[] input = File.ReadAllBytes(_path);
        await using var review = new RunningCli("review", _path);
        await using Chromium browser = await OpenAsync(review);
        async Task CorrectAsync(int count, params string[] keys)
        {
            await PressAsync(browser, keys);
            await browser.TextAsync("#saved", text => text.StartsWith($"{count} correction", StringComparison.Ordinal));
        }

        await AnswerAsync(browser, "g", "22:30:14");
        await CorrectAsync(1, "ArrowRight", "Delete");
        await CorrectAsync(2, "ArrowRight", "Delete");
        const string Unmatched = """
            fetch('window?from=0&to=30').then(reply => reply.json())
              .then(({ beat, waves }) => [waves.length, waves.filter(({ t }) => !beat.some(each => each.t === t)).length])
            """;
        Assert.IsTrue(await browser.ValueAsync<int[]>(Unmatched) is [> 15, 0], "Only the beats that are left show waves.");
        Assert.Contains("Pause (1)", await browser.TextAsync("#kind"));
        await CorrectAsync(1, "z");
        await CorrectAsync(2, "y");
        await AnswerAsync(browser, "t", Note);
        await browser.TextAsync("#readout", text => text.Contains(Note));
        await CorrectAsync(4, "p");
        await CorrectAsync(5, "End", "c", "ArrowLeft", "ArrowLeft", "ArrowLeft", "ArrowLeft", "u");

        // The second largest group is the ventricular beats.
        Assert.Contains(" V", await browser.TextAsync("#source"));
        await CorrectAsync(6, "h", "ArrowDown", "Shift+S");
        Assert.DoesNotContain(" V", await browser.TextAsync("#source"));

        Assert.IsEmpty(browser.Errors);
        Assert.IsTrue(
            browser.Requests.All(url => url.StartsWith("http://127.0.0.1:", StringComparison.Ordinal) || url == "data:,"));
        CollectionAssert.AreEqual(input, File.ReadAllBytes(_path));

        Assert.Contains("\npause,", CliRun.Of("episodes", _path).Output);
        var report = CliRun.Of("report", _path);
        Assert.Contains("Applying 6 corrections", report.Error);
        Assert.Contains("6 corrections from", report.Output);
        Assert.Contains("&lt;img src=x onerror=alert(1)&gt; dizzy", report.Output);
        Assert.DoesNotContain("<img", report.Output);
        var exported = CliRun.Of("export", _path, "--format", "beats");
        Assert.Contains("Applying 6 corrections", exported.Error);
        Assert.DoesNotContain(",V,", exported.Output);
        Assert.Contains(",V,", CliRun.Of("export", _path, "--format", "beats", "--corrections", "none").Output);
        Assert.DoesNotContain("corrections", CliRun.Of("export", _path, "--format", "csv").Error);
    }

    [TestMethod]
    public async Task TheMouseGoesAnywhereAndMeasures()
    {
        await using var review = new RunningCli("review", _path);
        await using Chromium browser = await OpenAsync(review);
        async Task<BoundingBox> BoxAsync(string selector) =>
            await (await browser.Page.QuerySelectorAsync(selector)).BoundingBoxAsync();

        BoundingBox day = await BoxAsync("#day");
        await browser.Page.Mouse.ClickAsync(day.X + day.Width - 16, day.Y + 30);
        await browser.TextAsync("#readout", text => text.StartsWith("22:30:35", StringComparison.Ordinal));

        BoundingBox page = await BoxAsync("#page");
        await browser.Page.Mouse.ClickAsync(page.X + 62 + ((page.Width - 70) / 3), page.Y + 5);
        await browser.TextAsync("#readout", text => text.StartsWith("22:30:15", StringComparison.Ordinal));

        foreach (string canvas in new[] { "page", "strip" })
        {
            int columns = await browser.Page.EvaluateFunctionAsync<int>(ColumnsWithInk, canvas);
            Assert.IsGreaterThan(500, columns, $"The {canvas} shows no trace.");
        }

        // The paper is drawn at 3 pixels a millimetre here, so 75 pixels are a second.
        BoundingBox strip = await BoxAsync("#strip");
        await browser.Page.Mouse.MoveAsync(strip.X + 300, strip.Y + 50);
        await browser.Page.Mouse.DownAsync();
        await browser.Page.Mouse.MoveAsync(strip.X + 375, strip.Y + 50);
        await browser.Page.Mouse.UpAsync();
        await browser.TextAsync("#readout", text => text.Contains("calipers 1000 ms, 60 bpm"));

        await PressAsync(browser, "+", "]");
        await browser.TextAsync("#readout", text => text.Contains("50 mm/s, 20 mm/mV"));

        await review.StopAsync();
        await PressAsync(browser, "p");
        await browser.TextAsync("#alert", text => text.Contains("has stopped"));
    }

    [TestMethod]
    public async Task AListOfIntervalsAssuresNobodyOfWhatItCannotShow()
    {
        string list = _scratch.PathOf("rr.txt");
        File.WriteAllLines(list, Enumerable.Range(0, 100).Select(n => $"{800 + (n % 7)}").Prepend("RR"));
        await using var review = new RunningCli("review", list);
        await using Chromium browser = await OpenAsync(review);

        await PressAsync(browser, "ArrowRight", "v");
        await browser.TextAsync("#source", text => text.Contains("1 V"));

        Assert.Contains("rhythms cannot be found", await browser.TextAsync("#warnings"));
        Assert.Contains("Ventricular tachycardia (not looked for)", await browser.TextAsync("#kind"));
        Assert.AreEqual("Pause (0)", await browser.TextAsync("#kind :checked"));
        string report = CliRun.Of("report", list).Output;
        Assert.Contains("Ventricular ectopy<td>1 beat", report);
        Assert.MatchesRegex("Not looked for:.*ventricular tachycardia", report);
    }

    [TestMethod]
    [DataRow("http://other.example", "[{\"says\":\"pin\",\"time_s\":1,\"is_pinned\":true}]", HttpStatusCode.Forbidden)]
    [DataRow(null, "[{\"says\":\"pin\",\"time_s\":1,\"is_pinned\":true}]", HttpStatusCode.Forbidden)]
    [DataRow("own", "[{\"says\":\"pin\"}]", HttpStatusCode.BadRequest)]
    [DataRow("own", "[null]", HttpStatusCode.BadRequest)]
    public async Task OnlyASoundCorrectionFromItsOwnPageIsSaved(string origin, string step, HttpStatusCode status)
    {
        await using var review = new RunningCli("review", _path);
        using var client =
            new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = await review.AddressAsync() };
        if (origin is not null)
        {
            client.DefaultRequestHeaders.Add(
                "Origin", origin == "own" ? client.BaseAddress.GetLeftPart(UriPartial.Authority) : origin);
        }

        using var body = new StringContent(step);
        Assert.AreEqual(status, (await client.PostAsync("step", body)).StatusCode);
        Assert.AreEqual(_path, Assert.ContainsSingle(Directory.GetFiles(_scratch.Root)));
    }

    private static async Task<Chromium> OpenAsync(RunningCli review)
    {
        Chromium browser = await Chromium.StartAsync();
        await browser.Page.GoToAsync($"{await review.AddressAsync()}");
        await browser.TextAsync("#readout", text => text != "");
        return browser;
    }

    private static async Task PressAsync(Chromium browser, params string[] keys)
    {
        foreach (string key in keys)
        {
            bool isShifted = key.StartsWith("Shift+", StringComparison.Ordinal);
            await (isShifted ? browser.Page.Keyboard.DownAsync("Shift") : Task.CompletedTask);
            await browser.Page.Keyboard.PressAsync(isShifted ? key["Shift+".Length..] : key);
            await (isShifted ? browser.Page.Keyboard.UpAsync("Shift") : Task.CompletedTask);
        }
    }

    private static async Task AnswerAsync(Chromium browser, string key, string answer)
    {
        await PressAsync(browser, key);
        await browser.Page.WaitForSelectorAsync("#question[open]");
        await browser.Page.Keyboard.TypeAsync(answer);
        await PressAsync(browser, "Enter");
    }
}
