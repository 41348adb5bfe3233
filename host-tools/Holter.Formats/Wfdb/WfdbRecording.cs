using Holter.Signals;

namespace Holter.Formats.Wfdb;

/// <summary>One signal of a WFDB record. A signal with several samples a frame is read at its full rate.</summary>
internal sealed class WfdbRecording : IRecording
{
    private readonly WfdbSignal _signal;
    private readonly WfdbSignalReader _reader;
    private readonly Action<string> _warn;
    private readonly double _millivoltsPerUnit;
    private readonly long _sampleCount;
    private readonly long _storedSamples;
    private readonly long _checkedSamples;
    private long _samplesTaken;
    private long _position;
    private short _checksum;

    public WfdbRecording(WfdbHeader header, int index, InputOptions options, Action<string> warn)
    {
        _signal = header.Signals[index];
        _warn = warn;
        _millivoltsPerUnit = VoltageUnit.MillivoltsOf(_signal.Description, _signal.Units, options, warn);
        _reader = new WfdbSignalReader(header, index);
        if (_reader.StoredFrames == 0)
        {
            _reader.Dispose();
            throw new HolterException($"the signal file {Excerpt.Of(_signal.FileName)} holds no samples. Get the record again.");
        }

        if (header.FrameCount > _reader.StoredFrames)
        {
            warn($"the signal file ends after {_reader.StoredFrames} of {header.FrameCount} samples. Get the record again.");
        }

        _storedSamples = _reader.StoredFrames * _signal.SamplesPerFrame;
        _checkedSamples = (header.FrameCount ?? 0) * _signal.SamplesPerFrame;
        _sampleCount = header.FrameCount is null ? _storedSamples : Math.Min(_checkedSamples, _storedSamples);
        double rateHz = options.RateHz ?? (header.FrameRateHz * _signal.SamplesPerFrame);
        Info = new(header.Name, _signal.Description, rateHz) { StartTime = header.StartTime, SampleCount = _sampleCount };
    }

    public static InputFormat Format { get; } = new(file => file.IsWfdbHeader, file => WfdbHeader.Read(file.Path).Leads, Open);

    public RecordingInfo Info { get; }

    public int Read(Span<double> millivolts)
    {
        long skewSamples = Math.Min((long)_signal.SkewFrames * _signal.SamplesPerFrame, _storedSamples);
        while (_samplesTaken < skewSamples)
        {
            Take();
        }

        int count = (int)Math.Min(millivolts.Length, _sampleCount - _position);
        foreach (ref double sample in millivolts[..count])
        {
            // A skewed signal runs out before the others do.
            sample = _samplesTaken < _storedSamples ? Take() : double.NaN;
        }

        _position += count;
        return count;
    }

    public void Dispose() => _reader.Dispose();

    private static IRecording Open(InputFile file, InputOptions options, Action<string> warn)
    {
        var header = WfdbHeader.Read(file.Path);
        int index = header.Signals.Count > 0
            ? LeadChoice.IndexOf(header.Leads, options.Lead, warn)
            : throw new HolterException("the header has 0 signals. Give a record with a waveform.");
        return header.Segments is []
            ? new WfdbRecording(header, index, options, warn)
            : WfdbSegments.Open(header, index, options, warn);
    }

    private double Take()
    {
        int? count = _reader.ReadCount(ref _checksum);

        // Many writers put 0 where they computed no checksum.
        if (++_samplesTaken == _checkedSamples && _signal.Checksum is not (null or 0) && _signal.Checksum != _checksum)
        {
            _warn(
                $"lead '{_signal.Description}' does not match the header's checksum, and may be damaged. Get the record again.");
        }

        return count is null ? double.NaN : ((double)count.Value - _signal.Baseline) / _signal.Gain * _millivoltsPerUnit;
    }
}
