using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Holter.Tests;

/// <summary>Serves files over HTTP on loopback, and can misbehave.</summary>
internal sealed class LoopbackFileServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public LoopbackFileServer()
    {
        _listener.Start();
        _ = ServeAsync();
    }

    public string Address => $"http://{_listener.LocalEndpoint}/";

    public ConcurrentDictionary<string, byte[]> Files { get; } = [];

    /// <summary>Each request's path and the first byte that it asked for.</summary>
    public ConcurrentQueue<(string Path, int From)> Requests { get; } = [];

    public bool IgnoresRanges { get; set; }

    /// <summary>The connection drops after this many bytes of a body.</summary>
    public int MostBodyBytes { get; set; } = int.MaxValue;

    public void Dispose() => _listener.Dispose();

    // Ends with the exception that disposal causes.
    private async Task ServeAsync()
    {
        while (true)
        {
            using TcpClient client = await _listener.AcceptTcpClientAsync();
            try
            {
                await AnswerAsync(client.GetStream());
            }
            catch (IOException)
            {
                // The client gave up this request when another failed.
            }
        }
    }

    private async Task AnswerAsync(NetworkStream stream)
    {
        const string RangeHeader = "Range: bytes=";
        using var reader = new StreamReader(stream, leaveOpen: true);
        string path = (await reader.ReadLineAsync() ?? throw new EndOfStreamException()).Split(' ')[1][1..];
        int from = 0;
        while (await reader.ReadLineAsync() is { Length: > 0 } line)
        {
            from = line.StartsWith(RangeHeader, StringComparison.Ordinal)
                ? int.Parse(line[RangeHeader.Length..^1], CultureInfo.InvariantCulture)
                : from;
        }

        Requests.Enqueue((path, from));
        (string status, byte[] body) = !Files.TryGetValue(path, out byte[]? file) ? ("404 Not Found", [])
            : from == 0 || IgnoresRanges ? ("200 OK", file)
            : from >= file.Length ? ("416 Range Not Satisfiable", [])
            : ($"206 Partial Content\r\nContent-Range: bytes {from}-{file.Length - 1}/{file.Length}", file[from..]);
        await stream.WriteAsync(
            Encoding.ASCII.GetBytes($"HTTP/1.1 {status}\r\nContent-Length: {body.Length}\r\nConnection: close\r\n\r\n"));
        await stream.WriteAsync(body.AsMemory(0, Math.Min(body.Length, MostBodyBytes)));
    }
}
