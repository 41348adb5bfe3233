using System.Text.Json;
using Holter.Reports.Rhythm;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports;

/// <summary>Every figure of a report as JSON. Times are seconds on the input's own axis, and what is withheld is null.</summary>
internal static class ReportJson
{
    private static readonly JsonSerializerOptions Format =
        new() { WriteIndented = true, PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public static void Write(TextWriter output, Report report, string? title = null)
    {
        (RhythmLog log, SpanSummary total, RecordingInfo info) = (report.Log, report.Total, report.Input.Info);
        Stretch? longestRr = report.Findings.LongIntervals.Ranked is [var longest, ..] ? longest.Span : null;
        output.WriteLine(JsonSerializer.Serialize(
            new
            {
                Title = title ?? info.Name,
                Input = info.Name,
                info.Lead,
                info.RateHz,
                Start = StartOf(info, log.Span),
                TimeZone = info.StartTime?.Zone,
                StartS = Round(log.Span.StartSeconds, 4),
                DurationS = Round(log.Span.Seconds, 4),
                ReadableS = Round(total.ReadableSeconds, 4),
                ReadablePercent = Round(100 * total.ReadableSeconds / log.Span.Seconds),
                UnreadableS = report.UnreadableCauses()
                    .ToDictionary(each => each.Cause.Replace(' ', '_'), each => Round(each.Seconds)),
                total.GoodBeats,
                total.DoubtfulBeats,
                MeanBpm = Round(total.Rate.MeanBpm),
                MinBpm = total.Rate.Lowest?.Bpm,
                MinBpmAtS = Round(total.Rate.Lowest?.Seconds, 4),
                MaxBpm = total.Rate.Highest?.Bpm,
                MaxBpmAtS = Round(total.Rate.Highest?.Seconds, 4),
                LongestRrMs = Round(1000 * longestRr?.Seconds),
                LongestRrAtS = Round(longestRr?.StartSeconds, 4),
                DroppedBeatIntervals = total.Known(report.Sinus.Dropped.Count()),
                AfBurdenPercent = Round(total.AfBurdenPercent),
                Ventricular = Ectopy(report, BeatLabel.Ventricular),
                Supraventricular = Ectopy(report, BeatLabel.Supraventricular),
                Kinds = EpisodeOrder.Kinds.ToDictionary(EpisodeWords.Symbol, kind => Kind(report, kind)),
                Episodes = log.Episodes.Select(Row),
                MedianBeat = report.MedianBeat is not { Intervals: var intervals } median ? null : new
                {
                    Beats = median.BeatCount,
                    RrMs = Round(median.RrMs),
                    PrMs = Round(intervals.PrMs),
                    QrsMs = Round(intervals.QrsMs),
                    QtMs = Round(intervals.QtMs),
                    QtcMs = Round(intervals.QtcMs),
                },
                Hrv = Hrv(total.Hrv),
                Hours = report.Hours.Select(hour => Hour(info, hour)),
                log.Limits,
                Corrections = report.Corrections is not { } made ? null : new { Count = made.StepCount, File = made.FileName },
                Notes = log.Review.OfType<NoteEvent>().Select(note => new { TimeS = note.Seconds, note.Text }),
                PinsS = log.Review.OfType<PinEvent>().Select(pin => pin.Seconds),
                report.NotLookedFor,
                report.Input.Warnings,
                report.Input.Analyser,
            },
            Format));
    }

    private static double? Round(double? value, int decimals = 2) =>
        value is { } known && double.IsFinite(known) ? Math.Round(known, decimals) : null;

    private static string? StartOf(RecordingInfo info, Stretch span) =>
        info.StartTime?.AddSeconds(span.StartSeconds - info.StartSeconds).ToIso();

    private static object? Row(EpisodeEvent? episode) => episode is null ? null : new
    {
        Kind = EpisodeWords.Symbol(episode.Kind),
        StartS = Round(episode.Seconds, 4),
        EndS = Round(episode.EndSeconds, 4),
        ReportedS = Round(episode.ReportedSeconds, 4),
        Beats = episode.BeatCount,
        episode.MeanBpm,
    };

    private static object Kind(Report report, EpisodeKind kind) => new
    {
        Count = report.Total.Episodes(kind),
        Seconds = report.Total.Episodes(kind) is null ? null : Round(report.Log.TimeOf(kind).Seconds),
        Longest = Row(report.Log.Of(kind).MaxBy(episode => episode.DurationSeconds)),
    };

    private static object Ectopy(Report report, BeatLabel label)
    {
        SpanSummary total = report.Total;
        int? Groups(int size) => total.Labelled(report.Findings.Ectopy[(label, size)].Count());

        return new
        {
            Beats = total.Beats(label),
            Percent = Round(100.0 * total.Beats(label) / total.GoodBeats),
            Singles = Groups(1),
            Couplets = Groups(2),
            LongerGroups = Groups(3),
            Runs = total.Runs(label),
        };
    }

    private static object Hrv(Variability hrv) => new
    {
        NnIntervals = hrv.IntervalCount,
        OddIntervals = hrv.OddCount,
        MeanNnMs = Round(hrv.MeanMs),
        SdnnMs = Round(hrv.SdnnMs),
        SdannMs = Round(hrv.SdannMs),
        TriangularIndex = Round(hrv.TriangularIndex),
        RmssdMs = Round(hrv.RmssdMs),
        Pnn50Percent = Round(hrv.Pnn50Percent),
        Sd1Ms = Round(hrv.Sd1Ms),
        Sd2Ms = Round(hrv.Sd2Ms),
        TotalPowerMs2 = Round(hrv.Spectrum?.TotalMs2),
        VlfMs2 = Round(hrv.Spectrum?.VlfMs2),
        LfMs2 = Round(hrv.Spectrum?.LfMs2),
        HfMs2 = Round(hrv.Spectrum?.HfMs2),
        LfHf = Round(hrv.Spectrum?.LfOverHf),
        Windows = hrv.Spectrum?.WindowCount,
        hrv.Withheld,
    };

    private static object Hour(RecordingInfo info, SpanSummary hour) => new
    {
        Start = StartOf(info, hour.Span),
        StartS = Round(hour.Span.StartSeconds, 4),
        ReadableS = Round(hour.ReadableSeconds),
        hour.GoodBeats,
        MinBpm = hour.Rate.Lowest?.Bpm,
        MeanBpm = Round(hour.Rate.MeanBpm),
        MaxBpm = hour.Rate.Highest?.Bpm,
        VentricularBeats = hour.Beats(BeatLabel.Ventricular),
        VentricularRuns = hour.Runs(BeatLabel.Ventricular),
        SupraventricularBeats = hour.Beats(BeatLabel.Supraventricular),
        SupraventricularRuns = hour.Runs(BeatLabel.Supraventricular),
        Pauses = hour.Episodes(EpisodeKind.Pause),
        AfBurdenPercent = Round(hour.AfBurdenPercent),
        Hrv = Hrv(hour.Hrv),
    };
}
