using Holter.Analysis;
using Holter.Signals;

namespace Holter.Methods;

/// <summary>
/// A method that needs its whole signal at once. No paper speaks of missing samples, so short gaps are bridged here, and
/// the stretches between longer ones are analysed one by one.
/// </summary>
internal abstract class WholeRecordMethod : IDetectionMethod
{
    public const double LowestRateHz = 100;
    public const double HighestRateHz = 2000;

    private const double LongestBridgeSeconds = 0.1;
    private const double ShortestStretchSeconds = 1;

    public abstract string Name { get; }

    /// <summary>The beats of a signal without gaps, in time order, timed from its first sample.</summary>
    public abstract IEnumerable<BeatRow> Analyse(Signal signal);

    public IEnumerable<BeatRow> Detect(IRecording recording)
    {
        RecordingInfo info = recording.Info;
        double[] samples = ReadWithinLimits(recording);
        List<(int First, int End)> gaps = Peaks.Runs(samples.Length, i => !double.IsFinite(samples[i]));
        var beats = new List<BeatRow>();
        foreach ((int first, int end) in BridgeShortGaps(samples, gaps, info.RateHz))
        {
            // Without its offset a flat stretch is exactly zero, and leaves the filters no rounding noise to find beats in.
            double[] stretch = [.. samples[first..end].Select(value => value - samples[first])];
            if (stretch.Length >= ShortestStretchSeconds * info.RateHz && stretch.AsSpan().ContainsAnyExcept(0))
            {
                beats.AddRange(Analyse(new Signal(stretch, info.RateHz)).Select(beat => Shifted(beat, info.SecondsAt(first))));
            }
        }

        return WithIntervals(beats, [.. gaps.Select(gap => info.SecondsAt(gap.First))]);
    }

    private static List<(int First, int End)> BridgeShortGaps(double[] samples, List<(int First, int End)> gaps, double rateHz)
    {
        foreach ((int first, int end) in gaps.Where(gap =>
            gap.First > 0 && gap.End < samples.Length && gap.End - gap.First <= LongestBridgeSeconds * rateHz))
        {
            for (int i = first; i < end; i++)
            {
                samples[i] = double.Lerp(samples[first - 1], samples[end], (i - first + 1.0) / (end - first + 1));
            }
        }

        return Peaks.Runs(samples.Length, i => double.IsFinite(samples[i]));
    }

    private static BeatRow Shifted(BeatRow beat, double seconds) =>
        beat with { TimeSeconds = beat.TimeSeconds + seconds, Waves = WaveTimes.From(point => beat.Waves[point] + seconds) };

    private static IEnumerable<BeatRow> WithIntervals(List<BeatRow> beats, double[] gapSeconds)
    {
        int nextGap = 0;
        double? previous = null;
        foreach (BeatRow beat in beats)
        {
            for (; nextGap < gapSeconds.Length && gapSeconds[nextGap] <= beat.TimeSeconds; nextGap++)
            {
                previous = null;
            }

            yield return beat with { RrMs = 1000 * (beat.TimeSeconds - previous) };
            previous = beat.TimeSeconds;
        }
    }

    private double[] ReadWithinLimits(IRecording recording)
    {
        RecordingInfo info = recording.Info;
        if (info.RateHz is < LowestRateHz or > HighestRateHz)
        {
            throw new HolterException(
                $"{info.Name}: the method {Name} works from {LowestRateHz} to {HighestRateHz} Hz, not at {info.RateHz:G6} Hz. " +
                $"Check {Setting.Rate}, or resample the recording.");
        }

        return info.SampleCount is not > RecordingSamples.MostSamplesInMemory ? recording.ReadAll() : throw new HolterException(
            $"{info.Name}: the method {Name} holds the whole recording in memory, up to " +
            $"{RecordingSamples.MostSamplesInMemory:N0} samples. Split the recording, or use the method device.");
    }
}
