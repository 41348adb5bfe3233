using NanoHolter.Analysis;

namespace Holter.Formats.Wfdb;

/// <summary>A mark in a WFDB annotation file. <see cref="Sample"/> counts the record's frames.</summary>
internal sealed record WfdbAnnotation(long Sample, char Symbol)
{
    /// <summary>The symbols by their codes in the file. A space is a code with no standard meaning.</summary>
    public const string Symbols = " NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";

    private const string BeatSymbols = "NLRaVFJASEj/QB?enfr";

    public int Subtype { get; init; }

    public int Channel { get; init; }

    public int Number { get; init; }

    /// <summary>The mark's text, such as the rhythm "(AFIB"; empty where it has none.</summary>
    public string Aux { get; init; } = "";

    public bool IsBeat => BeatSymbols.Contains(Symbol);

    /// <summary>The ectopic classes of ANSI/AAMI EC57. Every other beat is normal here.</summary>
    public BeatLabel Label => Symbol switch
    {
        'A' or 'a' or 'J' or 'S' or 'e' or 'j' or 'n' => BeatLabel.Supraventricular,
        'V' or 'E' or 'r' => BeatLabel.Ventricular,
        _ => BeatLabel.Normal,
    };
}
