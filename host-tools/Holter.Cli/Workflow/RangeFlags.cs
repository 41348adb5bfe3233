using System.CommandLine;
using System.Text.RegularExpressions;
using Holter.Reports;
using Holter.Signals;

namespace Holter.Cli.Workflow;

/// <summary>Gives a command <c>--from</c> and <c>--to</c>.</summary>
internal sealed partial class RangeFlags(Command command)
{
    private readonly Option<string> _from = command.AddText(
        "--from", "time",
        "Leaves out what is earlier: a time as the report prints it, or one since the start such as 90s or 2h.");

    private readonly Option<string> _to = command.AddText("--to", "time", "Leaves out what is later.");

    /// <summary>The range on the input's own axis; null if neither flag is given.</summary>
    public Stretch? Read(ParseResult parse, RecordingInfo info)
    {
        double? from = Seconds(parse, _from, info, info.StartSeconds);
        double? to = Seconds(parse, _to, info, (from ?? info.StartSeconds) + 0.001);
        return from >= to ? throw new HolterException("--from must be earlier than --to.")
            : (from ?? to) is null ? null
            : new Stretch(from ?? double.NegativeInfinity, to ?? double.PositiveInfinity);
    }

    private static double? Seconds(ParseResult parse, Option<string> flag, RecordingInfo info, double afterSeconds)
    {
        if (parse.GetValue(flag) is not { } text)
        {
            return null;
        }

        if (Duration.Seconds(text is [.., >= '0' and <= '9'] ? text + "s" : text) is { } seconds)
        {
            return info.StartSeconds + seconds;
        }

        if (info.StartTime is not null && ClockTime.Parse(text) is { } time)
        {
            return new ReportClock(info).SecondsAt(time, afterSeconds);
        }

        return info.StartTime is null && Elapsed().IsMatch(text)
            ? info.StartSeconds + text.Split(':').Zip([3600, 60, 1], (part, unit) => unit * int.Parse(part, null)).Sum()
            : throw new HolterException($"{flag.Name} takes a time such as 22:30:00, 90s or 2h, not {Excerpt.Of(text)}."
                + (info.StartTime is null ? " For a date, give --start too." : ""));
    }

    [GeneratedRegex("^[0-9]{1,5}(:[0-5][0-9]){1,2}$")]
    private static partial Regex Elapsed();
}
