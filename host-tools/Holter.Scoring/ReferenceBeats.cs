using Holter.Formats.Wfdb;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Scoring;

/// <summary>The beat classes of ANSI/AAMI EC57. Paced beats are <see cref="Unknown"/>.</summary>
internal enum BeatClass
{
    Normal,
    Supraventricular,
    Ventricular,
    Fusion,
    Unknown,
}

internal sealed record ReferenceBeat(long Sample, BeatClass Class = BeatClass.Normal);

/// <summary>The true beats of a recording in time order, with their samples counted at <see cref="RateHz"/>.</summary>
internal sealed record ReferenceBeats(double RateHz, IReadOnlyList<ReferenceBeat> Beats)
{
    /// <summary>Stretches, ends included, in which a detection without a match is not false.</summary>
    public IReadOnlyList<(long First, long Last)> Unscored { get; init; } = [];

    /// <summary>The beats of a WFDB record, with ventricular flutter left out.</summary>
    public static ReferenceBeats Read(string recordPath, string annotator = "atr") =>
        Read(WfdbHeader.Read(recordPath), annotator);

    public static ReferenceBeats Read(WfdbHeader header, string annotator) =>
        From(WfdbAnnotations.Read(header, annotator), header);

    /// <summary>As in bxb, scoring stops at the record's end.</summary>
    public static ReferenceBeats From(IEnumerable<WfdbAnnotation> marks, WfdbHeader header)
    {
        ReferenceBeats beats = From(marks, header.FrameRateHz);
        return header.FrameCount is { } end ? beats with { Unscored = [.. beats.Unscored, (end + 1, long.MaxValue)] } : beats;
    }

    public static ReferenceBeats From(IEnumerable<WfdbAnnotation> marks, double rateHz)
    {
        var beats = new List<ReferenceBeat>();
        var flutter = new List<(long First, long Last)>();
        bool inFlutter = false;
        foreach (WfdbAnnotation mark in marks.OrderBy(mark => mark.Sample))
        {
            if (mark.Symbol == '[' && !inFlutter)
            {
                flutter.Add((mark.Sample, long.MaxValue));
                inFlutter = true;
            }
            else if (mark.Symbol == ']' && inFlutter)
            {
                flutter[^1] = (flutter[^1].First, mark.Sample);
                inFlutter = false;
            }
            else if (mark.IsBeat && !inFlutter)
            {
                beats.Add(new ReferenceBeat(mark.Sample, ClassOf(mark)));
            }
        }

        return new ReferenceBeats(rateHz, beats) { Unscored = flutter };
    }

    /// <summary>Detected beats, as an annotation file would hold them.</summary>
    public static ReferenceBeats From(IEnumerable<BeatRow> found, double rateHz) =>
        new(rateHz, [.. found.Select(row => new ReferenceBeat(SampleAt(row.TimeSeconds, rateHz), ClassOf(row.Label)))]);

    /// <summary>For LUDB, whose first and last beats are not annotated: scores only to within 150 ms of those that are.</summary>
    public ReferenceBeats WithUnscoredEnds()
    {
        if (Beats.Count == 0)
        {
            return this with { Unscored = [(long.MinValue, long.MaxValue)] };
        }

        long reach = SampleAt(BeatMatcher.StandardToleranceMs / 1000) + 1;
        return this with
        {
            Unscored = [(long.MinValue, Beats[0].Sample - reach), .. Unscored, (Beats[^1].Sample + reach, long.MaxValue)],
        };
    }

    public long SampleAt(double seconds) => SampleAt(seconds, RateHz);

    public bool IsScored(long sample) => !Unscored.Any(stretch => stretch.First <= sample && sample <= stretch.Last);

    private static long SampleAt(double seconds, double rateHz) =>
        (long)Math.Round(seconds * rateHz, MidpointRounding.AwayFromZero);

    private static BeatClass ClassOf(BeatLabel? label) => label switch
    {
        BeatLabel.Ventricular => BeatClass.Ventricular,
        BeatLabel.Supraventricular => BeatClass.Supraventricular,
        _ => BeatClass.Normal,
    };

    private static BeatClass ClassOf(WfdbAnnotation beat) => beat.Symbol switch
    {
        'F' => BeatClass.Fusion,
        '/' or 'f' or 'Q' or '?' => BeatClass.Unknown,
        _ => ClassOf(beat.Label),
    };
}
