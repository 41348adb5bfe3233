using System.Net;
using System.Net.Sockets;
using System.Reflection;
using Holter.Signals;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Holter.Live;

/// <summary>Serves a page to this computer's own browser, and to no other site that is open in it.</summary>
internal sealed class LocalServer : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly Func<HttpContext, Task?> _answer;
    private readonly Assembly _page;

    private LocalServer(int port, Func<HttpContext, Task?> answer, Assembly page)
    {
        (_answer, _page) = (answer, page);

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
    /// <param name="answer">Answers a request, or returns null to leave it to the page's files.</param>
    /// <param name="page">Holds the page's files as resources. A file that it lacks is taken from the live view's.</param>
    public static async Task<LocalServer> StartAsync(int port, Func<HttpContext, Task?> answer, Assembly page)
    {
        var server = new LocalServer(port, answer, page);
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
    // A browser sends Origin with every request that can change something.
    private static bool IsFromOwnPage(HttpContext context)
    {
        HttpRequest request = context.Request;
        string? origin = request.Headers.Origin;
        bool isForeignFetch = request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site"
            && request.Headers["Sec-Fetch-Dest"] != "document";
        bool isPlainRead = request.Method is "GET" or "HEAD" && !context.WebSockets.IsWebSocketRequest;
        return request.Host.Host is "127.0.0.1" or "localhost"
            && (request.Host.Port ?? 80) == context.Connection.LocalPort
            && (origin is null ? isPlainRead : origin == $"http://{request.Host}")
            && !isForeignFetch;
    }

    private async Task SendFileAsync(HttpResponse response, string name)
    {
        await using Stream? file =
            _page.GetManifestResourceStream(name) ?? typeof(LocalServer).Assembly.GetManifestResourceStream(name);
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
        await file.CopyToAsync(response.Body);
    }

    private Task AnswerAsync(HttpContext context)
    {
        HttpResponse response = context.Response;
        if (!IsFromOwnPage(context))
        {
            response.StatusCode = StatusCodes.Status403Forbidden;
            return response.WriteAsync("Open the address that 'holter' printed.");
        }

        response.Headers.ContentSecurityPolicy = "default-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'";
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        return _answer(context)
            ?? SendFileAsync(response, context.Request.Path == "/" ? "/index.html" : $"{context.Request.Path}");
    }

    /// <summary>Leaves Ctrl+C to the command, which may have a capture to finish.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
