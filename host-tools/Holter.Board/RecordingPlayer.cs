using Holter.Signals;

namespace Holter.Board;

/// <summary>
/// Streams a recording as the voltage at any time, through a windowed sinc that removes what the output rate cannot hold.
/// The kernel is symmetric, so nothing is delayed; and at the recording's own rate it returns the samples themselves.
/// </summary>
internal sealed class RecordingPlayer(IRecording recording)
{
    private const int LowestRateHz = 50, HighestRateHz = 100_000;
    private const int ZeroCrossings = 10;
    private const int Phases = 256;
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
    private double[] _kernels = [];
    private int _kernelRate;
    private int _reach;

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
        if (outputHz != _kernelRate)
        {
            DesignKernels(outputHz);
        }

        long finePosition = (long)Math.Round(seconds * _rateHz * Phases);
        long first = (finePosition / Phases) - _reach + 1;
        ReadOnlySpan<double> kernel = _kernels.AsSpan((int)(finePosition % Phases) * 2 * _reach, 2 * _reach);
        ReadUpTo(first + kernel.Length);

        if (first >= _windowStart && first + kernel.Length <= WindowEnd)
        {
            double sum = 0;
            ReadOnlySpan<double> samples = _window.AsSpan((int)(first - _windowStart), kernel.Length);
            for (int i = 0; i < kernel.Length; i++)
            {
                sum += kernel[i] * samples[i];
            }

            if (!double.IsNaN(sum))
            {
                return sum;
            }
        }

        return NearEdge(first, kernel, (seconds * _rateHz) + 1e-6);
    }

    /// <summary>Near an end or a gap, the nearest sample stands in for those that are not there.</summary>
    private double NearEdge(long first, ReadOnlySpan<double> kernel, double position)
    {
        // Every missing sample falls to an output sample, even when the rate is lowered.
        double halfStep = Math.Max(1, _rateHz / _kernelRate) / 2;
        for (long index = (long)Math.Ceiling(position - halfStep); index < position + halfStep; index++)
        {
            if (double.IsNaN(SampleAt(index)))
            {
                return double.NaN;
            }
        }

        double nearest = SampleAt((long)Math.Ceiling(position - 0.5)), sum = 0;
        for (int i = 0; i < kernel.Length; i++)
        {
            double sample = SampleAt(first + i);
            sum += kernel[i] * (double.IsNaN(sample) ? nearest : sample);
        }

        return sum;
    }

    private double SampleAt(long index) =>
        _windowCount == 0 ? double.NaN : _window[Math.Clamp(index - _windowStart, 0, _windowCount - 1)];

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

    private void DesignKernels(int outputHz)
    {
        double band = Math.Min(1, outputHz / _rateHz);
        _kernelRate = outputHz;
        _reach = (int)Math.Ceiling(ZeroCrossings / band);
        _kernels = new double[Phases * 2 * _reach];
        Array.Resize(ref _window, Math.Max(_window.Length, 4 * (BlockSamples + _reach + (int)(LookAheadSeconds * _rateHz))));
        for (int phase = 0; phase < Phases; phase++)
        {
            Span<double> kernel = _kernels.AsSpan(phase * 2 * _reach, 2 * _reach);
            double sum = 0;
            for (int i = 0; i < kernel.Length; i++)
            {
                double distance = i - _reach + 1 - ((double)phase / Phases);
                double blackman = 0.42 + (0.5 * double.CosPi(distance / _reach)) + (0.08 * double.CosPi(2 * distance / _reach));
                kernel[i] = distance == 0 ? 1 : blackman * double.SinPi(distance * band) / (Math.PI * distance * band);
                sum += kernel[i];
            }

            // With unit gain at every phase, an electrode offset leaves no ripple.
            foreach (ref double weight in kernel)
            {
                weight /= sum;
            }
        }
    }
}
