using System.Globalization;
using Holter.Signals;

namespace Holter.Formats.Wfdb;

/// <summary>A WFDB <c>.hea</c> file. <see cref="RecordPath"/> is its path without the extension.</summary>
internal sealed record WfdbHeader(string RecordPath, double FrameRateHz, IReadOnlyList<WfdbSignal> Signals)
{
    public const string Extension = ".hea";
    public const int MostBytes = 1 << 20;
    public const int MostSignals = 1024;

    private const double DefaultRateHz = 250;

    public string Name => Path.GetFileName(RecordPath);

    public long? FrameCount { get; init; }

    public ClockTime? StartTime { get; init; }

    /// <summary>The comment lines, without their <c>#</c>.</summary>
    public IReadOnlyList<string> Comments { get; init; } = [];

    /// <summary>The parts of a multi-segment record. Its <see cref="Signals"/> are those of the first that is no gap.</summary>
    public IReadOnlyList<WfdbSegment> Segments { get; init; } = [];

    public IReadOnlyList<string> Leads => [.. Signals.Select(signal => signal.Description)];

    /// <summary>The records in a folder, as paths without an extension, with numbers in their natural order.</summary>
    public static IReadOnlyList<string> RecordsIn(string folder) =>
    [
        .. Directory.EnumerateFiles(folder, "*" + Extension)
            .Select(WithoutExtension)
            .OrderBy(path => long.TryParse(Path.GetFileName(path), out long number) ? number : long.MaxValue)
            .ThenBy(path => path, StringComparer.Ordinal),
    ];

    /// <summary>Reads the header of a record that is named with or without <c>.hea</c>.</summary>
    public static WfdbHeader Read(string path)
    {
        WfdbHeader header = ReadAlone(path);
        return header.Segments.FirstOrDefault(segment => !segment.IsGap) is { } first
            ? header with { Signals = first.ReadHeader().Signals }
            : header;
    }

    /// <summary>Reads a header without those of its segments.</summary>
    public static WfdbHeader ReadAlone(string path)
    {
        string recordPath = WithoutExtension(path);
        using var file = new StreamReader(recordPath == path ? path + Extension : path);
        char[] text = new char[Math.Min(file.BaseStream.Length, MostBytes + 1)];
        if (text.Length > MostBytes)
        {
            throw new HolterException($"the header is over the limit of {MostBytes >> 20} MB. Check that it is a WFDB header.");
        }

        string[] lines = new string(text, 0, file.ReadBlock(text))
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        string[] comments = [.. lines.Where(line => line[0] == '#').Select(line => line[1..].Trim())];
        return Parse(recordPath, [.. lines.Where(line => line[0] != '#')], comments);
    }

    /// <summary>The files that hold the record's signals, with the headers of its segments.</summary>
    public IEnumerable<string> FileNames() => Segments.Where(segment => !segment.IsGap)
        .SelectMany(segment => segment.ReadHeader().FileNames().Append(segment.RecordPath + Extension))
        .Concat(Signals.Select(signal => signal.FileName));

    private static string WithoutExtension(string path) =>
        path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) ? path[..^Extension.Length] : path;

    private static WfdbHeader Parse(string recordPath, string[] lines, string[] comments)
    {
        string line = lines.FirstOrDefault() ?? throw new HolterException("the WFDB header is empty. Get the record again.");
        string[] fields = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        try
        {
            int signalCount = int.Parse(fields.ElementAtOrDefault(1) ?? "", NumberStyles.None, CultureInfo.InvariantCulture);
            bool hasSegments = fields[0].Contains('/');
            int lineCount =
                hasSegments ? int.Parse(fields[0].Split('/')[1], NumberStyles.None, CultureInfo.InvariantCulture) : signalCount;
            if (signalCount > MostSignals || lineCount >= lines.Length)
            {
                throw new HolterException(signalCount > MostSignals
                    ? $"the header has {signalCount} signals. Give a record with 1 to {MostSignals}."
                    : $"the header announces {lineCount} {(hasSegments ? "segments" : "signals")} but describes "
                        + $"{lines.Length - 1}. Get the record again.");
            }

            // A counter frequency may follow the rate after a slash.
            double rateHz = fields.Length > 2 ? double.Parse(fields[2].Split('/')[0], CultureInfo.InvariantCulture) : 0;
            long frameCount = fields.Length > 3 ? long.Parse(fields[3], NumberStyles.None, CultureInfo.InvariantCulture) : 0;
            if (!double.IsFinite(rateHz) || rateHz < 0 || frameCount > long.MaxValue / WfdbSignal.MostSamplesPerFrame)
            {
                throw new OverflowException();
            }

            var signals = new List<WfdbSignal>();
            var segments = new List<WfdbSegment>();
            for (int index = 0; index < lineCount; index++)
            {
                line = lines[index + 1];
                if (hasSegments)
                {
                    segments.Add(WfdbSegment.Parse(line, recordPath));
                }
                else
                {
                    signals.Add(WfdbSignal.Parse(line, index));
                }
            }

            return new WfdbHeader(recordPath, rateHz == 0 ? DefaultRateHz : rateHz, signals)
            {
                FrameCount = frameCount == 0 ? null : frameCount,
                StartTime = ParseStart(fields, comments),
                Comments = comments,
                Segments = segments,
            };
        }
        catch (Exception failure) when (failure is FormatException or OverflowException)
        {
            throw new HolterException(
                $"the header line {Excerpt.Of(line)} is malformed or out of range. Mend it, or get the record again.",
                failure);
        }
    }

    private static ClockTime? ParseStart(string[] fields, string[] comments)
    {
        DateOnly? date = DateOnly.TryParseExact(fields.ElementAtOrDefault(5), "d/M/yyyy", out DateOnly day) ? day : null;
        string clock = fields.ElementAtOrDefault(4) ?? "";

        // With one colon, the time is minutes and seconds.
        return TimeOnly.TryParseExact(clock.Count(':') == 1 ? $"0:{clock}" : clock, "H:m:s.FFFFFFF", out TimeOnly time)
            ? StoredStart.Of(time, date, comments)
            : null;
    }
}
