using Holter.Signals;

namespace Holter.Scoring;

/// <summary>A recording that ends after its first samples.</summary>
internal sealed class OpeningPart(IRecording whole, long sampleCount) : IRecording
{
    private long _samplesLeft = sampleCount;

    public RecordingInfo Info { get; } = whole.Info.SampleCount > sampleCount
        ? whole.Info with { SampleCount = sampleCount }
        : whole.Info;

    public int Read(Span<double> millivolts)
    {
        int count = _samplesLeft == 0 ? 0 : whole.Read(millivolts[..(int)Math.Min(millivolts.Length, _samplesLeft)]);
        _samplesLeft -= count;
        return count;
    }

    public void Dispose() => whole.Dispose();
}
