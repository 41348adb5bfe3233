using System;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Links;

/// <summary>A way to a client: a queue of whole frames, and a reader of the client's commands.</summary>
public abstract class Link
{
    // An irregular rhythm can bring several beats, episodes and waveform frames at once, and a UART takes 124 bytes a step.
    private const int QueueCapacity = 640;
    private const int CommandSilenceMicroseconds = 500_000;

    // A client takes a sequence number that is over half its range ahead for an old one, and would drop the backlog after it.
    private const int LargestSequenceSkip = 30_000;

    private protected readonly byte[] Queue = new byte[QueueCapacity];

    internal int QueuedBytes;

    /// <summary>The first slot of the backlog that this link has not queued.</summary>
    internal int NextEvent;

    /// <summary>The <see cref="LinkHub"/> supplies it when it takes the link, because a reader needs the hub's pacer.</summary>
    internal FrameReader Commands = null!;

    /// <summary>Whether a client has just come, and is owed a description.</summary>
    internal bool NeedsDescription;

    /// <summary>Whether frames can be sent.</summary>
    internal bool IsUp;

    /// <summary>Whether bytes were left over at the last visit.</summary>
    internal bool IsLagging;

    /// <summary>How many library calls that allocate this link has made.</summary>
    internal int AllocatingCalls;

    /// <summary>The next value of the Heart Rate service, on a link that has that service.</summary>
    internal HeartRateMeasurement? HeartRate;

    private int _sequence;
    private long _commandsGoStaleAt = long.MaxValue;

    private protected Link()
    {
    }

    /// <summary>Whether the waveform is sent. The client's waveform command sets it too.</summary>
    public bool StreamsWaveform { get; set; }

    /// <summary>Queues a frame if that leaves <paramref name="spareBytes"/> free.</summary>
    internal bool TryQueue(FrameWriter frame, int spareBytes)
    {
        int end = QueuedBytes + frame.Length;
        if (end + spareBytes > QueueCapacity)
        {
            return false;
        }

        frame.CopyTo(Queue, QueuedBytes, _sequence++);
        QueuedBytes = end;
        return true;
    }

    /// <summary>Spends the sequence numbers of dropped frames, so that the client can count them too.</summary>
    internal void SkipSequence(int frameCount) => _sequence += IntMath.Min(frameCount, LargestSequenceSkip);

    /// <summary>Sends what the hardware can take now without waiting.</summary>
    internal abstract void Transmit(long nowMicroseconds, Backlog backlog, IPacer pacer);

    /// <summary>Passes waiting input to <paramref name="hub"/>, one command at a time. Returns whether more may wait.</summary>
    internal bool Receive(long nowMicroseconds, byte[] scratch, LinkHub hub)
    {
        int count = Read(scratch);
        if (count > 0)
        {
            _commandsGoStaleAt = nowMicroseconds + CommandSilenceMicroseconds;
            for (int taken = 0; taken < count;)
            {
                taken += Commands.Add(scratch, taken, count - taken);
                RunCommands(hub, false);
            }
        }
        else if (nowMicroseconds >= _commandsGoStaleAt)
        {
            // Noise that looks like the start of a long frame must not hold back a command behind it.
            _commandsGoStaleAt = long.MaxValue;
            RunCommands(hub, true);
        }

        return count > 0;
    }

    private protected abstract int Read(byte[] bytes);

    private protected void Dequeue(int count)
    {
        QueuedBytes -= count;
        Array.Copy(Queue, count, Queue, 0, QueuedBytes);
    }

    private void RunCommands(LinkHub hub, bool inputHasEnded)
    {
        while (Commands.Next(inputHasEnded))
        {
            // Other types would be our own frames, echoed by a wire or a terminal.
            if (Commands.Type >= FrameType.Start)
            {
                hub.RunCommand(this);
            }
        }
    }
}
