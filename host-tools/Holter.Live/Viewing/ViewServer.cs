using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using Holter.Signals;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Holter.Live.Viewing;

/// <summary>Serves the page and its WebSocket to this computer's own browser, and to no other site that is open in it.</summary>
internal sealed class ViewServer : IAsyncDisposable
{
    // A BLE notification is at most 512 bytes.
    private const int PacketBytes = 1024;

    private readonly WebApplication _app;
    private readonly LiveFeed _feed;
    private readonly BrowserLink? _bluetooth;

    private ViewServer(int port, LiveFeed feed, BrowserLink? bluetooth)
    {
        (_feed, _bluetooth) = (feed, bluetooth);

        // The empty builder reads no environment variable or settings file, so none can add an address to listen on.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>();
        _app = builder.Build();
        _app.UseWebSockets();
        _app.Run(AnswerAsync);
    }

    public Uri Address => new(_app.Urls.Single());

    /// <param name="port">0 takes a free one.</param>
    /// <param name="feed">What the pages show.</param>
    /// <param name="bluetooth">Takes the bytes that pages send. Without it they are ignored.</param>
    public static async Task<ViewServer> StartAsync(int port, LiveFeed feed, BrowserLink? bluetooth)
    {
        var server = new ViewServer(port, feed, bluetooth);
        try
        {
            await server._app.StartAsync();
            return server;
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            await server._app.DisposeAsync();
            throw new HolterException($"port {port} is taken or reserved. Give another {Setting.HttpPort}, or none.", failure);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    // The Host check stops a foreign name that was made to resolve to this computer; the others stop foreign pages.
    private static bool IsFromOwnPage(HttpContext context)
    {
        HttpRequest request = context.Request;
        string? origin = request.Headers.Origin;
        bool isForeignFetch = request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site"
            && request.Headers["Sec-Fetch-Dest"] != "document";
        return request.Host.Host is "127.0.0.1" or "localhost"
            && (request.Host.Port ?? 80) == context.Connection.LocalPort
            && (origin is null ? !context.WebSockets.IsWebSocketRequest : origin == $"http://{request.Host}")
            && !isForeignFetch;
    }

    private static async Task SendFileAsync(HttpResponse response, string name)
    {
        await using Stream? file = typeof(ViewServer).Assembly.GetManifestResourceStream(name);
        if (file is null)
        {
            response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        response.ContentType = Path.GetExtension(name) switch
        {
            ".js" => "text/javascript",
            ".css" => "text/css",
            _ => "text/html",
        };
        response.Headers.ContentSecurityPolicy = "default-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'";
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        await file.CopyToAsync(response.Body);
    }

    private Task AnswerAsync(HttpContext context)
    {
        if (!IsFromOwnPage(context))
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return context.Response.WriteAsync("Open the address that 'holter view' printed.");
        }

        return context.WebSockets.IsWebSocketRequest
            ? ConverseAsync(context)
            : SendFileAsync(context.Response, context.Request.Path == "/" ? "/index.html" : $"{context.Request.Path}");
    }

    private async Task ConverseAsync(HttpContext context)
    {
        using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync();
        CancellationToken stopping = _app.Lifetime.ApplicationStopping;
        using var closed = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);
        Task[] directions = [SendAsync(socket, closed.Token), ReceiveAsync(socket, closed.Token)];
        await Task.WhenAny(directions);
        await closed.CancelAsync();

        // A page leaves by breaking the connection, which is no failure.
        await Task.WhenAll(directions).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task SendAsync(WebSocket socket, CancellationToken closed)
    {
        await foreach (byte[] json in _feed.Follow(closed).ReadAllAsync(closed))
        {
            await socket.SendAsync(json, WebSocketMessageType.Text, endOfMessage: true, closed);
        }
    }

    private async Task ReceiveAsync(WebSocket socket, CancellationToken closed)
    {
        byte[] packet = new byte[PacketBytes];
        while (await socket.ReceiveAsync(packet, closed) is { MessageType: WebSocketMessageType.Binary } received)
        {
            _bluetooth?.Receive(socket, packet[..received.Count]);
        }
    }

    /// <summary>Leaves Ctrl+C to the command, which has a capture to finish.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
