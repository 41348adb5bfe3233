using Holter.Formats;
using Holter.Formats.Captures;
using Holter.Signals;

namespace Holter.Live.Devices;

/// <summary>A capture on disk as it grows. Nothing waits in this process, so a kill loses at most the frame in transit.</summary>
internal sealed class CaptureFile : IDisposable
{
    // How much a power cut can cost.
    private static readonly TimeSpan SyncPeriod = TimeSpan.FromSeconds(10);

    private readonly Stream _stream;
    private readonly CaptureWriter _writer;
    private DateTimeOffset _syncedAt;
    private bool _isStarted;

    /// <summary>Takes over an unbuffered stream.</summary>
    public CaptureFile(string path, Stream stream, DateTimeOffset now)
    {
        (Path, _stream, _syncedAt) = (path, stream, now);
        try
        {
            _writer = new CaptureWriter(stream, now);
        }
        catch (IOException failure)
        {
            stream.Dispose();
            throw Explained(failure);
        }
    }

    public string Path { get; }

    public static CaptureFile Create(string path, bool overwrite, DateTimeOffset now)
    {
        PendingFile.Prepare(path, overwrite);
        FileMode mode = overwrite ? FileMode.Create : FileMode.CreateNew;
        return new CaptureFile(path, new FileStream(path, mode, FileAccess.Write, FileShare.Read, bufferSize: 0), now);
    }

    /// <param name="deviceBytes">The next of the stream.</param>
    /// <param name="arrivedBy">Given now and then, for the correction of the chip's clock.</param>
    public void Append(ReadOnlySpan<byte> deviceBytes, DateTimeOffset? arrivedBy)
    {
        try
        {
            _writer.Write(deviceBytes);
            _isStarted = true;
            if (arrivedBy is { } now)
            {
                _writer.MarkTime(now);
                if ((now - _syncedAt).Duration() >= SyncPeriod)
                {
                    Sync();
                    _syncedAt = now;
                }
            }
        }
        catch (IOException failure)
        {
            throw Explained(failure);
        }
    }

    public void Finish()
    {
        try
        {
            _writer.Finish();
            Sync();
        }
        catch (IOException failure)
        {
            throw Explained(failure);
        }
    }

    public void Dispose() => _stream.Dispose();

    private void Sync() => (_stream as FileStream)?.Flush(flushToDisk: true);

    private HolterException Explained(IOException failure) => new(
        $"cannot write {Path}: {failure.Message.Split(" : ")[0].TrimEnd('.')}. "
            + (_isStarted ? "What was recorded so far can be read. " : "")
            + "Free some space, or record to another disk.",
        failure);
}
