using System;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Links;

/// <summary>
/// Remembers the announcement of each episode that is going on. It is sent again from time to time, because a recorder may be
/// switched off before the episode closes, and the first one may never have reached the log.
/// </summary>
internal sealed class OpenEpisodes
{
    /// <summary>The kinds that the analysis can announce.</summary>
    public const int KindCount = (int)EpisodeKind.Marker;

    /// <summary>The bits of the kinds during which any heart rate would mislead.</summary>
    public const int KindsWithoutRate =
        (1 << (int)EpisodeKind.VentricularFibrillation) | (1 << (int)EpisodeKind.Pause) | (1 << (int)EpisodeKind.Unreadable);

    /// <summary>A bit for each kind that is open.</summary>
    public int Kinds;

    private readonly byte[] _announcements = new byte[KindCount * EpisodeFrames.PayloadLength];

    /// <summary>Writes an episode's frame, and notes whether the episode is open.</summary>
    public void Write(FrameWriter frame, Episode episode, long nowIndex)
    {
        int bit = 1 << (int)episode.Kind;
        int at = (int)episode.Kind * EpisodeFrames.PayloadLength;
        long reportedIndex = (Kinds & bit) == 0
            ? nowIndex
            : BitConverter.ToInt32(_announcements, at + EpisodeFrames.ReportedOffset);
        EpisodeFrames.Write(frame, nowIndex, episode, reportedIndex);
        if (episode.HasEnded)
        {
            Kinds &= ~bit;
        }
        else
        {
            Kinds |= bit;
            Array.Copy(frame.Bytes, FrameLayout.HeaderLength, _announcements, at, EpisodeFrames.PayloadLength);
        }
    }

    /// <summary>Writes the announcement of an open episode again.</summary>
    public void Repeat(FrameWriter frame, int kind, long nowIndex)
    {
        frame.Begin(FrameType.Episode, nowIndex);
        Array.Copy(_announcements, kind * EpisodeFrames.PayloadLength, frame.Bytes, frame.End, EpisodeFrames.PayloadLength);
        frame.End += EpisodeFrames.PayloadLength;
    }
}
