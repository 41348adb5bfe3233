using System.Globalization;
using Holter.Board;
using Holter.Datasets.Synthetic;
using Holter.Formats.Captures;
using Holter.Signals;
using NanoHolter.Protocol;

namespace Holter.Tests.Live;

/// <summary>The live page in Chromium, with the virtual board behind a mock of Web Bluetooth.</summary>
[TestClass]
public sealed class ViewPageTests
{
    // Notifies in packets of 20 bytes, as at the smallest MTU. Its first write fails, as one does while the system pairs.
    private const string MockBluetooth = """
        const radio = window.radio = { connections: 0, writes: 0, written: [], stream: undefined };
        const device = new EventTarget();
        const commands = {
          async writeValueWithResponse(bytes) {
            if (radio.writes++ === 0) throw new DOMException('GATT operation not authorized.', 'SecurityError');
            radio.written.push(...bytes);
          },
        };
        const characteristics = {
          '6e400002-b5a3-f393-e0a9-e50e24dcca9e': () => commands,
          '6e400003-b5a3-f393-e0a9-e50e24dcca9e': () =>
              Object.assign(new EventTarget(), { async startNotifications() { radio.stream = this; } }),
        };
        const services = { '6e400001-b5a3-f393-e0a9-e50e24dcca9e': { getCharacteristic: async uuid => characteristics[uuid]() } };
        device.gatt = {
          async connect() {
            this.connected = true;
            radio.connections++;
            return { getPrimaryService: async uuid => services[uuid] };
          },
        };
        radio.drop = () => {
          device.gatt.connected = false;
          radio.stream = undefined;
          device.dispatchEvent(new Event('gattserverdisconnected'));
        };
        radio.notify = base64 => {
          const bytes = Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));
          for (let at = 0; at < bytes.length; at += 20) {
            radio.stream.value = new DataView(bytes.buffer, at, Math.min(20, bytes.length - at));
            radio.stream.dispatchEvent(new Event('characteristicvaluechanged'));
          }
        };
        Object.defineProperty(navigator, 'bluetooth', { value: { requestDevice: async () => device } });
        """;

    // How many of the canvas's pixels are near the black of the trace, and the colours of P, QRS and T.
    private const string CountInks = """
        (() => {
          const canvas = document.querySelector('canvas');
          const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
          return [[17, 17, 17], [31, 157, 107], [47, 116, 208], [224, 138, 0]].map(ink => {
            let count = 0;
            for (let i = 0; i < data.length; i += 4) count += ink.every((level, k) => Math.abs(data[i + k] - level) < 30);
            return count;
          });
        })()
        """;

    [TestMethod]
    public async Task BluetoothBytesAreDecodedShownAndRecordedAcrossADrop()
    {
        using var scratch = new ScratchFolder();
        await using Chromium browser = await Chromium.StartAsync();
        string path = scratch.PathOf("a&lt;b.holter");
        await using var view = new RunningCli("view", "--bluetooth", "--out", path);
        Uri address = await view.AddressAsync();
        await browser.Page.EvaluateExpressionOnNewDocumentAsync($"{{ {MockBluetooth} }}");
        await browser.Page.GoToAsync(address.ToString());
        await browser.TextAsync("#capture", text => text.EndsWith("a&lt;b.holter", StringComparison.Ordinal));
        Assert.StartsWith("Waiting for the device", await browser.TextAsync("#capture"));
        Assert.AreEqual("No data", await browser.TextAsync("#quality"));

        // The board sends no waveform until the server's command has come through the page.
        var ecg = SyntheticEcg.Base with { Seconds = 1500, Bpm = 75, Labels = "NNNNNNNNNNNNNNV" };
        var board = new VirtualBoard(ecg.Open(), new BoardOptions { ButtonPresses = [5] });
        board.Monitor.Status.Activity |= DeviceActivity.Simulated;
        await browser.Page.ClickAsync("#bluetooth");
        await Eventually.TrueAsync(
            () => browser.ValueAsync<bool>("radio.written.length > 30"), () => "No command reached the device.");
        board.Uart.Receive([.. (await browser.ValueAsync<int[]>("radio.written")).Select(value => (byte)value)]);
        await PlayAsync(browser, board, 10);
        await browser.TextAsync("#capture", text => text.Contains("Recording to"));
        await browser.Page.EvaluateExpressionAsync("radio.drop()");
        await Eventually.TrueAsync(
            () => browser.ValueAsync<bool>("radio.connections === 2 && !!radio.stream"), () => "It did not reconnect.");
        await PlayAsync(browser, board, 10);

        string figures = "";
        await Eventually.TrueAsync(
            async () =>
            {
                await PlayAsync(browser, board, 0.4);
                figures = await browser.ValueAsync<string>(
                    "[...document.querySelectorAll('#figures b, #quality')].map(e => e.innerText).join('|')");
                return figures.StartsWith("Good signal|75|800|", StringComparison.Ordinal) && !figures.Contains('–');
            },
            () => figures);
        WaveTimes truth = ecg.Truth().ElementAt(3).Waves;
        var expected = BeatIntervals.Of(truth, 800);
        double?[] expectedMs = [expected.PrMs, expected.QrsMs, expected.QtMs, expected.QtcMs];
        foreach ((double? ms, string shown) in expectedMs.Zip(figures.Split('|')[3..]))
        {
            Assert.AreEqual(ms.Value, double.Parse(shown, CultureInfo.InvariantCulture), 35, figures);
        }

        await browser.TextAsync("#notes", text => text.Contains("Ventricular beat"));
        await browser.TextAsync("#episodes", text => text.Contains("Marker"));
        Assert.Contains("Free heap\nnot measured", await browser.TextAsync("#health"));
        Assert.Contains("Lost samples\n0", await browser.TextAsync("#health"));
        await Eventually.TrueAsync(
            async () => (await browser.ValueAsync<int[]>(CountInks)).All(count => count > 200),
            () => "The trace or a wave is not drawn.");

        // A rate must not outlive the stream that it came from.
        await browser.TextAsync("#quality", text => text == "No data");
        Assert.AreEqual("–", await browser.TextAsync("#rate"));
        Assert.IsEmpty(browser.Errors, string.Join(' ', browser.Errors));
        Assert.IsTrue(
            browser.Requests.All(url => url.StartsWith(address.ToString(), StringComparison.Ordinal) || url == "data:,"));

        Assert.AreEqual(0, await view.StopAsync(), view.Error);
        await browser.TextAsync("#alert", text => text.Contains("has stopped"));
        var capture = Capture.Open(path);
        Assert.IsTrue(capture.HasWaveform);
        Assert.IsNull(capture.Damage);
        Assert.AreEqual(
            20, capture.Events().Beats().Zip(ecg.Truth().Take(20)).Count(pair => pair.First.Label == pair.Second.Label));
    }

    private static Task PlayAsync(Chromium browser, VirtualBoard board, double seconds)
    {
        var bytes = new List<byte>();
        for (double until = board.InputSeconds + seconds; board.InputSeconds < until && board.Step();)
        {
            bytes.AddRange(board.Output);
        }

        return browser.Page.EvaluateExpressionAsync($"radio.notify('{Convert.ToBase64String([.. bytes])}')");
    }
}
