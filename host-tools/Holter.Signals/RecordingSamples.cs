namespace Holter.Signals;

internal static class RecordingSamples
{
    /// <summary>The most that <see cref="ReadAll"/> holds: more than a day at 1000 Hz.</summary>
    public const int MostSamplesInMemory = 100_000_000;

    /// <summary>The remaining samples in mV, one by one, with NaN for each missing one.</summary>
    public static IEnumerable<double> Samples(this IRecording recording)
    {
        double[] block = new double[IRecording.BlockSamples];
        for (int count; (count = recording.Read(block)) > 0;)
        {
            for (int index = 0; index < count; index++)
            {
                yield return block[index];
            }
        }
    }

    /// <summary>The remaining samples in mV, all at once.</summary>
    public static double[] ReadAll(this IRecording recording) =>
        recording.Samples().Take(MostSamplesInMemory + 1).ToArray() is { Length: <= MostSamplesInMemory } samples
            ? samples
            : throw new HolterException(
                $"{recording.Info.Name}: over {MostSamplesInMemory:N0} samples are too many. Use {Setting.DeviceMethod}.");
}
