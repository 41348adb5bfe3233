using Holter.Formats;
using Holter.Reports;
using Holter.Reports.Waveform;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Review;

/// <summary>What the page is sent. page-data.d.ts declares the same shapes. Times are seconds on the input's own axis.</summary>
internal sealed class PageData(ReviewedRecording recording)
{
    public const double LongestWindowSeconds = 900;

    private const double DaySeconds = 86_400;
    private const int TrendPoints = 1440;
    private const double MostDrawnRateHz = 500;

    // Larger arrays would go to the large object heap, whose garbage stays for long.
    private const int BlockSamples = 8192;

    private const int OverlaidBeats = 40;
    private const double OverlayBeforeSeconds = 0.25;
    private const double OverlaySeconds = 0.7;

    private readonly Lazy<DisplayFilter> _filter = new(() => new DisplayFilter(recording.Signal!.Info.RateHz));
    private IReadOnlyList<IReadOnlyList<Block>>? _overlays;

    /// <summary>The whole recording at a glance.</summary>
    public object Summary()
    {
        Findings now = recording.Current;
        var clock = new ReportClock(recording.Info);
        (double start, double end) = (recording.Info.StartSeconds, now.Events[^1].Seconds);
        ILookup<EpisodeKind, EpisodeEvent> episodes = now.Episodes.ToLookup(episode => episode.Kind);
        return new
        {
            recording.Info.Name,
            recording.Info.Lead,
            start,
            end,
            ClockZero = clock.Ticks(start - DaySeconds, start, DaySeconds).Last(),
            clock.IsTimeOfDay,
            Started = clock.Date(start),
            HasWaveform = recording.Signal is not null,
            recording.Warnings,
            now.CorrectionsPath,
            now.StepCount,
            now.UndoneCount,
            Labels = Counts(now.Beats),
            Rates = Trend(now.Events, start, end),
            Kinds = EpisodeOrder.Kinds.Select(kind => new
            {
                Kind = EpisodeWords.Symbol(kind),
                Name = EpisodeWords.Name(kind),
                IsLookedFor = ((RunEvent)now.Events[0]).LooksFor(kind),
                Episodes = episodes[kind].WorstFirst()
                    .Select(each =>
                        new { Start = each.Seconds, End = each.EndSeconds, Beats = each.BeatCount, Bpm = each.MeanBpm }),
            }),
            Notes = now.Events.OfType<NoteEvent>().Select(note => new { T = note.Seconds, note.Text }),
            Pins = now.Events.OfType<PinEvent>().Select(pin => pin.Seconds),
        };
    }

    /// <summary>The trace, beats and waves of a stretch, in the shapes that the live view's paper draws.</summary>
    public object Window(double from, double to)
    {
        Findings now = recording.Current;
        (IReadOnlyList<BeatRow> all, IReadOnlyList<WavesEvent> waves) = (now.Beats, now.Waves);
        BeatRow[] beats = [.. all.Skip(all.FirstFrom(beat => beat.TimeSeconds, from)).TakeWhile(beat => beat.TimeSeconds < to)];
        return new
        {
            from,
            to,
            Samples = Trace(from, to),
            Beat = beats.Select(beat =>
                new { T = beat.TimeSeconds, Label = Letter(beat), RrMs = beat.HasGoodInterval == true ? beat.RrMs : null }),
            Waves = waves.Skip(waves.FirstFrom(each => each.Seconds, from)).TakeWhile(each => each.Seconds < to)
                .IntersectBy(beats.Select(beat => beat.TimeSeconds), each => each.Seconds)
                .Select(each => new { T = each.Seconds, Points = each.Waves }),
        };
    }

    /// <summary>Each group of like beats, without those that have been deleted.</summary>
    public object Groups()
    {
        _overlays ??= [.. recording.Groups.Select(Overlay)];
        IReadOnlyList<BeatRow> beats = recording.Current.Beats;
        IEnumerable<BeatRow> Members(ShapeGroup group) => group.TimesSeconds.SelectMany(seconds => beats
            .Skip(beats.FirstFrom(beat => beat.TimeSeconds, seconds)).TakeWhile(beat => beat.TimeSeconds == seconds));

        return recording.Groups.Zip(_overlays, (group, overlay) => new
        {
            Times = Members(group).Select(beat => beat.TimeSeconds),
            Labels = Counts(Members(group)),
            group.IsNoisy,
            group.IsMixed,
            overlay,
        }).Where(group => group.Labels.Count > 0);
    }

    private static string Letter(BeatRow beat) => beat is { IsGood: true, Label: { } label } ? $"{BeatTable.Symbol(label)}" : "?";

    private static Dictionary<string, int> Counts(IEnumerable<BeatRow> beats) => beats.CountBy(Letter).ToDictionary();

    private static IEnumerable<object> Trend(IEnumerable<StreamEvent> events, double start, double end)
    {
        // A step is long enough to hold a beat of a slow heart, so an empty one means that no rate was known.
        double step = Math.Max(5, (end - start) / TrendPoints);
        ILookup<int, int> rates = events.OfType<RhythmNotice>().Where(notice => notice.Kind == RhythmEvent.HeartRate)
            .ToLookup(notice => (int)((notice.Seconds - start) / step), notice => notice.Value);
        return Enumerable.Range(0, (int)Math.Ceiling((end - start) / step)).Select(index => new
        {
            T = start + ((index + 0.5) * step),
            Lowest = rates[index].Min(bpm => (int?)bpm),
            Mean = rates[index].Average(bpm => (int?)bpm),
            Highest = rates[index].Max(bpm => (int?)bpm),
        });
    }

    // Beats from all over the recording, each with its R peak at time 0.
    private List<Block> Overlay(ShapeGroup group) =>
    [
        .. group.TimesSeconds.Chunk((group.TimesSeconds.Count + OverlaidBeats - 1) / OverlaidBeats).Select(part => part[0])
            .SelectMany(peak => Trace(peak - OverlayBeforeSeconds, peak - OverlayBeforeSeconds + OverlaySeconds)
                .Select(block => block with { T = block.T - peak })),
    ];

    /// <summary>The filtered signal, in blocks that hold no missing sample.</summary>
    private IEnumerable<Block> Trace(double from, double to)
    {
        if (recording.Signal is not { } signal)
        {
            yield break;
        }

        int margin = (int)Math.Ceiling(DisplayFilter.ReachSeconds * signal.Info.RateHz);
        int step = (int)Math.Ceiling(signal.Info.RateHz / MostDrawnRateHz);
        bool followsOn = false;
        for (long first = signal.IndexAt(from), last = signal.IndexAt(to); first < last; first += BlockSamples / step * step)
        {
            float[] raw = new float[Math.Min(last - first, BlockSamples / step * step) + (2 * margin)];
            signal.Read(first - margin, raw);
            float[] millivolts = _filter.Value.Apply(Array.ConvertAll(raw, sample => (double)sample), margin, step);
            for (int start = 0, end; start < millivolts.Length; start = end + 1)
            {
                end = Array.FindIndex(millivolts, start, float.IsNaN) is >= 0 and var gap ? gap : millivolts.Length;
                if (end > start)
                {
                    int[] microvolts = Array.ConvertAll(millivolts[start..end], sample => Voltage.Microvolts(sample));
                    double seconds = signal.Info.SecondsAt(first + (start * step));
                    yield return new Block(seconds, signal.Info.RateHz / step, followsOn, microvolts);
                }

                followsOn = end == millivolts.Length;
            }
        }
    }

    private sealed record Block(double T, double RateHz, bool FollowsOn, int[] Microvolts);
}
