using Holter.Formats.Wfdb;
using Holter.Signals;

namespace Holter.Datasets.Annotations;

/// <summary>The rhythms that a record's annotators marked. It needs no signal file.</summary>
internal sealed class ReferenceRhythm
{
    private readonly ILookup<string, Stretch> _byLabel;
    private readonly Stretches _bracketed;

    /// <param name="marks">The annotations, in time order.</param>
    /// <param name="rateHz">The rate at which their samples are counted.</param>
    /// <param name="seconds">The record's length, at which a rhythm that is still going on ends.</param>
    public ReferenceRhythm(IReadOnlyList<WfdbAnnotation> marks, double rateHz, double seconds)
    {
        Seconds = seconds;
        _byLabel = Lasting("+").ToLookup(each => each.Mark.Aux.Trim(), each => each.Stretch);
        _bracketed = Where("[]", mark => mark.Symbol == '[');

        // A noise mark has a bit for each of four signals that is noisy, and above them one for each that is unreadable.
        Unreadable = Where("~", mark => (mark.Subtype & 0x30) == 0x30);

        Stretches Where(string symbols, Func<WfdbAnnotation, bool> isWanted) =>
            new(Lasting(symbols).Where(each => isWanted(each.Mark)).Select(each => each.Stretch));

        // A mark holds until the next one of its kind.
        IEnumerable<(WfdbAnnotation Mark, Stretch Stretch)> Lasting(string symbols)
        {
            WfdbAnnotation[] changes = [.. marks.Where(mark => symbols.Contains(mark.Symbol))];
            return changes.Select((mark, index) => (mark, new Stretch(
                mark.Sample / rateHz,
                index + 1 < changes.Length ? Math.Min(changes[index + 1].Sample / rateHz, seconds) : seconds)));
        }
    }

    /// <summary>Infinite where the header gives no length, as in two records of afdb.</summary>
    public double Seconds { get; }

    /// <summary>Atrial fibrillation without flutter.</summary>
    public Stretches AtrialFibrillation => Labelled("(AFIB", "(AF");

    /// <summary>What an <c>af</c> episode stands for.</summary>
    public Stretches AtrialFibrillationOrFlutter => AtrialFibrillation.Or(Labelled("(AFL"));

    /// <summary>Ventricular flutter and fibrillation: from <c>[</c> to <c>]</c>, or by label in a record without those.</summary>
    public Stretches VentricularFibrillation => _bracketed.Count > 0 ? _bracketed : Labelled("(VFL", "(VF", "(VFIB");

    /// <summary>Ventricular tachycardia, flutter and fibrillation, joined where they adjoin.</summary>
    public Stretches FastVentricular => Labelled("(VT", "(VFL", "(VF", "(VFIB").Or(_bracketed);

    public Stretches Asystole => Labelled("(ASYS");

    /// <summary>Where the annotators could read no signal, and so marked no beats.</summary>
    public Stretches Unreadable { get; }

    public static ReferenceRhythm Read(string recordPath, string annotator = "atr")
    {
        var header = WfdbHeader.Read(recordPath);
        return Of(header, WfdbAnnotations.Read(header, annotator));
    }

    public static ReferenceRhythm Of(WfdbHeader header, IReadOnlyList<WfdbAnnotation> marks) =>
        new(marks, header.FrameRateHz, (header.FrameCount / header.FrameRateHz) ?? double.PositiveInfinity);

    /// <summary>The time under any of these labels, such as <c>(B</c> for ventricular bigeminy.</summary>
    public Stretches Labelled(params string[] labels) => new(labels.SelectMany(label => _byLabel[label]));
}
