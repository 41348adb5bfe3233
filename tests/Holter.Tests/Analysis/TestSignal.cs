using Holter.Datasets.Synthetic;
using Holter.Formats;
using Holter.Scoring;
using Holter.Signals;

namespace Holter.Tests.Analysis;

/// <summary>A signal with known beats, and the ways in which a test adds artefacts to it.</summary>
internal sealed record TestSignal(double[] Millivolts, double RateHz, double[] BeatSeconds)
{
    public const string Synthetic = "synthetic";

    public double Seconds => Millivolts.Length / RateHz;

    public static TestSignal Of(SyntheticEcg ecg) =>
        new(ecg.Samples(), ecg.RateHz, [.. ecg.Truth().Select(beat => beat.TimeSeconds)]);

    /// <summary>The synthetic base, or about a minute of a mitdb record, cut between beats.</summary>
    public static TestSignal Named(string name)
    {
        if (name == Synthetic)
        {
            return Of(SyntheticEcg.Base);
        }

        string path = Path.Combine(Needs.Database("mitdb"), name);
        using IRecording recording = Recording.Open(path);
        double rateHz = recording.Info.RateHz;
        long[] beats =
            [.. ReferenceBeats.Read(path).Beats.Select(beat => beat.Sample).Where(sample => sample / rateHz is > 10 and < 71)];
        int first = (int)(beats[0] + beats[1]) / 2;
        int end = (int)(beats[^2] + beats[^1]) / 2;
        double[] samples = new double[end];
        recording.Read(samples);
        return new TestSignal(samples[first..], rateHz, [.. beats[1..^1].Select(sample => (sample - first) / rateHz)]);
    }

    /// <summary>Replaces each sample by a function of its time and value.</summary>
    public TestSignal Map(Func<double, double, double> change) =>
        this with { Millivolts = [.. Millivolts.Select((value, i) => change(i / RateHz, value))] };

    /// <summary>The same within a stretch.</summary>
    public TestSignal Map(double fromSeconds, double toSeconds, Func<double, double> change) =>
        Map((time, value) => time >= fromSeconds && time < toSeconds ? change(value) : value);

    public TestSignal Plus(double amplitudeMv, double toneHz) =>
        Map((time, value) => value + (amplitudeMv * Math.Sin(2 * Math.PI * toneHz * time)));

    /// <summary>Adds one-sample spikes.</summary>
    public TestSignal Spiked(double heightMv, IEnumerable<double> seconds)
    {
        double[] spiked = [.. Millivolts];
        foreach (double time in seconds)
        {
            spiked[(int)Math.Round(time * RateHz)] += heightMv;
        }

        return this with { Millivolts = spiked };
    }

    /// <summary>The time between two beats that is nearest to a given one.</summary>
    public double Lull(double nearSeconds) =>
        BeatSeconds.Zip(BeatSeconds.Skip(1), (a, b) => a + (0.6 * (b - a))).MinBy(time => Math.Abs(time - nearSeconds));

    public double ValueAt(double seconds) => Millivolts[(int)(seconds * RateHz)];

    public IRecording Open() => new MemoryRecording(Millivolts, RateHz);
}
