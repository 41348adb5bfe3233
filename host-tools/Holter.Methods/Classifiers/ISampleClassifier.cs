namespace Holter.Methods;

internal interface ISampleClassifier
{
    /// <summary>Fills <paramref name="scores"/> with the probability of a peak, from a row of features for each.</summary>
    void Score(ReadOnlySpan<float> rows, Span<double> scores);
}
