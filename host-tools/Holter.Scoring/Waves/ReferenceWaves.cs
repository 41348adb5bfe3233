using Holter.Formats.Wfdb;

namespace Holter.Scoring.Waves;

/// <summary>An annotated wave, in seconds. A few lack a boundary.</summary>
internal sealed record ReferenceWave(double? Onset, double Peak, double? Offset);

/// <summary>The annotated waves of one lead, each kind in time order.</summary>
internal sealed record ReferenceWaves(
    IReadOnlyList<ReferenceWave> P, IReadOnlyList<ReferenceWave> Qrs, IReadOnlyList<ReferenceWave> T)
{
    private const double QrsReachSeconds = 0.150;

    /// <summary>See <see cref="IsScored"/>.</summary>
    public bool HasUnscoredEnds { get; init; } = true;

    /// <summary>Reads marks of the form "(p)", "(N)" and "(t)". In LUDB the annotator is the lead's name.</summary>
    public static ReferenceWaves Read(WfdbHeader header, string annotator) =>
        From(WfdbAnnotations.Read(header, annotator), header.FrameRateHz);

    public static ReferenceWaves From(IReadOnlyList<WfdbAnnotation> marks, double rateHz)
    {
        return new ReferenceWaves(
            WavesOf(mark => mark.Symbol == 'p'), WavesOf(mark => mark.IsBeat), WavesOf(mark => mark.Symbol == 't'));

        ReferenceWave[] WavesOf(Func<WfdbAnnotation, bool> isPeak) =>
        [
            .. marks.Index().Where(each => isPeak(each.Item)).Select(each => new ReferenceWave(
                SecondsOf(each.Index - 1, '('), each.Item.Sample / rateHz, SecondsOf(each.Index + 1, ')'))),
        ];

        double? SecondsOf(int index, char symbol) =>
            marks.ElementAtOrDefault(index) is { } mark && mark.Symbol == symbol ? mark.Sample / rateHz : null;
    }

    public IEnumerable<double> SecondsOf(WaveMark mark) => (mark switch
    {
        WaveMark.POnset => P.Select(wave => wave.Onset),
        WaveMark.PPeak => P.Select(wave => (double?)wave.Peak),
        WaveMark.POffset => P.Select(wave => wave.Offset),
        WaveMark.QrsOnset => Qrs.Select(wave => wave.Onset),
        WaveMark.RPeak => Qrs.Select(wave => (double?)wave.Peak),
        WaveMark.QrsOffset => Qrs.Select(wave => wave.Offset),
        WaveMark.TOnset => T.Select(wave => wave.Onset),
        WaveMark.TPeak => T.Select(wave => (double?)wave.Peak),
        _ => T.Select(wave => wave.Offset),
    }).OfType<double>();

    /// <summary>
    /// LUDB leaves a record's first and last beats unannotated, so only the stretch between the first and last annotated
    /// QRS peaks counts, widened for the points of the QRS itself.
    /// </summary>
    public bool IsScored(WaveMark mark, double seconds)
    {
        double reach = mark is WaveMark.QrsOnset or WaveMark.RPeak or WaveMark.QrsOffset ? QrsReachSeconds : 0;
        return !HasUnscoredEnds || (Qrs.Count > 0 && seconds >= Qrs[0].Peak - reach && seconds <= Qrs[^1].Peak + reach);
    }
}
