using Holter.Signals;

namespace Holter.Analysis;

/// <summary>A wrong sampling rate or lead that is plausible in itself shows only in the beats.</summary>
internal static class BeatCheck
{
    private const double ShortestUsualRrMs = 300;
    private const double LongestUsualRrMs = 2000;

    /// <summary>Passes the events on, and warns after the last one if the beats suggest that the input was misread.</summary>
    public static IEnumerable<StreamEvent> Watch(IEnumerable<StreamEvent> events, Action<string> warn)
    {
        long beatCount = 0;
        long implausibleCount = 0;
        foreach (StreamEvent next in events)
        {
            beatCount += next is BeatEvent ? 1 : 0;
            implausibleCount += next is BeatEvent { Row.RrMs: < ShortestUsualRrMs or > LongestUsualRrMs } ? 1 : 0;
            yield return next;
        }

        if (beatCount == 0)
        {
            warn($"no beat was found. If it holds an ECG, check {Setting.Lead}, {Setting.Rate} and {Setting.Units}.");
        }
        else if (2 * implausibleCount > beatCount)
        {
            warn($"the heart rate is mostly under 30 or over 200 bpm. If that cannot be, check {Setting.Rate}.");
        }
    }
}
