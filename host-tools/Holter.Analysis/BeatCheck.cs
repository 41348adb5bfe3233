using Holter.Signals;

namespace Holter.Analysis;

/// <summary>A wrong sampling rate or lead that is plausible in itself shows only in the beats.</summary>
internal static class BeatCheck
{
    private const double ShortestUsualRrMs = 300;
    private const double LongestUsualRrMs = 2000;

    // A slow or a fast heart keeps its QT within these. A wrong rate stretches or shrinks the whole beat.
    private const double ShortestUsualQtMs = 215;
    private const double LongestUsualQtMs = 650;
    private const double SlowRrMs = 1200;
    private const double FastRrMs = 500;

    private const double LowestUsualRateHz = 100;
    private const double HighestUsualRateHz = 10_000;

    /// <summary>Passes the events on, and warns after the last one if the beats suggest that the input was misread.</summary>
    /// <param name="waveform">The recording in which the beats were sought, if there is one.</param>
    public static IEnumerable<StreamEvent> Watch(
        IEnumerable<StreamEvent> events, Action<string> warn, RecordingInfo? waveform = null)
    {
        (long beatCount, long implausibleCount, long slowCount, long fastCount) = (0, 0, 0, 0);
        (long qtCount, long longQtCount, long shortQtCount, long trustedCount) = (0, 0, 0, 0);
        foreach (StreamEvent next in events)
        {
            if (next is BeatEvent { Row: { RrMs: var rrMs } row })
            {
                beatCount++;
                trustedCount += row.HasGoodInterval == false ? 0 : 1;
                implausibleCount += rrMs is < ShortestUsualRrMs or > LongestUsualRrMs ? 1 : 0;
                slowCount += rrMs > SlowRrMs ? 1 : 0;
                fastCount += rrMs < FastRrMs ? 1 : 0;
            }
            else if (next is WavesEvent { Waves: var waves } && 1000 * (waves.TOffset - waves.QrsOnset) is { } qtMs)
            {
                qtCount++;
                longQtCount += qtMs > LongestUsualQtMs ? 1 : 0;
                shortQtCount += qtMs < ShortestUsualQtMs ? 1 : 0;
            }

            yield return next;
        }

        if (trustedCount == 0 && waveform?.RateHz is < LowestUsualRateHz or > HighestUsualRateHz)
        {
            throw new HolterException(
                $"{waveform.Name}: no good RR interval was found at {waveform.RateHz:G6} Hz, which is no usual rate for an ECG. "
                + $"Check {Setting.Rate} and {Setting.TimeColumn}.");
        }

        bool isStretched = 2 * slowCount > beatCount && 2 * longQtCount > qtCount;
        bool isShrunk = 2 * fastCount > beatCount && 2 * shortQtCount > qtCount;
        if (beatCount == 0)
        {
            warn($"no beat was found. If it holds an ECG, check {Setting.Lead}, {Setting.Rate} and {Setting.Units}.");
        }
        else if (2 * implausibleCount > beatCount)
        {
            warn($"the heart rate is mostly under 30 or over 200 bpm. If that cannot be, check {Setting.Rate}.");
        }
        else if (isStretched || isShrunk)
        {
            string finding = isStretched
                ? $"slow and QT is mostly over {LongestUsualQtMs}"
                : $"fast and QT is mostly under {ShortestUsualQtMs}";
            warn($"the heart is {finding} ms, so the sampling rate may be wrong. Check {Setting.Rate}; "
                + "if it is right, these findings are the heart's own.");
        }
    }
}
