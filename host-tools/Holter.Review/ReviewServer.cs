using System.Globalization;
using System.Text.Json;
using Holter.Formats.Corrections;
using Holter.Live;
using Holter.Signals;
using Microsoft.AspNetCore.Http;

namespace Holter.Review;

/// <summary>Answers the review page's requests. They are that page's own business, and no interface for other programs.</summary>
internal sealed class ReviewServer(ReviewedRecording recording)
{
    private readonly PageData _data = new(recording);

    /// <param name="port">0 takes a free one.</param>
    public static Task<LocalServer> StartAsync(int port, ReviewedRecording recording) =>
        LocalServer.StartAsync(port, new ReviewServer(recording).Answer, typeof(ReviewServer).Assembly);

    private static async Task ReplyAsync(HttpResponse response, Func<Task<object>> work)
    {
        object reply;
        try
        {
            reply = await work();
        }
        catch (Exception failure) when (failure is JsonException or NotSupportedException or HolterException or IOException
            or UnauthorizedAccessException)
        {
            response.StatusCode = StatusCodes.Status400BadRequest;
            reply = new { Problem = failure.Message };
        }

        response.ContentType = "application/json";
        await JsonSerializer.SerializeAsync(response.Body, reply, JsonSerializerOptions.Web);
    }

    private Task? Answer(HttpContext context)
    {
        HttpRequest request = context.Request;
        Func<Task<object>>? work = (request.Method, request.Path.Value) switch
        {
            ("GET", "/summary") => () => Task.FromResult(_data.Summary()),
            ("GET", "/window") => () => Task.FromResult(Window(request.Query)),
            ("GET", "/groups") => () => Task.FromResult(_data.Groups()),
            ("POST", "/step") => () => AddStepAsync(request.Body),
            ("POST", "/undo") => () => Task.FromResult(Change(file => file.Undo())),
            ("POST", "/redo") => () => Task.FromResult(Change(file => file.Redo())),
            _ => null,
        };
        return work is null ? null : ReplyAsync(context.Response, work);
    }

    private object Window(IQueryCollection query)
    {
        double Seconds(string name) =>
            double.TryParse(query[name], CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

        (double from, double to) = (Seconds("from"), Seconds("to"));
        return to - from is > 0 and <= PageData.LongestWindowSeconds
            && to >= recording.Info.StartSeconds && from <= recording.Current.Events[^1].Seconds
            ? _data.Window(from, to)
            : throw new HolterException($"A window lies in the recording, and lasts up to {PageData.LongestWindowSeconds} s.");
    }

    private async Task<object> AddStepAsync(Stream body)
    {
        Correction[] step =
            CorrectionJson.Checked(await JsonSerializer.DeserializeAsync<Correction[]>(body, CorrectionJson.Options));
        return Change(file => file.Add(step));
    }

    private object Change(Action<CorrectionFile> change)
    {
        recording.Change(change);
        return _data.Summary();
    }
}
