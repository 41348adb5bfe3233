using Holter.Signals;

namespace Holter.Scoring.Waves;

/// <summary>How a method delineated a lead, at one tolerance. Scores add up to gross counts and pooled errors.</summary>
internal sealed class WaveScore
{
    public const double StandardToleranceMs = 150;
    public const double TightToleranceMs = 20;

    private readonly MarkScore[] _marks;

    private WaveScore(Func<WaveMark, MarkScore> scoreOf) => _marks = [.. Enum.GetValues<WaveMark>().Select(scoreOf)];

    public MarkScore this[WaveMark mark] => _marks[(int)mark];

    /// <summary>Within the scored stretch every reported mark counts: a P where none is annotated is false.</summary>
    public static WaveScore Of(
        ReferenceWaves reference, IReadOnlyList<BeatRow> found, double toleranceMs = StandardToleranceMs) =>
        new(mark => MarkScore.Of(
            reference.SecondsOf(mark).Where(seconds => reference.IsScored(mark, seconds)),
            found.Select(row => SecondsOf(mark, row)).OfType<double>().Where(seconds => reference.IsScored(mark, seconds)),
            toleranceMs));

    public static WaveScore Sum(IEnumerable<WaveScore> scores) =>
        scores.Aggregate(new WaveScore(_ => default), (a, b) => new WaveScore(mark => a[mark] + b[mark]));

    public static double? SecondsOf(WaveMark mark, BeatRow row) => mark switch
    {
        WaveMark.POnset => row.Waves.POnset,
        WaveMark.PPeak => row.Waves.PPeak,
        WaveMark.POffset => row.Waves.POffset,
        WaveMark.QrsOnset => row.Waves.QrsOnset,
        WaveMark.RPeak => row.TimeSeconds,
        WaveMark.QrsOffset => row.Waves.QrsOffset,
        WaveMark.TOnset => row.Waves.TOnset,
        WaveMark.TPeak => row.Waves.TPeak,
        _ => row.Waves.TOffset,
    };
}
