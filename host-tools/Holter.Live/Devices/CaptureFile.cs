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

    /// <summary>Takes over an unbuffered stream. What it holds already is kept until <see cref="Replace"/>.</summary>
    public CaptureFile(string path, Stream stream, DateTimeOffset now)
    {
        (Path, _stream, _syncedAt) = (path, stream, now);
        try
        {
            _writer = new CaptureWriter(stream, now, isHeld: stream.Length > 0);
        }
        catch (Exception failure) when (WriteFailure.Is(failure))
        {
            stream.Dispose();
            throw Explained(failure);
        }
    }

    public string Path { get; }

    public bool KeepsOldFile => _writer.IsHeld;

    public static CaptureFile Create(string path, bool overwrite, DateTimeOffset now)
    {
        PendingFile.Prepare(path, overwrite);
        FileMode mode = overwrite ? FileMode.OpenOrCreate : FileMode.CreateNew;
        return new CaptureFile(path, new FileStream(path, mode, FileAccess.Write, FileShare.Read, bufferSize: 0), now);
    }

    public void Append(byte[] deviceBytes) => Write(() =>
    {
        _writer.Write(deviceBytes);
        _isStarted |= !KeepsOldFile;
    });

    /// <summary>Gives up the old file, if there is one, for what has been recorded so far.</summary>
    public void Replace() => Write(() =>
    {
        if (KeepsOldFile)
        {
            _stream.SetLength(0);
            _writer.IsHeld = false;
            _writer.Write([]);
        }
    });

    /// <summary>Notes that the bytes so far had arrived by this time, for the correction of the chip's clock.</summary>
    public void MarkTime(DateTimeOffset now) => Write(() =>
    {
        _writer.MarkTime(now);
        if ((now - _syncedAt).Duration() >= SyncPeriod)
        {
            Sync();
            _syncedAt = now;
        }
    });

    public void Finish() => Write(() =>
    {
        _writer.Finish();
        Sync();
    });

    public void Dispose() => _stream.Dispose();

    private void Write(Action write)
    {
        try
        {
            write();
        }
        catch (Exception failure) when (WriteFailure.Is(failure))
        {
            throw Explained(failure);
        }
    }

    private void Sync() => (_stream as FileStream)?.Flush(flushToDisk: true);

    private HolterException Explained(Exception failure) => new(
        $"cannot write {Path}: {WriteFailure.Cause(failure)}. "
            + (_isStarted ? "What was recorded so far can be read. " : "")
            + "Free some space, or record to another disk.",
        failure);
}
