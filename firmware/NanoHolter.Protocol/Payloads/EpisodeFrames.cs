using NanoHolter.Analysis;

namespace NanoHolter.Protocol;

/// <summary>Writes and reads episodes. Each frame is whole by itself: a closing one needs no announcement before it.</summary>
internal static class EpisodeFrames
{
    public const int PayloadLength = 20;
    public const int ReportedOffset = 16;

    private const int EndedFlag = 0x01;

    /// <summary>Writes an episode that the device first told of at <paramref name="reportedIndex"/>.</summary>
    public static void Write(FrameWriter frame, long nowIndex, Episode episode, long reportedIndex)
    {
        frame.Begin(FrameType.Episode, nowIndex);
        frame.Put32((int)episode.Kind | ((episode.HasEnded ? EndedFlag : 0) << 8) | (episode.MeanBpm << 16));
        frame.Put32(episode.BeatCount);
        frame.Pacer.KeepSampling();
        frame.Put32((int)episode.StartSampleIndex);
        frame.Put32((int)episode.EndSampleIndex);
        frame.Put32((int)reportedIndex);
    }

    /// <summary>
    /// Reads an episode, whose kind may be one that this version does not name. <paramref name="frameIndex"/> is the frame's
    /// own index, widened to 64 bits. Returns false for a payload that is too short.
    /// </summary>
    public static bool Read(FrameReader frame, long frameIndex, Episode episode, out long reportedIndex)
    {
        reportedIndex = frameIndex;
        if (frame.PayloadLength < PayloadLength)
        {
            return false;
        }

        episode.Kind = (EpisodeKind)frame.Get8(0);
        episode.HasEnded = (frame.Get8(1) & EndedFlag) != 0;
        episode.MeanBpm = frame.Get16(2);
        episode.BeatCount = frame.Get32(4);
        episode.StartSampleIndex = frameIndex + (frame.Get32(8) - (int)frameIndex);
        episode.EndSampleIndex = frameIndex + (frame.Get32(12) - (int)frameIndex);
        reportedIndex += frame.Get32(ReportedOffset) - (int)frameIndex;
        return true;
    }
}
