using Holter.Analysis;

namespace Holter.Methods;

internal static class PublishedMethods
{
    public static IReadOnlyList<IDetectionMethod> All { get; } =
    [
        new QuadraticMethod(),
        new TemplateMethod(),
        new PanTompkinsMethod(),
        new ProminenceMethod(),
        new PtcMethod(),
        new CrossFrequencyMethod(),
    ];
}
