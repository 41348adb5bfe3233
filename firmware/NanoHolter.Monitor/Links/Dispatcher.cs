using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Links;

/// <summary>
/// Decides what becomes of a frame on each link. One that is short of room drops the waveform first, then the frames that
/// are soon out of date. Those that the backlog keeps only wait.
/// </summary>
internal sealed class Dispatcher
{
    // A status, a description, and a beat with its heart rate and waves.
    private const int EventRoomBytes = 176;

    // A description and a reply.
    private const int AnswerRoomBytes = 64;

    // About 60 a second. Hours of backlog then take minutes, and leave the loop time for all its other work.
    private const int CatchUpFramesPerVisit = 4;

    public readonly Backlog Backlog;

    public int DroppedFrames;

    private readonly Link[] _links;
    private readonly IPacer _pacer;

    public Dispatcher(Link[] links, IPacer pacer, int backlogEvents)
    {
        Backlog = new Backlog(backlogEvents);
        _links = links;
        _pacer = pacer;
    }

    /// <summary>Sends a frame now or never.</summary>
    public void Send(FrameWriter frame)
    {
        foreach (Link link in _links)
        {
            if (link.IsUp)
            {
                Offer(link, frame, 0);
            }
        }

        _pacer.KeepSampling();
    }

    public void SendWaveform(FrameWriter frame)
    {
        foreach (Link link in _links)
        {
            if (link.IsUp && link.StreamsWaveform)
            {
                // A link that keeps up may fill its queue with a burst of beats, and still has time for the waveform.
                Offer(link, frame, link.IsLagging ? EventRoomBytes : 0);
            }
        }

        _pacer.KeepSampling();
    }

    /// <summary>Sends a frame now or later.</summary>
    public void SendAndKeep(FrameWriter frame)
    {
        int number = Backlog.End;
        Backlog.Add(frame);
        _pacer.KeepSampling();
        foreach (Link link in _links)
        {
            if (link.IsUp && link.NextEvent == number && link.TryQueue(frame, 0))
            {
                link.NextEvent = Backlog.End;
            }
        }

        _pacer.KeepSampling();
    }

    /// <summary>Sends a frame on one link, ahead of its backlog.</summary>
    public void Answer(Link link, FrameWriter frame)
    {
        if (link.IsUp && !link.TryQueue(frame, 0))
        {
            CountDropped(link, 1);
        }

        _pacer.KeepSampling();
    }

    /// <summary>Queues the next few frames of the link's backlog, using <paramref name="frame"/> as scratch.</summary>
    public void CatchUp(Link link, FrameWriter frame)
    {
        if (link.NextEvent < Backlog.First)
        {
            CountDropped(link, Backlog.First - link.NextEvent);
            link.NextEvent = Backlog.First;
        }

        for (int left = CatchUpFramesPerVisit; left > 0 && link.NextEvent != Backlog.End; left--)
        {
            int next = Backlog.Restore(link.NextEvent, frame);
            if (!link.TryQueue(frame, AnswerRoomBytes))
            {
                break;
            }

            link.NextEvent = next;
        }

        _pacer.KeepSampling();
    }

    // While a link catches up, a newer frame would overtake the backlog.
    private void Offer(Link link, FrameWriter frame, int spareBytes)
    {
        if (link.NextEvent != Backlog.End || !link.TryQueue(frame, spareBytes))
        {
            CountDropped(link, 1);
        }
    }

    private void CountDropped(Link link, int frameCount)
    {
        link.SkipSequence(frameCount);
        DroppedFrames += frameCount;
    }
}
