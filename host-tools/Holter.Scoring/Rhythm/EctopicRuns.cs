using Holter.Signals;

namespace Holter.Scoring.Rhythm;

/// <summary>Consecutive ectopic beats, from the sample of the first to that of the last.</summary>
internal readonly record struct Run(long First, long Last, int Beats);

/// <summary>Labelled beats, annotated or found, with the rhythms that bear on their runs.</summary>
internal sealed record BeatSeries(ReferenceBeats Beats)
{
    public Stretches Af { get; init; } = new();

    public Stretches Vf { get; init; } = new();

    public Stretches Unreadable { get; init; } = new();
}

/// <summary>The runs of ventricular or of supraventricular beats in one series, as ANSI/AAMI EC57 defines them.</summary>
internal sealed class EctopicRuns
{
    public const int CoupletBeats = 2;
    public const int ShortBeats = 3;

    /// <summary>A run of this many beats is long, and longer ones are not told apart. Fibrillation is a long run.</summary>
    public const int LongBeats = 6;

    private readonly (long Sample, Mark Kind)[] _marks;
    private readonly Stretches _fibrillation;
    private readonly ReferenceBeats _beats;

    private EctopicRuns(BeatSeries series, Func<ReferenceBeat, bool> isEctopic, Stretches fibrillation, Stretches otherChamber)
    {
        _beats = series.Beats;
        _fibrillation = fibrillation;
        IEnumerable<(long Sample, Mark Kind)> marks =
        [
            .. fibrillation.Select(stretch => (_beats.SampleAt(stretch.StartSeconds), Mark.FibrillationStart)),
            .. fibrillation.Select(stretch => (_beats.SampleAt(stretch.EndSeconds), Mark.FibrillationEnd)),
            .. otherChamber.Select(stretch => (_beats.SampleAt(stretch.StartSeconds), Mark.OtherFibrillationStart)),
            .. series.Unreadable.Select(stretch => (_beats.SampleAt(stretch.StartSeconds), Mark.Break)),
            .. _beats.Beats.Select(beat => (beat.Sample, isEctopic(beat) ? Mark.Ectopic : Mark.Break)),
        ];
        _marks = [.. marks.OrderBy(mark => mark.Sample)];
    }

    private enum Mark
    {
        Ectopic,
        Break,
        FibrillationStart,
        FibrillationEnd,

        /// <summary>As in rxr, it ends a run only in the series that is searched.</summary>
        OtherFibrillationStart,
    }

    /// <summary>Fusion beats count as ventricular.</summary>
    public static EctopicRuns Ventricular(BeatSeries series) =>
        new(series, beat => beat.Class is BeatClass.Ventricular or BeatClass.Fusion, series.Vf, series.Af);

    /// <summary>In atrial fibrillation, normal beats count as supraventricular.</summary>
    public static EctopicRuns Supraventricular(BeatSeries series) => new(
        series,
        beat => beat.Class == BeatClass.Supraventricular
            || (beat.Class == BeatClass.Normal && series.Af.Contains(beat.Sample / series.Beats.RateHz)),
        series.Af,
        series.Vf);

    /// <summary>Single beats included. A run that passes into fibrillation counts only its beats, as in WFDB's rxr.</summary>
    public IEnumerable<Run> All()
    {
        Run run = default;
        foreach ((long sample, Mark kind) in _marks.Append((long.MaxValue, Mark.Break)))
        {
            if (kind == Mark.Break && run.Beats > 0)
            {
                yield return run;
            }

            run = (kind, run.Beats) switch
            {
                (Mark.Break, _) => default,
                (Mark.Ectopic, 0) => new Run(sample, sample, 1),
                (Mark.Ectopic, _) => run with { Last = sample, Beats = Math.Min(run.Beats + 1, LongBeats) },
                (Mark.FibrillationStart, 0) => new Run(sample, sample, LongBeats),
                (Mark.FibrillationEnd, > 0) => run with { Last = sample },
                _ => run,
            };
        }
    }

    /// <summary>The time of the runs that are longer than couplets.</summary>
    public Stretches ShortAndLong() => new(All().Where(run => run.Beats >= ShortBeats)
        .Select(run => new Stretch(run.First / _beats.RateHz, run.Last / _beats.RateHz)));

    /// <summary>The most consecutive ectopic beats within the matching window of another series' run.</summary>
    public int LongestAround(Run other)
    {
        long tolerance = _beats.SampleAt(BeatMatcher.StandardToleranceMs / 1000);
        (long first, long last) = (other.First - tolerance, other.Last + tolerance);
        if (_fibrillation.Overlaps(new Stretch((first + 0.5) / _beats.RateHz, (last + 0.5) / _beats.RateHz)))
        {
            return LongBeats;
        }

        int start = _marks.FirstFrom(mark => mark.Sample, first);
        int longest = 0;
        int beats = 0;
        foreach ((_, Mark kind) in _marks.Skip(start).TakeWhile(mark => mark.Sample <= last))
        {
            beats = kind == Mark.Ectopic ? beats + 1 : 0;
            longest = Math.Max(longest, beats);
        }

        return Math.Min(longest, LongBeats);
    }
}
