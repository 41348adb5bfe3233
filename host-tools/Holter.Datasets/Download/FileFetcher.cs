using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using Holter.Signals;

namespace Holter.Datasets.Download;

/// <summary>
/// Fetches files over HTTP. A file takes its name only once its checksum is right, and a partial one is resumed.
/// </summary>
internal sealed class FileFetcher(Uri root) : IDisposable
{
    private const string PartialExtension = ".part";
    private const int MostAttempts = 3;
    private const int MostListBytes = 64 << 20;
    private const long MostFileBytes = 1L << 30;
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(60);

    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = !root.IsLoopback })
    {
        BaseAddress = root,
        MaxResponseContentBufferSize = MostListBytes,
    };

    public Task<string> ReadTextAsync(string path, CancellationToken stop) =>
        RetryAsync(path, () => _client.GetStringAsync(path, stop), stop);

    /// <summary>Returns how many bytes the last attempt fetched, which is 0 where the file was already whole.</summary>
    public async Task<long> SaveAsync(string path, string sha256, string target, CancellationToken stop)
    {
        if (File.Exists(target))
        {
            return Matches(target, sha256)
                ? 0
                : throw new HolterException($"{target} differs from the published file. Move it away, and run again.");
        }

        string partial = target + PartialExtension;
        return await RetryAsync(
            path,
            async () =>
            {
                long fetchedBytes = await AppendAsync(path, partial, stop);
                if (!Matches(partial, sha256))
                {
                    File.Delete(partial);
                    throw new HttpRequestException("its checksum is wrong");
                }

                File.Move(partial, target);
                return fetchedBytes;
            },
            stop);
    }

    public void Dispose() => _client.Dispose();

    private static bool Matches(string path, string sha256)
    {
        using FileStream file = File.OpenRead(path);
        return Convert.ToHexString(SHA256.HashData(file)).Equals(sha256, StringComparison.OrdinalIgnoreCase);
    }

    private async Task<T> RetryAsync<T>(string path, Func<Task<T>> attempt, CancellationToken stop)
    {
        for (int attemptCount = 1; ; attemptCount++)
        {
            try
            {
                return await attempt();
            }
            catch (Exception failure) when (failure is HttpRequestException or IOException or OperationCanceledException)
            {
                stop.ThrowIfCancellationRequested();
                if (attemptCount == MostAttempts
                    || failure is HttpRequestException { StatusCode: HttpStatusCode.NotFound or HttpStatusCode.Forbidden })
                {
                    string cause = failure is OperationCanceledException
                        ? "the server fell silent"
                        : failure.Message.TrimEnd('.');
                    throw new HolterException(
                        $"could not get {root}{path}: {cause}. Run again to resume, or give {Setting.Mirror} a mirror.", failure);
                }

                await Task.Delay(TimeSpan.FromMilliseconds(200 * attemptCount), stop);
            }
        }
    }

    private async Task<long> AppendAsync(string path, string partial, CancellationToken stop)
    {
        await using var file = new FileStream(partial, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        using var request = new HttpRequestMessage(HttpMethod.Get, path);
        request.Headers.Range = file.Length > 0 ? new RangeHeaderValue(file.Length, null) : null;
        using HttpResponseMessage response = await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stop);
        if (response.StatusCode == HttpStatusCode.RequestedRangeNotSatisfiable)
        {
            // The partial file is whole or too long, and its checksum will tell which.
            return 0;
        }

        // A server that cannot resume sends it all again.
        long start = response.EnsureSuccessStatusCode().StatusCode == HttpStatusCode.PartialContent ? file.Length : 0;
        file.SetLength(start);
        file.Position = start;

        await using Stream body = await response.Content.ReadAsStreamAsync(stop);
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(stop);
        byte[] buffer = new byte[65_536];
        int count;
        do
        {
            silence.CancelAfter(LongestSilence);
            count = await body.ReadAsync(buffer, silence.Token);
            await file.WriteAsync(buffer.AsMemory(0, count), stop);
        }
        while (count > 0 && file.Position <= MostFileBytes);
        return file.Position - start;
    }
}
