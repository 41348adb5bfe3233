namespace Holter.Signals;

/// <summary>A recording whose samples are already in an array.</summary>
internal sealed class MemoryRecording(RecordingInfo info, double[] samplesMv) : IRecording
{
    private int _position;

    public MemoryRecording(double[] samplesMv, double rateHz)
        : this(new RecordingInfo("signal", "ECG", rateHz), samplesMv)
    {
    }

    public RecordingInfo Info { get; } = info with { SampleCount = samplesMv.Length };

    public int Read(Span<double> millivolts)
    {
        int count = Math.Min(millivolts.Length, samplesMv.Length - _position);
        samplesMv.AsSpan(_position, count).CopyTo(millivolts);
        _position += count;
        return count;
    }

    public void Dispose()
    {
    }
}
