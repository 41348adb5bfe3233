using Holter.Signals;

namespace Holter.Formats.Tables;

/// <summary>A list of RR intervals, as a chest strap gives. It has beats, and no samples to read.</summary>
internal sealed class IntervalList : IRecording
{
    // A strap sends its intervals up to a second or two late. More than this was time without contact.
    private const double LongestDelaySeconds = 3;

    // No heart stands still for this long and goes on, so such a value is time that the strap did not see.
    private const double LongestIntervalSeconds = 120;
    private const double LongestListSeconds = 366 * ClockCell.SecondsPerDay;

    private readonly List<BeatRow> _beats = [new(0)];

    public IntervalList(ITable table, Column intervals, Column? time, string name, InputOptions options, Action<string> warn)
    {
        double secondsPerUnit =
            TimeUnit.Seconds(options.Units) ?? intervals.SecondsPerUnit ?? IntervalColumn.SecondsPerUnit(intervals.Values);
        time = time is { CountsRows: false, Values.Length: > 1 } ? time : null;
        IEnumerable<TableRow> rows = table.Rows(time, intervals);
        rows = time is null ? rows : new StampRepair(time).Mend(rows);
        double secondsPerTimeUnit = time is null ? 0 : time.SecondsPerUnit ?? GuessUnit(time);

        (double? usualDelay, long rowCount, long breakCount, bool followsMissing) = (null, 0, 0, false);
        foreach (TableRow row in rows)
        {
            rowCount++;
            double rrSeconds = row.Value * secondsPerUnit;
            if (!(rrSeconds > 0))
            {
                // Times tell by themselves what is lost, and a sparse column is empty by design.
                followsMissing = time is null && !intervals.IsSparse && _beats.Count > 1;
                continue;
            }

            double seconds = _beats[^1].TimeSeconds + rrSeconds;
            double delay = time is null ? 0 : (row.Time * secondsPerTimeUnit) - seconds;
            double lostSeconds = delay - usualDelay is > LongestDelaySeconds and var lost ? lost : 0;
            usualDelay = delay - lostSeconds;
            seconds += lostSeconds;
            if (seconds > LongestListSeconds)
            {
                throw new HolterException(
                    $"line {row.LineNumber} takes the intervals past the limit of a year. Check {Setting.Units}.");
            }

            bool isBreak = lostSeconds > 0 || rrSeconds > LongestIntervalSeconds || followsMissing;
            followsMissing = false;
            breakCount += isBreak ? 1 : 0;
            _beats.Add(new BeatRow(seconds) { HasGoodInterval = isBreak ? false : null });
        }

        table.ReportUnreadable(rowCount, warn);
        if (_beats.Count == 1)
        {
            throw new HolterException($"'{intervals.Heading}' holds no interval. Check {Setting.Lead}.");
        }

        if (breakCount > 0)
        {
            warn($"stretches in which intervals are missing: {breakCount}.");
        }

        warn("intervals show no beat's shape, so ventricular beats and rhythms cannot be found.");
        ClockTime? start = options.StartTime ?? TimeAxis.StartOf(table, time, 0);
        Info = new RecordingInfo(name, "RR intervals", 1000) { StartTime = start };
    }

    public RecordingInfo Info { get; }

    /// <summary>The first is at 0 s. One that follows missing intervals has no interval of its own.</summary>
    public IReadOnlyList<BeatRow> Beats => _beats;

    public HolterException NoWaveform =>
        new($"{Info.Name}: it holds RR intervals and no ECG. 'holter episodes', 'report' and 'review' read it.");

    public int Read(Span<double> millivolts) => throw NoWaveform;

    public void Dispose()
    {
    }

    // There is about a beat a second, and the units lie a thousand apart.
    private static double GuessUnit(Column time) =>
        Math.Pow(1000, -Math.Max(0, Math.Round(Math.Log(Math.Abs(time.Values[^1] - time.Values[0]) / time.Values.Length, 1000))));
}
