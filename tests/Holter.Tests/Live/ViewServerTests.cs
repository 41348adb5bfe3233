using System.Net;
using System.Net.NetworkInformation;
using System.Net.WebSockets;
using System.Text.Json.Nodes;
using Holter.Datasets.Synthetic;
using Holter.Tests.Reports;

namespace Holter.Tests.Live;

/// <summary><c>holter view</c> without a browser: whom it answers, and what each source sends.</summary>
[TestClass]
public sealed class ViewServerTests
{
    [TestMethod]
    public async Task ItListensOnLoopbackAloneAndAnswersOnlyItsOwnHostAndOrigin()
    {
        await using var view = new RunningCli("view");
        Uri address = await view.AddressAsync();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        async Task<HttpStatusCode> GetAsync(string header, string value, string path = "")
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, address + path) { Headers = { { header, value } } };
            using HttpResponseMessage response = await client.SendAsync(request);
            return response.StatusCode;
        }

        IPEndPoint listener =
            IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Single(end => end.Port == address.Port);
        Assert.AreEqual(IPAddress.Loopback, listener.Address);
        Assert.AreEqual(HttpStatusCode.OK, await GetAsync("Host", $"localhost:{address.Port}"));
        Assert.AreEqual(HttpStatusCode.OK, await GetAsync("Origin", $"http://{address.Authority}", "view.js"));
        Assert.AreEqual(HttpStatusCode.NotFound, await GetAsync("Host", address.Authority, "holter.dll"));
        (string, string)[] foreign =
        [
            ("Host", $"example.test:{address.Port}"), ("Host", $"localhost.example.test:{address.Port}"), ("Host", "localhost:1"),
            ("Origin", "http://example.test"), ("Origin", "http://127.0.0.1:1"), ("Origin", "null"),
            ("Sec-Fetch-Site", "cross-site"),
        ];
        foreach ((string header, string value) in foreign)
        {
            Assert.AreEqual(HttpStatusCode.Forbidden, await GetAsync(header, value), value);
        }

        await Assert.ThrowsExactlyAsync<WebSocketException>(() => ConnectAsync(address, "http://example.test"));
        await Assert.ThrowsExactlyAsync<WebSocketException>(() => ConnectAsync(address, null));
        Assert.Contains("--http-port", CliRun.Of("view", "--http-port", $"{address.Port}").Error);
        Assert.AreEqual(0, await view.StopAsync());
    }

    [TestMethod]
    [DataRow("ecg.csv")]
    [DataRow("ecg.holter")]
    public async Task AFileIsPlayedToItsEndWithItsBeatsOnTheTrace(string name)
    {
        using var scratch = new ScratchFolder();
        string path = SampleFiles.Write(scratch.PathOf(name), SyntheticEcg.Base with { Seconds = 10 });
        await using var view = new RunningCli("view", path, "--speed", "100");

        List<JsonNode> messages =
            await MessagesAsync(await view.AddressAsync(), until: message => (string)message["type"] == "end");

        ILookup<string, JsonNode> byType = messages.ToLookup(message => (string)message["type"]);
        var trace = byType["samples"].SelectMany(block => block["microvolts"].AsArray().Select((value, i) =>
            (Seconds: (double)block["t"] + (i / (double)block["rateHz"]), Microvolts: (int)value))).ToList();
        Assert.HasCount(10, byType["beat"]);
        Assert.IsNotEmpty(byType["health"]);
        foreach (double beat in byType["beat"].Select(beat => (double)beat["t"]))
        {
            var peak = trace.Where(sample => Math.Abs(sample.Seconds - beat) < 0.3).MaxBy(sample => sample.Microvolts);
            Assert.AreEqual(beat, peak.Seconds, 0.005);
        }
    }

    [TestMethod]
    public async Task ASerialPortIsShownAndRecordedAtOnce()
    {
        using var scratch = new ScratchFolder();
        await using var board = new WiredBoard(scratch.PathOf("port"));
        await using var view = new RunningCli("view", "--port", board.Port, "--out", scratch.PathOf("walk"));

        List<JsonNode> messages =
            await MessagesAsync(await view.AddressAsync(), until: message => (string)message["type"] == "samples");

        Assert.AreEqual(board.Port, (string)messages.Single(message => (string)message["type"] == "source")["name"]);
        await GrowingCapture.HoldsAsync(scratch.PathOf("walk.holter"), 0.5);
        Assert.AreEqual(0, await view.StopAsync(), view.Error);
    }

    [TestMethod]
    [DataRow("view ecg.csv --bluetooth", "one source")]
    [DataRow("view --out a.holter", "--out needs --port")]
    [DataRow("view --http-port 70000", "from 0 to 65535")]
    [DataRow("view nothing-here.csv", "nothing-here.csv")]
    public void AWrongCommandLineFailsBeforeAnythingIsServed(string commandLine, string cause)
    {
        var run = CliRun.Of(commandLine.Split(' '));

        Assert.AreEqual((1, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    private static async Task<ClientWebSocket> ConnectAsync(Uri address, string origin)
    {
        var socket = new ClientWebSocket { Options = { Proxy = null } };
        if (origin is not null)
        {
            socket.Options.SetRequestHeader("Origin", origin);
        }

        await socket.ConnectAsync(new Uri($"ws://{address.Authority}/live"), CancellationToken.None);
        return socket;
    }

    private static async Task<List<JsonNode>> MessagesAsync(Uri address, Func<JsonNode, bool> until)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using ClientWebSocket socket = await ConnectAsync(address, $"http://{address.Authority}");
        var messages = new List<JsonNode>();
        byte[] buffer = new byte[65_536];
        for (int length = 0; !messages.Any(until) || !messages.Any(message => (string)message["type"] == "source");)
        {
            ValueWebSocketReceiveResult received = await socket.ReceiveAsync(buffer.AsMemory(length), patience.Token);
            length += received.Count;
            if (received.EndOfMessage)
            {
                messages.Add(JsonNode.Parse(buffer.AsSpan(0, length)));
                length = 0;
            }
        }

        return messages;
    }
}
