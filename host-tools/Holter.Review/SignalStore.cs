using System.Runtime.InteropServices;
using Holter.Signals;

namespace Holter.Review;

/// <summary>A recording's samples in a temporary file, so that any part is at hand and none fills the memory.</summary>
internal sealed class SignalStore : IDisposable
{
    private readonly FileStream _file;

    public SignalStore(IRecording recording, CancellationToken stop)
    {
        Info = recording.Info;
        string path = Path.GetTempFileName();
        _file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 1 << 18);

        // It is health data. With no name it goes when the process does, even by a kill.
        File.Delete(path);
        try
        {
            Copy(recording, stop);
        }
        catch
        {
            _file.SafeFileHandle.Dispose();
            throw;
        }
    }

    public RecordingInfo Info { get; }

    public long IndexAt(double seconds) => (long)Math.Round((seconds - Info.StartSeconds) * Info.RateHz);

    /// <summary>Millivolts from an index on, with NaN where a sample is missing or lies outside the recording.</summary>
    public void Read(long firstIndex, Span<float> millivolts)
    {
        millivolts.Fill(float.NaN);
        int before = (int)Math.Clamp(-firstIndex, 0, millivolts.Length);
        RandomAccess.Read(
            _file.SafeFileHandle, MemoryMarshal.AsBytes(millivolts[before..]), Math.Max(firstIndex, 0) * sizeof(float));
    }

    public void Dispose() => _file.Dispose();

    private void Copy(IRecording recording, CancellationToken stop)
    {
        double[] block = new double[IRecording.BlockSamples];
        float[] narrow = new float[block.Length];
        for (int count; (count = recording.Read(block)) > 0;)
        {
            stop.ThrowIfCancellationRequested();
            for (int i = 0; i < count; i++)
            {
                narrow[i] = (float)block[i];
            }

            _file.Write(MemoryMarshal.AsBytes(narrow.AsSpan(0, count)));
        }

        _file.Flush();
    }
}
