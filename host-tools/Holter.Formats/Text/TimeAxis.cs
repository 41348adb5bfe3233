using Holter.Signals;

namespace Holter.Formats.Text;

/// <summary>Settles a text file's rate and start from the flag, its time column and its notes, in that order.</summary>
internal sealed class TimeAxis(TextColumn? column, double? flagRateHz, double? notedRateHz, Action<string> warn)
{
    // Larger times count from an epoch, not from the recording's start. Only those since 2000 are taken for Unix times.
    private const double SmallestEpochSeconds = 1e8;
    private const double SmallestUnixSeconds = 946_684_800;
    private const double LargestUnixSeconds = 1e10;
    private const double TolerableScatterSeconds = 0.05;

    /// <summary>Fails at once where no pass over the file could give a rate.</summary>
    public void RequireRate(TextColumn? unreadableTime)
    {
        if (column is null && unreadableTime is { Cells: [var cell, ..] } && flagRateHz is null)
        {
            throw new HolterException($"the time {Excerpt.Of(cell)} cannot be read. Save ISO times, or give {Setting.Rate}.");
        }

        if (column is null or { CountsRows: true } && (flagRateHz ?? notedRateHz) is null)
        {
            throw new HolterException(column is null
                ? $"the file has no time column and states no sampling rate. Give {Setting.Rate} in Hz."
                : $"'{column.Heading}' counts in ones with no unit, which gives no sampling rate. Give {Setting.Rate} in Hz.");
        }
    }

    public RecordingInfo Describe(string name, string lead, GridFit fit)
    {
        if (column is null or { CountsRows: true })
        {
            if (notedRateHz is { } noted && flagRateHz is { } flag)
            {
                Compare(flag, noted, "the file states");
            }

            return new RecordingInfo(name, lead, flagRateHz ?? notedRateHz!.Value);
        }

        // Units lie a thousand apart, so only one gives a rate of 30 Hz to 30 kHz.
        double secondsPerUnit = column.SecondsPerUnit
            ?? Math.Pow(1000, Math.Min(0, Math.Floor(Math.Log(1 / (30 * fit.Period), 1000))));
        double measuredHz = Tidied(1 / (fit.Period * secondsPerUnit), fit);
        double rateHz = flagRateHz ?? measuredHz;
        Compare(rateHz, measuredHz, "the time column gives");
        Compare(rateHz, notedRateHz ?? rateHz, "the file states");
        if (fit.Scatter * secondsPerUnit > TolerableScatterSeconds)
        {
            warn($"the times stray from a steady {measuredHz:G6} Hz by {fit.Scatter * secondsPerUnit:F2} s RMS, "
                + "and beat times may too. If the rate changes, split the file there.");
        }

        double first = column.Values[0] * secondsPerUnit;
        return new RecordingInfo(name, lead, rateHz)
        {
            StartSeconds = column.IsClock || Math.Abs(first) > SmallestEpochSeconds ? 0 : first,
            StartTime = column.IsClock ? ClockTime.Parse(column.Cells[0].Replace('/', '-'))
                : first is > SmallestUnixSeconds and < LargestUnixSeconds ? (ClockTime)DateTimeOffset.UnixEpoch.AddSeconds(first)
                : null,
        };
    }

    // Prefers the stated rate, or a round one, where the times cannot tell it from the measured one.
    private double Tidied(double measuredHz, GridFit fit)
    {
        double slackSamples = 0.25 + (2 * fit.Scatter / fit.Period);
        double[] tidy = [notedRateHz ?? Math.Round(measuredHz), Math.Round(measuredHz), Math.Round(2 * measuredHz) / 2];
        return tidy.FirstOrDefault(
            rate => rate > 0 && Math.Abs((rate / measuredHz) - 1) * fit.RowCount < slackSamples, measuredHz);
    }

    private void Compare(double usedHz, double otherHz, string source)
    {
        if (Math.Abs((usedHz / otherHz) - 1) > 0.01)
        {
            warn($"it is read at {usedHz:G6} Hz, but {source} {otherHz:G6} Hz. Check {Setting.Rate}.");
        }
    }
}
