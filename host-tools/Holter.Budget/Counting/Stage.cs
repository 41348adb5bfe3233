namespace Holter.Budget.Counting;

/// <summary>A stage is a namespace of the firmware, so new code is counted without being listed anywhere.</summary>
internal static class Stage
{
    private const string Prefix = "NanoHolter.";

    public static string Of(string? typeNamespace) =>
        typeNamespace?.StartsWith(Prefix, StringComparison.Ordinal) == true ? typeNamespace[Prefix.Length..] : "Other";
}
