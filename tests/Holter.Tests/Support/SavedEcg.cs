using Holter.Analysis;
using Holter.Datasets.Synthetic;
using Holter.Formats;
using Holter.Signals;

namespace Holter.Tests;

/// <summary>Thirty seconds of ECG with ectopic beats and a gap, saved as CSV in whole microvolts with ISO times.</summary>
internal sealed class SavedEcg
{
    public static readonly DateTimeOffset Start = new(2024, 3, 1, 22, 30, 5, 250, TimeSpan.Zero);

    public SavedEcg(string path, double rateHz = 250, double offsetMv = 0)
    {
        Path = path;
        double[] samples = (SyntheticEcg.Base with { Seconds = 30.3, RateHz = rateHz, Labels = "NNNNNNV" }).Samples();
        Millivolts =
            [.. samples.Select((sample, n) => n / rateHz is >= 20 and < 22 ? double.NaN : Math.Round(sample + offsetMv, 3))];
        File.WriteAllLines(
            path, Millivolts.Select((sample, n) => $"{Start.AddSeconds(n / rateHz):O},{sample}").Prepend("time,II (mV)"));
    }

    public string Path { get; }

    public double[] Millivolts { get; }

    public BeatRow[] Beats()
    {
        using IRecording recording = Recording.Open(Path);
        BeatRow[] beats = [.. new DeviceMethod().Detect(recording)];
        Assert.IsGreaterThan(20, beats.Length);
        return beats;
    }
}
