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

    /// <summary>The stored names of the members of one of the firmware's feature enums, without its closing "Count".</summary>
    public static string[] Of<TFeature>()
        where TFeature : struct, Enum =>
        [.. Enum.GetNames<TFeature>().Where(name => name != "Count").Select(name => Renamed.GetValueOrDefault(name, name))];
}
