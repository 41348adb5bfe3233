namespace Holter.Scoring.Rhythm;

/// <summary>
/// Counts for things that do not match one to one: one long episode may cover several short ones. So, as in ANSI/AAMI EC57,
/// sensitivity and predictivity each have their own true positives.
/// The figures are percentages, and NaN where nothing was counted.
/// </summary>
/// <param name="Reference">How many are annotated.</param>
/// <param name="Found">How many of those were found.</param>
/// <param name="Reported">How many were reported.</param>
/// <param name="Confirmed">How many of those the annotations bear out.</param>
internal readonly record struct OverlapCounts(double Reference, double Found, double Reported, double Confirmed)
{
    public double False => Reported - Confirmed;

    public double Sensitivity => 100 * Found / Reference;

    public double Ppv => 100 * Confirmed / Reported;

    public static OverlapCounts operator +(OverlapCounts a, OverlapCounts b) =>
        new(a.Reference + b.Reference, a.Found + b.Found, a.Reported + b.Reported, a.Confirmed + b.Confirmed);
}
