using NanoHolter.Analysis;

namespace Holter.Signals;

/// <summary>Brings a recording whose rate the firmware does not take to one that it does, by a whole factor.</summary>
internal static class FirmwareRate
{
    private const double LowestHz = 50;
    private const double HighestHz = 50_000;

    public static bool Accepts(double rateHz) =>
        Math.Round(rateHz * 1000) is >= SampleRate.LowestMillihertz and <= SampleRate.HighestMillihertz;

    /// <summary>Whether an ECG can have this rate at all.</summary>
    public static bool CanFit(double rateHz) => rateHz is >= LowestHz and <= HighestHz;

    /// <summary>The recording itself where its rate will do. The caller still owns it.</summary>
    public static IRecording Fit(IRecording recording)
    {
        RecordingInfo info = recording.Info;
        if (Accepts(info.RateHz))
        {
            return recording;
        }

        if (!CanFit(info.RateHz))
        {
            throw new HolterException(
                $"{info.Name}: {info.RateHz:G6} Hz is outside {LowestHz} to {HighestHz} Hz. Check {Setting.Rate}.");
        }

        double rateHz = info.RateHz < 1000
            ? info.RateHz * Math.Ceiling(200 / info.RateHz)
            : info.RateHz / Math.Ceiling(info.RateHz / 1000);
        return new Resampled(info with { RateHz = rateHz, SampleCount = null }, new RecordingPlayer(recording));
    }

    private sealed class Resampled(RecordingInfo info, RecordingPlayer player) : IRecording
    {
        private long _next;

        public RecordingInfo Info => info;

        public int Read(Span<double> millivolts)
        {
            int count = 0;
            for (; count < millivolts.Length; count++, _next++)
            {
                millivolts[count] = player.MillivoltsAt(_next / info.RateHz, (int)info.RateHz);
                if (_next / info.RateHz >= player.DurationSeconds)
                {
                    break;
                }
            }

            return count;
        }

        public void Dispose()
        {
        }
    }
}
