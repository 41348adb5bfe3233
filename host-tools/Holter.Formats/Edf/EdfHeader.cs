using System.Globalization;
using System.Text;
using Holter.Signals;

namespace Holter.Formats.Edf;

/// <summary>The header of an EDF, EDF+, BDF or BDF+ file (Kemp et al. 1992; Kemp and Olivan 2003).</summary>
internal sealed record EdfHeader(int SampleBytes, double RecordSeconds, IReadOnlyList<EdfSignal> Signals)
{
    /// <summary>The size of the general part, and of each signal's part.</summary>
    public const int PartBytes = 256;
    public const int MostSignals = 1024;

    /// <summary>Negative where the recorder never came back to fill it in.</summary>
    public long RecordCount { get; private init; }

    /// <summary>Whether data records may lie apart in time.</summary>
    public bool IsDiscontinuous { get; private init; }

    public ClockTime? StartTime { get; private init; }

    public int HeaderBytes => PartBytes * (1 + Signals.Count);

    public long RecordBytes => OffsetInRecord(Signals.Count);

    public IReadOnlyList<string> Leads => [.. Signals.Where(signal => !signal.IsAnnotations).Select(signal => signal.Label)];

    /// <summary>Whether a file starts as EDF or BDF does, and not as a text table whose first cell is a padded 0.</summary>
    public static bool Starts(InputFile file) => file.Start is [0xFF, .. var rest]
        ? rest.StartsWith("BIOSEMI"u8)
        : file.Start.StartsWith("0       "u8) && file.Start.IndexOfAny("\r\n"u8) is < 0 or >= PartBytes;

    public static EdfHeader Read(InputFile input)
    {
        using Stream file = input.Open();
        string general = ReadText(file, PartBytes);
        int signalCount = Count(general[252..], "count of signals");
        if (signalCount is 0 or > MostSignals)
        {
            throw new HolterException($"the header has {signalCount} signals. Give a file with 1 to {MostSignals}.");
        }

        string parts = ReadText(file, PartBytes * signalCount);
        EdfSignal[] signals = [.. Enumerable.Range(0, signalCount).Select(index => ParseSignal(parts, index, signalCount))];
        return new EdfHeader(general[0] == '0' ? 2 : 3, Number(general[244..252], "record duration"), signals)
        {
            RecordCount = (long)Number(general[236..244], "count of records"),
            IsDiscontinuous = general[192..197] is "EDF+D" or "BDF+D",
            StartTime = ParseStart(general[88..168], general[168..176], general[176..184]),
        };
    }

    public long OffsetInRecord(int signalIndex) =>
        Signals.Take(signalIndex).Sum(signal => (long)signal.SamplesPerRecord) * SampleBytes;

    private static EdfSignal ParseSignal(string parts, int index, int signalCount)
    {
        // Each field is given for all signals before the next field starts.
        string Field(int place)
        {
            int width = EdfSignal.FieldWidths[place];
            return parts.Substring((EdfSignal.FieldWidths.Take(place).Sum() * signalCount) + (index * width), width)
                .Trim(' ', '\0');
        }

        // Some recorders write the micro sign in UTF-8, whose first byte reads as this letter.
        return new EdfSignal(
            Field(0), Field(1), Field(2).TrimStart('\u00C2'),
            Number(Field(3), "physical minimum"), Number(Field(4), "physical maximum"),
            Number(Field(5), "digital minimum"), Number(Field(6), "digital maximum"),
            Count(Field(8), "count of samples"));
    }

    private static string ReadText(Stream file, int byteCount)
    {
        byte[] bytes = new byte[byteCount];
        return file.ReadAtLeast(bytes, byteCount, throwOnEndOfStream: false) == byteCount
            ? Encoding.Latin1.GetString(bytes)
            : throw new HolterException("the file ends inside its EDF header. Get the file again.");
    }

    private static double Number(string field, string name) =>
        Tables.Cell.Number(field.Trim(' ', '\0')) ?? throw Malformed(field, name);

    private static int Count(string field, string name) =>
        int.TryParse(field.Trim(' ', '\0'), NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            ? count
            : throw Malformed(field, name);

    private static HolterException Malformed(string field, string name) =>
        new($"the EDF header has {Excerpt.Of(field.Trim())} for a {name}. Export the file again.");

    // Two-digit years run from 1985 to 2084. EDF+ withholds a date by "Startdate X", and the time may still be true.
    private static ClockTime? ParseStart(string description, string dateField, string timeField)
    {
        string fullDate = dateField.Insert(6, string.CompareOrdinal(dateField[6..], "85") >= 0 ? "19" : "20").Replace(':', '.');
        DateOnly? date = !description.StartsWith("Startdate X", StringComparison.Ordinal)
            && DateOnly.TryParseExact(fullDate, "dd.MM.yyyy", out DateOnly day) ? day : null;
        return TimeOnly.TryParseExact(timeField.Replace(':', '.'), "HH.mm.ss", out TimeOnly time)
            ? StoredStart.Of(time, date, description.Split(' '))
            : null;
    }
}
