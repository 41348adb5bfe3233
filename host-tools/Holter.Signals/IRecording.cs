namespace Holter.Signals;

/// <summary>One ECG lead at a steady rate, read once from start to end.</summary>
internal interface IRecording : IDisposable
{
    /// <summary>A good number of samples to read at a time.</summary>
    const int BlockSamples = 4096;

    RecordingInfo Info { get; }

    /// <summary>Reads the next samples, with NaN for each missing one. Returns their count, and 0 only at the end.</summary>
    int Read(Span<double> millivolts);
}

/// <summary>What is known of a recording before its samples are read.</summary>
internal sealed record RecordingInfo(string Name, string Lead, double RateHz)
{
    /// <summary>The time of the first sample on the input's own axis.</summary>
    public double StartSeconds { get; init; }

    /// <summary>The time of day of the first sample, where the input gives one.</summary>
    public ClockTime? StartTime { get; init; }

    public long? SampleCount { get; init; }

    public double SecondsAt(long sampleIndex) => StartSeconds + (sampleIndex / RateHz);
}
