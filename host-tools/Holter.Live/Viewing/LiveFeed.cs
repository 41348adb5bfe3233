using System.Text.Json;
using System.Threading.Channels;

namespace Holter.Live.Viewing;

/// <summary>Hands JSON messages to every open page. A page that opens late first gets what it needs to fill its screen.</summary>
internal sealed class LiveFeed
{
    // About a minute of samples and events.
    private const int RecentMessages = 1500;
    private const int MostWaitingMessages = 4 * RecentMessages;

    private readonly Lock _turn = new();
    private readonly Queue<byte[]> _recent = new();
    private readonly Dictionary<string, byte[]> _standing = [];
    private readonly List<Channel<byte[]>> _pages = [];
    private readonly TaskCompletionSource _firstPage = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes when a page has opened, so that nothing is played to nobody.</summary>
    public Task FirstPage => _firstPage.Task;

    /// <summary>For the pages that are open now.</summary>
    public void Post(object message) => Send(message, _ => { });

    /// <summary>Also for pages that open within a minute or so.</summary>
    public void Publish(object message) => Send(message, json =>
    {
        _recent.Enqueue(json);
        if (_recent.Count > RecentMessages)
        {
            _recent.Dequeue();
        }
    });

    /// <summary>Also for any later page, until another message on the same subject replaces it.</summary>
    public void Stand(string subject, object message) => Send(message, json => _standing[subject] = json);

    /// <summary>Ends if the page falls far behind: it then reconnects, and the device is never held up.</summary>
    public ChannelReader<byte[]> Follow(CancellationToken pageClosed)
    {
        var page = Channel.CreateBounded<byte[]>(MostWaitingMessages);
        pageClosed.Register(() => page.Writer.TryComplete());
        lock (_turn)
        {
            foreach (byte[] json in _recent.Concat(_standing.Values))
            {
                page.Writer.TryWrite(json);
            }

            _pages.Add(page);
        }

        _firstPage.TrySetResult();
        return page.Reader;
    }

    private void Send(object message, Action<byte[]> keep)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(message, JsonSerializerOptions.Web);
        lock (_turn)
        {
            keep(json);
            foreach (Channel<byte[]> page in _pages.ToArray().Where(page => !page.Writer.TryWrite(json)))
            {
                page.Writer.TryComplete();
                _pages.Remove(page);
            }
        }
    }
}
