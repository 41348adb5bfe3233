namespace Holter.Signals;

/// <summary>Streams a recording through the <see cref="Resampler"/>, as the voltage at any time.</summary>
internal sealed class RecordingPlayer(IRecording recording)
{
    private const int LowestRateHz = 50, HighestRateHz = 100_000;
    private const int BlockSamples = 1024;
    private const double LookAheadSeconds = 0.1;

    private readonly double _rateHz = recording.Info.RateHz is >= LowestRateHz and <= HighestRateHz
        ? recording.Info.RateHz
        : throw new HolterException(
            $"{recording.Info.Name}: {recording.Info.RateHz} Hz is outside {LowestRateHz} to {HighestRateHz} Hz. "
            + $"Check {Setting.Rate}.");

    private double[] _window = new double[4 * BlockSamples];
    private long _windowStart;
    private int _windowCount;
    private bool _hasReadAll;
    private Resampler? _resampler;
    private int _outputHz;

    /// <summary>The recording's length, which is infinite until its end has been read.</summary>
    public double DurationSeconds => _hasReadAll ? WindowEnd / _rateHz : double.PositiveInfinity;

    private long WindowEnd => _windowStart + _windowCount;

    /// <summary>
    /// Reads ahead, so that <see cref="DurationSeconds"/> is known if the recording ends within a tenth of a second.
    /// </summary>
    public void LookBeyond(double seconds) => ReadUpTo((long)((seconds + LookAheadSeconds) * _rateHz));

    /// <summary>
    /// The voltage at a time from the recording's start, or NaN where it is missing. Time must not run backwards.
    /// </summary>
    public double MillivoltsAt(double seconds, int outputHz)
    {
        if (_resampler is null || outputHz != _outputHz)
        {
            (_resampler, _outputHz) = (new Resampler(_rateHz / outputHz), outputHz);
            int needed = 4 * (BlockSamples + _resampler.Reach + (int)(LookAheadSeconds * _rateHz));
            Array.Resize(ref _window, Math.Max(_window.Length, needed));
        }

        ReadUpTo((long)(seconds * _rateHz) + _resampler.Reach + 2);
        return _resampler.At(_window.AsSpan(0, _windowCount), (seconds * _rateHz) - _windowStart);
    }

    private void ReadUpTo(long end)
    {
        while (WindowEnd < end && !_hasReadAll)
        {
            if (_windowCount + BlockSamples > _window.Length)
            {
                int kept = Math.Min(_windowCount, _window.Length / 2);
                _window.AsSpan(_windowCount - kept, kept).CopyTo(_window);
                _windowStart += _windowCount - kept;
                _windowCount = kept;
            }

            int count = recording.Read(_window.AsSpan(_windowCount, BlockSamples));
            _windowCount += count;
            _hasReadAll = count == 0;
        }
    }
}
