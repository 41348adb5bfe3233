using Holter.Signals;

namespace Holter.Formats.Captures;

/// <summary>
/// Lays blocks of samples on a steady grid, with NaN between them. Each sample goes to the nearest place, so values stay as
/// they were measured: where the chip's rate wandered, one is left out or added now and then. A slower run is interpolated.
/// </summary>
internal sealed class CapturedWaveform : IRecording
{
    private readonly IEnumerator<SamplesEvent> _blocks;
    private readonly List<double> _placed = [];
    private int _handedOut;
    private long _missingBeforePlaced;
    private long _nextPlace;
    private double _previousEndSeconds = double.NaN;
    private double _previousMv;

    public CapturedWaveform(RecordingInfo info, IEnumerable<SamplesEvent> blocks)
    {
        Info = info;
        _blocks = blocks.GetEnumerator();
    }

    public RecordingInfo Info { get; }

    public int Read(Span<double> millivolts)
    {
        int filled = 0;
        while (filled < millivolts.Length && (_missingBeforePlaced > 0 || _handedOut < _placed.Count || PlaceNextBlock()))
        {
            int missing = (int)Math.Min(_missingBeforePlaced, millivolts.Length - filled);
            millivolts.Slice(filled, missing).Fill(double.NaN);
            _missingBeforePlaced -= missing;
            filled += missing;
            while (filled < millivolts.Length && _handedOut < _placed.Count)
            {
                millivolts[filled++] = _placed[_handedOut++];
            }
        }

        return filled;
    }

    public void Dispose() => _blocks.Dispose();

    private bool PlaceNextBlock()
    {
        if (!_blocks.MoveNext())
        {
            return false;
        }

        SamplesEvent block = _blocks.Current;
        _placed.Clear();
        _handedOut = 0;
        bool followsOn = Math.Abs(block.Seconds - _previousEndSeconds) * block.RateHz < 0.5;
        if (!followsOn)
        {
            _missingBeforePlaced = Math.Max(PlaceOf(block.Seconds) - _nextPlace, 0);
            _nextPlace += _missingBeforePlaced;
        }

        for (int i = 0; i < block.Millivolts.Length; i++)
        {
            double mv = block.Millivolts[i];
            long steps = PlaceOf(block.Seconds + (i / block.RateHz)) - _nextPlace + 1;
            for (long left = steps - 1; left >= 0; left--, _nextPlace++)
            {
                _placed.Add(mv + ((_previousMv - mv) * left / steps));
            }

            _previousMv = mv;
        }

        _previousEndSeconds = block.EndSeconds;
        return true;
    }

    // The small bias keeps rounding steady where a run's samples fall exactly between two places.
    private long PlaceOf(double seconds) => (long)((seconds * Info.RateHz) + 0.499);
}
