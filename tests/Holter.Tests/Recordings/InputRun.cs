using System.Text;
using Holter.Cli;
using Holter.Formats;
using Holter.Signals;

namespace Holter.Tests.Recordings;

/// <summary>All that reading an input gave.</summary>
internal sealed record InputRun(RecordingInfo Info, double[] Millivolts, string Warnings)
{
    public static InputRun Of(string path, InputOptions? options = null)
    {
        var warnings = new List<string>();
        using IRecording recording = Recording.Open(path, options, warnings.Add);
        return new InputRun(recording.Info, recording.ReadAll(), Flags.Word(string.Join('\n', warnings)));
    }

    public static InputRun OfText(string text, InputOptions? options = null) =>
        OfBytes("ecg.csv", Encoding.UTF8.GetBytes(text), options);

    public static InputRun OfBytes(string name, byte[] bytes, InputOptions? options = null)
    {
        using var scratch = new ScratchFolder();
        File.WriteAllBytes(scratch.PathOf(name), bytes);
        return Of(scratch.PathOf(name), options);
    }

    public static void AssertRefused(string expected, Action read) =>
        Assert.Contains(expected, Flags.Word(Assert.ThrowsExactly<HolterException>(read).Message));

    /// <summary>NaN must stand exactly where it is expected.</summary>
    public void AssertSamples(double[] expected, double toleranceMv = 1e-6)
    {
        Assert.HasCount(expected.Length, Millivolts);
        foreach ((int index, double sample) in expected.Index())
        {
            if (!sample.Equals(Millivolts[index]) && !(Math.Abs(sample - Millivolts[index]) <= toleranceMv))
            {
                Assert.Fail($"Sample {index} is {Millivolts[index]}, not {sample}.");
            }
        }
    }
}
