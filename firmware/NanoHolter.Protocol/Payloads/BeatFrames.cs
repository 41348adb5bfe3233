using NanoHolter.Analysis;

namespace NanoHolter.Protocol;

/// <summary>Writes and reads beats and their waves. A reader returns false for a payload that is too short.</summary>
public static class BeatFrames
{
    /// <summary>The delay of a beat that came from the backlog, which does not keep it.</summary>
    internal const int UnknownDelay = -1;

    private const int LabelMask = 0x0F;
    private const int GoodFlag = 0x10;
    private const int GoodIntervalFlag = 0x20;

    /// <summary>Writes a beat that was found <paramref name="delaySamples"/> after its R peak.</summary>
    public static void WriteBeat(FrameWriter frame, Beat beat, int delaySamples)
    {
        // An interval beyond 16 bits is over two minutes long. No value is better than a wrong one.
        bool intervalFits = beat.RrSamples <= ushort.MaxValue;
        frame.Begin(FrameType.Beat, beat.SampleIndex);
        frame.Put16(intervalFits ? beat.RrSamples : 0);
        frame.Put8(beat.ScorePercent);
        frame.Put8((int)beat.Label | (beat.IsGood ? GoodFlag : 0)
            | (intervalFits && beat.HasGoodInterval ? GoodIntervalFlag : 0));

        // The R peak of a beat cut off by the end of the input can lie beyond it.
        frame.PutCapped16(delaySamples > 0 ? delaySamples : 0);
    }

    /// <summary>Reads all of a beat but its sample index.</summary>
    internal static bool ReadBeat(FrameReader frame, Beat beat, out int delaySamples)
    {
        delaySamples = frame.PayloadLength >= 6 ? frame.Get16(4) : UnknownDelay;
        if (frame.PayloadLength < 4)
        {
            return false;
        }

        int flags = frame.Get8(3);
        beat.RrSamples = frame.Get16(0);
        beat.ScorePercent = frame.Get8(2);
        beat.Label = (BeatLabel)(flags & LabelMask);
        beat.IsGood = (flags & GoodFlag) != 0;
        beat.HasGoodInterval = (flags & GoodIntervalFlag) != 0;
        return true;
    }

    /// <summary>Writes the wave points, under the sample index of their beat.</summary>
    public static void WriteWaves(FrameWriter frame, BeatWaves waves)
    {
        frame.Begin(FrameType.Waves, waves.BeatSampleIndex);
        for (WavePoint point = 0; point <= WavePoint.TOffset; point++)
        {
            if (point == WavePoint.SPeak)
            {
                frame.Pacer.KeepSampling();
            }

            frame.Put16(waves[point]);
        }
    }

    /// <summary>Reads the wave points, but not the sample index of their beat.</summary>
    internal static bool ReadWaves(FrameReader frame, BeatWaves waves)
    {
        if (frame.PayloadLength < 2 * BeatWaves.PointCount)
        {
            return false;
        }

        for (WavePoint point = 0; point <= WavePoint.TOffset; point++)
        {
            waves[point] = (short)frame.Get16(2 * (int)point);
        }

        return true;
    }
}
