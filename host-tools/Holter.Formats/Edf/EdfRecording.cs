using System.Buffers.Binary;
using System.Globalization;
using Holter.Signals;

namespace Holter.Formats.Edf;

/// <summary>One signal of an EDF or BDF file. The time between the records of a discontinuous file is a gap.</summary>
internal sealed class EdfRecording(InputFile file, EdfHeader header, int index)
{
    private const int OnsetBytes = 32;

    private readonly EdfSignal _signal = header.Signals[index];
    private readonly long _recordBytes = header.RecordBytes;
    private readonly long? _annotationsOffset =
        header.Signals.ToList().FindIndex(signal => signal.IsAnnotations) is >= 0 and int at ? header.OffsetInRecord(at) : null;

    public static InputFormat Format { get; } = new(EdfHeader.Starts, file => EdfHeader.Read(file).Leads, (file, options, warn) =>
    {
        var header = EdfHeader.Read(file);
        return new EdfRecording(file, header, ChooseSignal(header, options.Lead, warn)).Open(options, warn);
    });

    private double OwnRateHz => _signal.SamplesPerRecord / header.RecordSeconds;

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

    private StreamedRecording Open(InputOptions options, Action<string> warn)
    {
        using Stream stream = file.Open();
        long stored = (stream.Length - header.HeaderBytes) / _recordBytes;
        if (stored == 0)
        {
            throw new HolterException("the file ends before its first data record does. Get the file again.");
        }

        long recordCount = header.RecordCount > 0 ? Math.Min(header.RecordCount, stored) : stored;
        if (header.RecordCount > stored)
        {
            warn($"the file ends after {stored} of {header.RecordCount} data records. Get the file again.");
        }

        double firstOnset = OnsetSeconds(stream, 0) ?? 0;
        VoltageScale scale = options.Units is null && VoltageUnit.IsUnstated(_signal.Units)
            ? GuessedScale(Samples(recordCount, firstOnset, new VoltageScale(1)), warn)
            : new VoltageScale(VoltageUnit.MillivoltsOf(_signal.Label, _signal.Units, options, warn));
        var info = new RecordingInfo(file.Name, _signal.Label, options.RateHz ?? OwnRateHz)
        {
            StartSeconds = firstOnset,
            StartTime = header.StartTime?.AddSeconds(firstOnset),
            SampleCount = header.IsDiscontinuous ? null : recordCount * _signal.SamplesPerRecord,
        };
        return new StreamedRecording(info, Samples(recordCount, firstOnset, scale));
    }

    private VoltageScale GuessedScale(IEnumerable<double> unscaled, Action<string> warn)
    {
        var amplitude = new Amplitude();
        foreach (double value in unscaled.TakeWhile(_ => !amplitude.IsSettled))
        {
            amplitude.Add(value);
        }

        return VoltageScale.Guess(amplitude, areWholeNumbers: double.IsInteger(_signal.UnitsPerCount), warn);
    }

    private IEnumerable<double> Samples(long recordCount, double firstOnset, VoltageScale scale)
    {
        using Stream stream = file.Open();
        (long signalOffset, double unitsPerCount) = (header.OffsetInRecord(index), _signal.UnitsPerCount);
        double gapCode = _signal.Transducer == EdfSignal.GapDeclaration ? _signal.DigitalMinimum : double.NaN;
        byte[] bytes = new byte[IRecording.BlockSamples * header.SampleBytes];
        for (long record = 0, missing = 0; record < recordCount; record++)
        {
            double? late = !header.IsDiscontinuous ? 0
                : ((OnsetSeconds(stream, record) - firstOnset) * OwnRateHz) - (record * _signal.SamplesPerRecord);
            if (!(late > missing - (_signal.SamplesPerRecord / 2.0) && late <= Recording.MostMissingSamples))
            {
                throw new HolterException(
                    $"the onset of data record {record + 1} is absent, early or far too late. Export the file again.");
            }

            for (; missing < Math.Round(late.Value); missing++)
            {
                yield return double.NaN;
            }

            stream.Position = header.HeaderBytes + (record * _recordBytes) + signalOffset;
            for (int left = _signal.SamplesPerRecord; left > 0; left -= IRecording.BlockSamples)
            {
                int byteCount = Math.Min(left, IRecording.BlockSamples) * header.SampleBytes;
                stream.ReadExactly(bytes, 0, byteCount);
                for (int at = 0; at < byteCount; at += header.SampleBytes)
                {
                    int digital = header.SampleBytes == 2
                        ? BinaryPrimitives.ReadInt16LittleEndian(bytes.AsSpan(at))
                        : bytes[at] | (BinaryPrimitives.ReadInt16LittleEndian(bytes.AsSpan(at + 1)) << 8);
                    double physical = _signal.PhysicalMinimum + ((digital - _signal.DigitalMinimum) * unitsPerCount);
                    yield return digital == gapCode ? double.NaN : (physical - scale.Zero) * scale.Millivolts;
                }
            }
        }
    }

    // In EDF+, a record's annotations start with its onset: "+12.5", and byte 20.
    private double? OnsetSeconds(Stream stream, long record)
    {
        if (_annotationsOffset is not { } offset)
        {
            return null;
        }

        Span<byte> text = stackalloc byte[OnsetBytes];
        stream.Position = header.HeaderBytes + (record * _recordBytes) + offset;
        int length = text[..stream.ReadAtLeast(text, OnsetBytes, throwOnEndOfStream: false)].IndexOf((byte)20);
        return length > 0 && double.TryParse(text[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
            && Math.Abs(seconds) < int.MaxValue ? seconds : null;
    }
}
