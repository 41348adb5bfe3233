using System.Runtime.InteropServices;
using Holter.Signals;

namespace Holter.Reports.Waveform;

/// <summary>Cuts filtered pieces from a recording in one pass, holding only the samples of the piece at hand.</summary>
internal static class TraceCutter
{
    // More points than this add bytes to the page and nothing to the eye.
    private const double HighestDrawnHz = 360;

    /// <summary>The trace of each span, in the order given. Spans may overlap, and may reach past the recording.</summary>
    public static Trace[] Cut(IRecording recording, IReadOnlyList<(double From, double To)> spans)
    {
        RecordingInfo info = recording.Info;
        var filter = new DisplayFilter(info.RateHz);
        int margin = (int)Math.Ceiling(DisplayFilter.ReachSeconds * info.RateHz);
        int step = (int)Math.Ceiling(info.RateHz / HighestDrawnHz);
        long IndexAt(double seconds) => (long)Math.Round((seconds - info.StartSeconds) * info.RateHz);

        var traces = new Trace[spans.Count];
        var window = new SlidingWindow(recording);
        foreach ((int i, (double from, double to)) in spans.Index().OrderBy(span => span.Item.From))
        {
            long first = IndexAt(from);
            ReadOnlySpan<double> samples = window.MoveTo(first - margin, (int)(IndexAt(to) - first) + 1 + (2 * margin));
            traces[i] = new Trace(info.SecondsAt(first), info.RateHz / step, filter.Apply(samples, margin, step));
        }

        return traces;
    }

    private sealed class SlidingWindow(IRecording recording)
    {
        private readonly List<double> _held = [];
        private readonly double[] _block = new double[IRecording.BlockSamples];
        private long _heldFrom;

        /// <summary>The window only moves forward. Outside the recording it shows NaN.</summary>
        public ReadOnlySpan<double> MoveTo(long first, int count)
        {
            if (first < _heldFrom)
            {
                _held.InsertRange(0, Enumerable.Repeat(double.NaN, (int)(_heldFrom - first)));
                _heldFrom = first;
            }

            while (true)
            {
                int passed = (int)Math.Min(first - _heldFrom, _held.Count);
                _held.RemoveRange(0, passed);
                _heldFrom += passed;
                if (_heldFrom == first && _held.Count >= count)
                {
                    return CollectionsMarshal.AsSpan(_held)[..count];
                }

                int read = recording.Read(_block);
                if (read == 0)
                {
                    Array.Fill(_block, double.NaN);
                }

                _held.AddRange(read == 0 ? _block : _block.AsSpan(0, read));
            }
        }
    }
}
