using System.Globalization;
using System.Text;
using Holter.Formats.Edf;
using Holter.Signals;

namespace Holter.Formats.Export;

/// <summary>Writes continuous EDF+ with one signal, and an annotation for each beat, episode and gap.</summary>
internal sealed class EdfWriter
{
    private const int CountSpan = short.MaxValue - short.MinValue;

    // The specification advises records of at most 61,440 bytes.
    private const int MostSamplesPerRecord = 20_000;

    private readonly RecordingInfo _info;
    private readonly int _samplesPerRecord;
    private readonly decimal _recordSeconds;
    private readonly long _recordCount;
    private readonly int _lowestMicrovolts;
    private readonly ILookup<long, string> _notesByRecord;
    private readonly int _annotationBytes;

    /// <param name="info">The recording to be written.</param>
    /// <param name="survey">Its length, range and gaps.</param>
    /// <param name="marks">Its beats and episodes.</param>
    public EdfWriter(RecordingInfo info, SignalSurvey survey, ExportMarks marks)
    {
        _info = info;
        (_samplesPerRecord, _recordSeconds) = RecordShape(info.RateHz);
        _recordCount = ((survey.SampleCount - 1) / _samplesPerRecord) + 1;

        // The lowest count is kept for missing samples.
        StepMicrovolts = ((survey.HighMicrovolts - survey.LowMicrovolts) / (CountSpan - 1)) + 1;
        _lowestMicrovolts = survey.LowMicrovolts - StepMicrovolts;

        _notesByRecord = marks.Notes().Select(mark => (mark.Sample, Note: Note(mark.Sample, mark.Text, mark.SampleCount)))
            .Concat(survey.Gaps.Select(gap => (Sample: gap.First, Note: Note(gap.First, "Gap", gap.Count))))
            .ToLookup(each => Math.Min(each.Sample / _samplesPerRecord, _recordCount - 1), each => each.Note);
        const int LongestTimekeepingNote = 24;
        int longestNotes = _notesByRecord.Select(notes => notes.Sum(note => note.Length)).DefaultIfEmpty().Max();
        _annotationBytes = (LongestTimekeepingNote + longestNotes + 1) / 2 * 2;
    }

    /// <summary>What one count stands for: 1 unless the signal spans more than 16 bits of microvolts.</summary>
    public int StepMicrovolts { get; }

    public void Write(Stream output, IRecording recording)
    {
        using var writer = new BinaryWriter(output, Encoding.ASCII, leaveOpen: true);
        writer.Write(Encoding.ASCII.GetBytes(Header()));
        using IEnumerator<double> samples = recording.Samples().GetEnumerator();
        for (long record = 0; record < _recordCount; record++)
        {
            for (int index = 0; index < _samplesPerRecord; index++)
            {
                writer.Write(samples.MoveNext() && double.IsFinite(samples.Current) ? Digital(samples.Current) : short.MinValue);
            }

            string notes = Note(record * _samplesPerRecord, "") + string.Concat(_notesByRecord[record]);
            writer.Write(Encoding.ASCII.GetBytes(notes.PadRight(_annotationBytes, '\0')));
        }
    }

    // A record holds whole samples and its duration has eight characters: the shortest of 1 to 10 s that best keeps the rate.
    private static (int Samples, decimal Seconds) RecordShape(double rateHz)
    {
        if (rateHz is not (>= 1 and <= MostSamplesPerRecord))
        {
            throw new HolterException(
                $"EDF export takes 1 to {MostSamplesPerRecord} Hz, not {rateHz:G6} Hz. Check {Setting.Rate}, or export as wfdb.");
        }

        (int Samples, decimal Seconds)[] shapes =
        [
            .. Enumerable.Range((int)Math.Ceiling(rateHz), (int)(8 * rateHz))
                .TakeWhile(samples => samples <= MostSamplesPerRecord)
                .Select(samples => (samples, Math.Round((decimal)(samples / rateHz), 6))),
        ];
        return shapes.MinBy(shape => Math.Round(Math.Abs((shape.Samples / (double)shape.Seconds / rateHz) - 1), 12));
    }

    private static string Text(decimal value) => value.ToString("0.######", CultureInfo.InvariantCulture);

    private static string Field(string text, int width) =>
        string.Concat(text.Take(width).Select(character => character is >= ' ' and <= '~' ? character : '_')).PadRight(width);

    private string Seconds(long samples) => Text(samples * _recordSeconds / _samplesPerRecord);

    // A time-stamped annotation list of EDF+. Each record starts with one that has no text and gives the record's onset.
    private string Note(long sample, string text, long? sampleCount = null) =>
        $"+{Seconds(sample)}{(sampleCount is { } count ? $"\u0015{Seconds(count)}" : "")}\u0014{text}\u0014\0";

    private short Digital(double millivolts) =>
        (short)(Math.Round((double)(Voltage.Microvolts(millivolts) - _lowestMicrovolts) / StepMicrovolts) + short.MinValue);

    private string Header()
    {
        // The fraction of a second is dropped. EDF+ can hold it, but some readers then shift every annotation.
        ClockTime? start = _info.StartTime;
        DateOnly? date = start?.Date?.Year is >= 1985 and <= 2084 ? start.Date : null;
        string? Date(string format) => date?.ToString(format, CultureInfo.InvariantCulture).ToUpperInvariant();

        string label = _info.Lead.StartsWith("ECG", StringComparison.Ordinal) ? _info.Lead : $"ECG {_info.Lead}";
        string highest = Text(_lowestMicrovolts + (StepMicrovolts * CountSpan));
        string[] signal =
        [
            label, EdfSignal.GapDeclaration, "uV", Text(_lowestMicrovolts), highest, "-32768", "32767", "",
            Text(_samplesPerRecord), "",
        ];
        string[] notes = [EdfSignal.AnnotationsLabel, "", "", "-1", "1", "-32768", "32767", "", Text(_annotationBytes / 2), ""];
        return string.Concat(
        [
            Field("0", 8),
            Field("X X X X", 80),
            Field($"Startdate {Date("dd-MMM-yyyy") ?? "X"} X X NanoHolter {StoredStart.ZoneNote(start)}", 80),
            $"{Date("dd.MM.yy") ?? "01.01.85"}{start?.Time ?? TimeOnly.MinValue:HH.mm.ss}",
            Field(Text(3 * EdfHeader.PartBytes), 8),
            Field("EDF+C", 44),
            Field(Text(_recordCount), 8),
            Field(Text(_recordSeconds), 8),
            Field("2", 4),
            .. EdfSignal.FieldWidths.Select((width, place) => Field(signal[place], width) + Field(notes[place], width)),
        ]);
    }
}
