namespace Holter.Formats.Edf;

/// <summary>One signal's part of an EDF or BDF header.</summary>
internal sealed record EdfSignal(
    string Label,
    string Transducer,
    string Units,
    double PhysicalMinimum,
    double PhysicalMaximum,
    double DigitalMinimum,
    double DigitalMaximum,
    int SamplesPerRecord)
{
    public const string AnnotationsLabel = "EDF Annotations";

    /// <summary>EDF has no code for a missing sample, so an export declares one in the transducer field.</summary>
    public const string GapDeclaration = "Missing samples are at the digital minimum";

    /// <summary>The widths of label, transducer, units, the four extremes, filters, sample count and a reserved field.</summary>
    public static IReadOnlyList<int> FieldWidths { get; } = [16, 80, 8, 8, 8, 8, 8, 80, 8, 32];

    public bool IsAnnotations => Label is AnnotationsLabel or "BDF Annotations";

    public double UnitsPerCount => (PhysicalMaximum - PhysicalMinimum) / (DigitalMaximum - DigitalMinimum);
}
