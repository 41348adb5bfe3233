using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Holter.Formats;
using Holter.Signals;

namespace Holter.Review;

/// <summary>A recording's samples in a temporary file, so that any part is at hand and none fills the memory.</summary>
internal sealed class SignalStore : IDisposable
{
    private readonly Spool _spool = new(long.MaxValue);

    public SignalStore(IRecording recording, CancellationToken stop)
    {
        Info = recording.Info;
        double[] block = new double[IRecording.BlockSamples];
        float[] narrow = new float[block.Length];
        for (int count; (count = recording.Read(block)) > 0;)
        {
            stop.ThrowIfCancellationRequested();
            TensorPrimitives.ConvertTruncating<double, float>(block.AsSpan(0, count), narrow);
            _spool.Append(MemoryMarshal.AsBytes(narrow.AsSpan(0, count)));
        }
    }

    public RecordingInfo Info { get; }

    public long IndexAt(double seconds) => (long)Math.Round((seconds - Info.StartSeconds) * Info.RateHz);

    /// <summary>Millivolts from an index on, with NaN where a sample is missing or lies outside the recording.</summary>
    public void Read(long firstIndex, Span<float> millivolts)
    {
        millivolts.Fill(float.NaN);
        int before = (int)Math.Clamp(-firstIndex, 0, millivolts.Length);
        _spool.Read(Math.Max(firstIndex, 0) * sizeof(float), MemoryMarshal.AsBytes(millivolts[before..]));
    }

    public void Dispose() => _spool.Dispose();
}
