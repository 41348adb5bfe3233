namespace Holter.Signals;

/// <summary>Fills each short run of missing samples with a straight line, as the device does before its analysis.</summary>
/// <param name="source">The caller still owns it.</param>
internal sealed class BridgedRecording(IRecording source) : IRecording
{
    private const double LongestBridgeSeconds = 0.020;

    private readonly int _longestBridge =
        (int)Math.Min(IRecording.BlockSamples, (LongestBridgeSeconds * source.Info.RateHz) + 0.05);

    // The first place holds the last sample of the block before.
    private readonly double[] _block = new double[(2 * IRecording.BlockSamples) + 2];
    private int _next;
    private int _end;

    public RecordingInfo Info => source.Info;

    public int Read(Span<double> millivolts)
    {
        if (_next == _end)
        {
            Refill();
        }

        int count = Math.Min(millivolts.Length, _end - _next);
        _block.AsSpan(_next, count).CopyTo(millivolts);
        _next += count;
        return count;
    }

    public void Dispose()
    {
    }

    private void Refill()
    {
        _block[0] = _end == 0 ? double.NaN : _block[_end - 1];
        _next = 1;
        _end = 1 + source.Read(_block.AsSpan(1, IRecording.BlockSamples));

        // A block that ends among missing samples is read on until it is known whether they are few.
        for (int extra = 0; extra <= _longestBridge && double.IsNaN(_block[_end - 1]); extra++)
        {
            _end += source.Read(_block.AsSpan(_end, 1));
        }

        int? before = null;
        for (int index = 0; index < _end; index++)
        {
            if (double.IsNaN(_block[index]))
            {
                continue;
            }

            for (int missing = (before ?? index) + 1; missing < index && index - before <= _longestBridge + 1; missing++)
            {
                _block[missing] = double.Lerp(_block[missing - 1], _block[index], 1.0 / (index - missing + 1));
            }

            before = index;
        }
    }
}
