namespace Holter.Training;

/// <summary>
/// The names of features in model files and in tables of training rows. Users' files hold these, so a feature keeps its stored
/// name when it is renamed in the code.
/// </summary>
internal static class StoredFeatureNames
{
    private static readonly Dictionary<string, string> Renamed = new()
    {
        ["CoreResidual"] = "CoreMisfit",
        ["Correlation"] = "Likeness",
        ["DecorrelationShare"] = "UnlikenessShare",
        ["DominantConsistency"] = "UsualSteadiness",
        ["DominantCorrelation"] = "UsualLikeness",
        ["DominantRrRatio"] = "UsualTimeliness",
        ["DominantSpreadMs"] = "UsualSpreadMs",
        ["DominantWeight"] = "UsualWeight",
        ["DriftBefore"] = "UnrestBefore",
        ["ExpectedTPeakMs"] = "UsualTPeakMs",
        ["Extrema"] = "Turns",
        ["LastCorrelation"] = "LastLikeness",
        ["LastRrRatio"] = "LastTimeliness",
        ["MeanRr"] = "UsualRr",
        ["MeanRrIn4Ms"] = "UsualRrIn4Ms",
        ["NearestCorrelation"] = "NearestLikeness",
        ["PreviousCorrelation"] = "EchoLikeness",
        ["QrsPolarity"] = "WayOfQrs",
        ["RrDeviation"] = "Misfit",
        ["RrRatio"] = "Timeliness",
        ["RrRatioAfter"] = "TimelinessAfter",
        ["RrRatioBefore"] = "TimelinessBefore",
        ["RrRatioWithout"] = "TimelinessWithout",
        ["ShareOfDominant"] = "ShareOfUsual",
        ["TemplateCorrelation"] = "KinLikeness",
        ["TemplateDominantCorrelation"] = "KinUsualLikeness",
        ["TemplateExtraSpreadMs"] = "KinExtraSpreadMs",
        ["TemplateNextRrRatio"] = "KinRebound",
        ["TemplateRrRatio"] = "KinTimeliness",
        ["TemplateWeightShare"] = "KinWeightShare",
        ["UncertainPermille"] = "Doubt",
    };

    // Features are only ever appended, so a model with unnamed columns from version 0.1 has the first so many.
    private static readonly Dictionary<string, int> FirstCounts = new()
    {
        ["candidate"] = 32,
        ["review"] = 17,
        ["ventricular"] = 32,
        ["supraventricular"] = 32,
        ["t-peak"] = 21,
        ["p-peak"] = 21,
    };

    /// <summary>What so many unnamed columns stand for: all of a model's features, now or in 0.1. Else null.</summary>
    public static string[]? ForColumns(Recipe recipe, int count) =>
        count == recipe.FeatureNames.Count || count == FirstCounts.GetValueOrDefault(recipe.Name)
            ? [.. recipe.FeatureNames.Take(count)]
            : null;

    /// <summary>The stored names of the members of one of the firmware's feature enums, without its closing "Count".</summary>
    public static string[] Of<TFeature>()
        where TFeature : struct, Enum =>
        [.. Enum.GetNames<TFeature>().Where(name => name != "Count").Select(name => Renamed.GetValueOrDefault(name, name))];
}
