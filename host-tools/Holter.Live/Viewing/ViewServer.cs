using System.Net.WebSockets;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Holter.Live.Viewing;

/// <summary>Serves the live page and its WebSocket.</summary>
internal sealed class ViewServer(LiveFeed feed, BrowserLink? bluetooth)
{
    // A BLE notification is at most 512 bytes.
    private const int PacketBytes = 1024;

    /// <param name="port">0 takes a free one.</param>
    /// <param name="feed">What the pages show.</param>
    /// <param name="bluetooth">Takes the bytes that pages send. Without it they are ignored.</param>
    public static Task<LocalServer> StartAsync(int port, LiveFeed feed, BrowserLink? bluetooth) => LocalServer.StartAsync(
        port,
        context => context.WebSockets.IsWebSocketRequest ? new ViewServer(feed, bluetooth).ConverseAsync(context) : null,
        typeof(ViewServer).Assembly);

    private async Task ConverseAsync(HttpContext context)
    {
        using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync();
        CancellationToken stopping = context.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        using var closed = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);
        Task[] directions = [SendAsync(socket, closed.Token), ReceiveAsync(socket, closed.Token)];
        await Task.WhenAny(directions);
        await closed.CancelAsync();

        // A page leaves by breaking the connection, which is no failure.
        await Task.WhenAll(directions).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task SendAsync(WebSocket socket, CancellationToken closed)
    {
        await foreach (byte[] json in feed.Follow(closed).ReadAllAsync(closed))
        {
            await socket.SendAsync(json, WebSocketMessageType.Text, endOfMessage: true, closed);
        }
    }

    private async Task ReceiveAsync(WebSocket socket, CancellationToken closed)
    {
        byte[] packet = new byte[PacketBytes];
        while (await socket.ReceiveAsync(packet, closed) is { MessageType: WebSocketMessageType.Binary } received)
        {
            bluetooth?.Receive(socket, packet[..received.Count]);
        }
    }
}
