using Holter.Signals;

namespace Holter.Formats.Wfdb;

/// <summary>Streams one signal's stored counts out of a file whose frames it may share with others.</summary>
internal sealed class WfdbSignalReader : IDisposable
{
    private const int BufferGroups = 16_384;

    private readonly FileStream _file;
    private readonly WfdbFormat _format;
    private readonly byte[] _bytes;
    private readonly int _samplesPerFrame;
    private readonly int _othersPerFrame;
    private int _bufferedSamples;
    private int _next;
    private int _placeInFrame;
    private int _runningCount;

    public WfdbSignalReader(WfdbHeader header, int index)
    {
        WfdbSignal signal = header.Signals[index];
        WfdbSignal[] group = [.. header.Signals.Where(other => other.FileName == signal.FileName)];
        _format = WfdbFormat.Of(signal.FormatCode);
        if (group.Any(other => other.FormatCode != signal.FormatCode))
        {
            throw new HolterException($"the header gives {Excerpt.Of(signal.FileName)} more than one format. Mend the header.");
        }

        int frameWidth = group.Sum(other => other.SamplesPerFrame);
        _samplesPerFrame = signal.SamplesPerFrame;
        _othersPerFrame = frameWidth - _samplesPerFrame;
        _next = header.Signals.Take(index).Where(other => other.FileName == signal.FileName).Sum(other => other.SamplesPerFrame);
        _runningCount = signal.InitialCount;
        _bytes = new byte[BufferGroups * _format.GroupBytes];

        _file = OpenBesideHeader(header, signal.FileName);
        _file.Position = group[0].ByteOffset;
        StoredFrames = _format.SamplesIn(Math.Max(0, _file.Length - _file.Position)) / frameWidth;
    }

    public long StoredFrames { get; }

    /// <summary>The next of the signal's samples in the <see cref="StoredFrames"/>; null where it is marked invalid.</summary>
    public int? ReadCount(ref short checksum)
    {
        while (_next >= _bufferedSamples)
        {
            Refill();
        }

        int count = _format.Decode(_bytes, _next++);
        if (++_placeInFrame == _samplesPerFrame)
        {
            _placeInFrame = 0;
            _next += _othersPerFrame;
        }

        if (_format.StoresDifferences)
        {
            count = _runningCount += count;
        }

        checksum += (short)count;
        return count == _format.InvalidCount && !_format.StoresDifferences ? null : count;
    }

    public void Dispose() => _file.Dispose();

    // A header's folders are dropped: they are those of another machine, and must not lead to other files on this one.
    private static FileStream OpenBesideHeader(WfdbHeader header, string fileName)
    {
        string path = Path.Combine(Path.GetDirectoryName(header.RecordPath) ?? "", fileName.Split('/', '\\')[^1]);
        return File.Exists(path)
            ? File.OpenRead(path)
            : throw new HolterException($"the signal file {Excerpt.Of(fileName)} is missing. Put it beside the header.");
    }

    private void Refill()
    {
        _next -= _bufferedSamples;
        _bufferedSamples = (int)_format.SamplesIn(_file.ReadAtLeast(_bytes, _bytes.Length, throwOnEndOfStream: false));
        if (_bufferedSamples == 0)
        {
            throw new HolterException("the signal file shrank while it was read. Try again when nothing writes to it.");
        }
    }
}
