namespace Holter.Training;

/// <summary>How to train. The same settings, rows and XGBoost version give the same model, byte for byte.</summary>
internal sealed record BoosterSettings(int Trees, int Depth, double LearningRate)
{
    public string Objective { get; init; } = Objectives.Logistic;

    public int Seed { get; init; } = 1;

    /// <summary>Any other XGBoost parameters, by XGBoost's names, such as <c>[("subsample", 0.8)]</c>.</summary>
    public IReadOnlyList<(string Name, object Value)> Parameters { get; init; } = [];
}

/// <summary>XGBoost's names for the objectives whose margins the firmware can use.</summary>
internal static class Objectives
{
    public const string Logistic = "binary:logistic";
    public const string LogitRaw = "binary:logitraw";
    public const string LogisticRegression = "reg:logistic";
    public const string SquaredError = "reg:squarederror";
    public const string AbsoluteError = "reg:absoluteerror";
    public const string PseudoHuberError = "reg:pseudohubererror";

    public static bool IsBinary(string objective) => objective is Logistic or LogitRaw or LogisticRegression;

    public static bool IsRegression(string objective) => objective is SquaredError or AbsoluteError or PseudoHuberError;
}
