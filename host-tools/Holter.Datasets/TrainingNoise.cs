using Holter.Formats;
using Holter.Signals;

namespace Holter.Datasets;

/// <summary>The noises of the Noise Stress Test Database, from the channel that no scored record was made with.</summary>
/// <param name="folder">That of nstdb.</param>
internal sealed class TrainingNoise(string folder)
{
    public const double RateHz = 360;

    public double[] ElectrodeMotion { get; } = Read(folder, "em");

    public double[] Muscle { get; } = Read(folder, "ma");

    public double[] Wander { get; } = Read(folder, "bw");

    private static double[] Read(string folder, string record)
    {
        using IRecording recording = Recording.Open(Path.Combine(folder, record), new InputOptions(DataSplits.TrainingNoiseLead));
        return recording.ReadAll();
    }
}
