using NanoHolter.Analysis;

namespace Holter.Signals;

/// <summary>Brings a recording whose rate the firmware does not take to one that it does, by a whole factor.</summary>
internal static class FirmwareRate
{
    private const double LowestHz = 50;
    private const double HighestHz = 50_000;

    public static bool Accepts(double rateHz) =>
        Math.Round(rateHz * 1000) is >= SampleRate.LowestMillihertz and <= SampleRate.HighestMillihertz;

    /// <summary>The recording itself where its rate will do. The caller still owns it.</summary>
    public static IRecording Fit(IRecording recording)
    {
        RecordingInfo info = recording.Info;
        if (Accepts(info.RateHz))
        {
            return recording;
        }

        if (info.RateHz is not (>= LowestHz and <= HighestHz))
        {
            throw new HolterException(
                $"{info.Name}: {info.RateHz:G6} Hz is outside {LowestHz} to {HighestHz} Hz. Check {Setting.Rate}.");
        }

        bool isSlow = info.RateHz < 1000;
        int factor = (int)Math.Ceiling(isSlow ? 200 / info.RateHz : info.RateHz / 1000);
        info = info with { SampleCount = null };
        return isSlow
            ? new Resampled(info with { RateHz = info.RateHz * factor }, Interpolate(recording.Samples(), factor))
            : new Resampled(
                info with { RateHz = info.RateHz / factor, StartSeconds = (info.StartSeconds + info.SecondsAt(factor - 1)) / 2 },
                recording.Samples().Chunk(factor).Select(group => group.Average()));
    }

    private static IEnumerable<double> Interpolate(IEnumerable<double> samples, int factor)
    {
        double? previous = null;
        foreach (double sample in samples)
        {
            for (int step = 1; step < factor && previous is { } from; step++)
            {
                yield return from + ((sample - from) * step / factor);
            }

            yield return sample;
            previous = sample;
        }
    }

    private sealed class Resampled(RecordingInfo info, IEnumerable<double> samples) : IRecording
    {
        private readonly IEnumerator<double> _samples = samples.GetEnumerator();

        public RecordingInfo Info => info;

        public int Read(Span<double> millivolts)
        {
            int count = 0;
            while (count < millivolts.Length && _samples.MoveNext())
            {
                millivolts[count++] = _samples.Current;
            }

            return count;
        }

        public void Dispose() => _samples.Dispose();
    }
}
