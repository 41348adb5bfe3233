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
        return new StreamedRecording(
            info with { RateHz = rateHz, SampleCount = null }, Resampled(new RecordingPlayer(recording), rateHz));
    }

    private static IEnumerable<double> Resampled(RecordingPlayer player, double rateHz)
    {
        // The duration is known only once the player has been asked for a time near the end.
        for (long i = 0; player.MillivoltsAt(i / rateHz, (int)rateHz) is var mv && i / rateHz < player.DurationSeconds; i++)
        {
            yield return mv;
        }
    }
}
