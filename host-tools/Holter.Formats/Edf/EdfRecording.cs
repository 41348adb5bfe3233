using System.Buffers.Binary;
using System.Globalization;
using Holter.Signals;

namespace Holter.Formats.Edf;

/// <summary>One signal of an EDF or BDF file. The time between the records of a discontinuous file is a gap.</summary>
internal sealed class EdfRecording : IRecording
{
    private const int OnsetBytes = 32;

    private readonly EdfHeader _header;
    private readonly EdfSignal _signal;
    private readonly Stream _file;
    private readonly byte[] _bytes;
    private readonly long _recordBytes;
    private readonly long _signalOffset;
    private readonly long? _annotationsOffset;
    private readonly long _recordCount;
    private readonly VoltageScale _scale;
    private readonly double _firstOnsetSeconds;
    private long _record = -1;
    private long _samplesLeft;
    private long _missingLeft;
    private long _missingSoFar;

    private EdfRecording(InputFile file, EdfHeader header, int index, VoltageScale scale, double? rateHz, Action<string> warn)
    {
        (_header, _signal, _scale) = (header, header.Signals[index], scale);
        _bytes = new byte[IRecording.BlockSamples * _header.SampleBytes];
        _recordBytes = _header.RecordBytes;
        _signalOffset = _header.OffsetInRecord(index);
        int annotations = _header.Signals.ToList().FindIndex(signal => signal.IsAnnotations);
        _annotationsOffset = annotations < 0 ? null : _header.OffsetInRecord(annotations);

        _file = file.Open();
        long stored = (_file.Length - _header.HeaderBytes) / _recordBytes;
        if (stored == 0)
        {
            _file.Dispose();
            throw new HolterException("the file ends before its first data record does. Get the file again.");
        }

        _recordCount = _header.RecordCount > 0 ? Math.Min(_header.RecordCount, stored) : stored;
        if (_header.RecordCount > stored)
        {
            warn($"the file ends after {stored} of {_header.RecordCount} data records. Get the file again.");
        }

        _firstOnsetSeconds = OnsetSeconds(0) ?? 0;
        Info = new RecordingInfo(file.Name, _signal.Label, rateHz ?? OwnRateHz)
        {
            StartSeconds = _firstOnsetSeconds,
            StartTime = _header.StartTime?.AddSeconds(_firstOnsetSeconds),
            SampleCount = _header.IsDiscontinuous ? null : _recordCount * _signal.SamplesPerRecord,
        };
    }

    public static InputFormat Format { get; } = new(EdfHeader.Starts, file => EdfHeader.Read(file).Leads, Open);

    public RecordingInfo Info { get; }

    private double OwnRateHz => _signal.SamplesPerRecord / _header.RecordSeconds;

    public int Read(Span<double> millivolts)
    {
        if (_samplesLeft == 0 && !TryStartRecord())
        {
            return 0;
        }

        if (_missingLeft > 0)
        {
            int missing = (int)Math.Min(millivolts.Length, _missingLeft);
            millivolts[..missing].Fill(double.NaN);
            _missingLeft -= missing;
            return missing;
        }

        int count = (int)Math.Min(Math.Min(millivolts.Length, IRecording.BlockSamples), _samplesLeft);
        _file.ReadExactly(_bytes, 0, count * _header.SampleBytes);
        _samplesLeft -= count;
        double gapCode = _signal.Transducer == EdfSignal.GapDeclaration ? _signal.DigitalMinimum : double.NaN;
        double unitsPerCount = _signal.UnitsPerCount;
        for (int index = 0; index < count; index++)
        {
            int digital = Digital(index);
            double physical = _signal.PhysicalMinimum + ((digital - _signal.DigitalMinimum) * unitsPerCount);
            millivolts[index] = digital == gapCode ? double.NaN : (physical - _scale.Zero) * _scale.Millivolts;
        }

        return count;
    }

    public void Dispose() => _file.Dispose();

    private static EdfRecording Open(InputFile file, InputOptions options, Action<string> warn)
    {
        var header = EdfHeader.Read(file);
        int index = ChooseSignal(header, options.Lead, warn);
        EdfSignal signal = header.Signals[index];
        VoltageScale GuessedScale()
        {
            using var unscaled = new EdfRecording(file, header, index, new VoltageScale(1), null, _ => { });
            var amplitude = new Amplitude();
            foreach (double value in unscaled.Samples().TakeWhile(_ => !amplitude.IsSettled))
            {
                amplitude.Add(value);
            }

            return VoltageScale.Guess(amplitude, areWholeNumbers: double.IsInteger(signal.UnitsPerCount), warn);
        }

        VoltageScale scale = options.Units is null && VoltageUnit.IsUnstated(signal.Units)
            ? GuessedScale()
            : new VoltageScale(VoltageUnit.MillivoltsOf(signal.Label, signal.Units, options, warn));
        return new EdfRecording(file, header, index, scale, options.RateHz, warn);
    }

    private static int ChooseSignal(EdfHeader header, string? lead, Action<string> warn)
    {
        int[] indices = [.. Enumerable.Range(0, header.Signals.Count).Where(index => !header.Signals[index].IsAnnotations)];
        if (indices is [])
        {
            throw new HolterException("the file holds annotations and no signal. Name the EDF file that holds the recording.");
        }

        int chosen = indices[LeadChoice.IndexOf(header.Leads, lead, warn)];
        EdfSignal signal = header.Signals[chosen];
        return signal.SamplesPerRecord > 0 && header.RecordSeconds > 0 && double.IsNormal(signal.UnitsPerCount)
            ? chosen
            : throw new HolterException(
                $"the header gives '{signal.Label}' no rate or no range. Check {Setting.Lead}, or export the file again.");
    }

    private int Digital(int index) => _header.SampleBytes == 2
        ? BinaryPrimitives.ReadInt16LittleEndian(_bytes.AsSpan(2 * index))
        : _bytes[3 * index] | (BinaryPrimitives.ReadInt16LittleEndian(_bytes.AsSpan((3 * index) + 1)) << 8);

    private bool TryStartRecord()
    {
        if (_record + 1 >= _recordCount)
        {
            return false;
        }

        _record++;
        if (_header.IsDiscontinuous)
        {
            double? late = ((OnsetSeconds(_record) - _firstOnsetSeconds) * OwnRateHz) - (_record * _signal.SamplesPerRecord);
            if (!(late > _missingSoFar - (_signal.SamplesPerRecord / 2.0) && late <= Recording.MostMissingSamples))
            {
                throw new HolterException(
                    $"the onset of data record {_record + 1} is absent, early or far too late. Export the file again.");
            }

            _missingLeft = Math.Max(0, (long)Math.Round(late.Value) - _missingSoFar);
            _missingSoFar += _missingLeft;
        }

        _samplesLeft = _signal.SamplesPerRecord;
        _file.Position = _header.HeaderBytes + (_record * _recordBytes) + _signalOffset;
        return true;
    }

    // In EDF+, a record's annotations start with its onset: "+12.5", and byte 20.
    private double? OnsetSeconds(long record)
    {
        if (_annotationsOffset is not { } offset)
        {
            return null;
        }

        Span<byte> text = stackalloc byte[OnsetBytes];
        _file.Position = _header.HeaderBytes + (record * _recordBytes) + offset;
        int length = text[.._file.ReadAtLeast(text, OnsetBytes, throwOnEndOfStream: false)].IndexOf((byte)20);
        return length > 0 && double.TryParse(text[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
            && Math.Abs(seconds) < int.MaxValue ? seconds : null;
    }
}
