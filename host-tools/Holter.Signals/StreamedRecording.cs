namespace Holter.Signals;

/// <summary>A recording whose samples come one by one from a sequence.</summary>
internal sealed class StreamedRecording(RecordingInfo info, IEnumerable<double> samplesMv) : IRecording
{
    private readonly IEnumerator<double> _samples = samplesMv.GetEnumerator();

    public RecordingInfo Info => info;

    public int Read(Span<double> millivolts)
    {
        int count = 0;
        while (count < millivolts.Length && _samples.MoveNext())
        {
            millivolts[count++] = _samples.Current;
        }

        return count;
    }

    public void Dispose() => _samples.Dispose();
}
