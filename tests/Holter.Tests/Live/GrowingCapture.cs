using Holter.Formats.Captures;
using Holter.Signals;

namespace Holter.Tests.Live;

internal static class GrowingCapture
{
    /// <summary>Waits until a capture that is being written holds so much waveform after a time.</summary>
    public static Task HoldsAsync(string path, double waveformSeconds, double afterSeconds = 0) =>
        Eventually.TrueAsync(
            () => WaveformSeconds(path, afterSeconds) >= waveformSeconds, () => $"{path} holds too little waveform.");

    private static double WaveformSeconds(string path, double afterSeconds)
    {
        try
        {
            return Capture.Open(path).Events().OfType<SamplesEvent>()
                .Where(block => block.Seconds >= afterSeconds).Sum(block => block.EndSeconds - block.Seconds);
        }
        catch (Exception tooEarly) when (tooEarly is HolterException or FileNotFoundException)
        {
            return 0;
        }
    }
}
