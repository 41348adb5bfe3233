namespace NanoHolter.Analysis.Shapes;

/// <summary>
/// One shape, and how it compares with the templates. A correlation is as <see cref="Template.CorrelationWith"/> gives it.
/// </summary>
internal sealed class TemplateMatch
{
    public const int MatchCorrelationPermille = 890;

    public readonly BeatShape Shape;

    /// <summary>The template that correlates best with the shape.</summary>
    public Template Nearest = null!;

    public int NearestCorrelation;
    public int DominantCorrelation;

    public TemplateMatch(BeatShape shape) => Shape = shape;

    /// <summary>Whether the shape belongs to <see cref="Nearest"/>. Otherwise it is a new one.</summary>
    public bool IsClose => NearestCorrelation >= MatchCorrelationPermille;

    public bool IsDominant => DominantCorrelation >= MatchCorrelationPermille;
}
