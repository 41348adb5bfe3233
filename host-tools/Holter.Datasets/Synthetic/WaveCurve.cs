namespace Holter.Datasets.Synthetic;

/// <summary>How a wave rises from the baseline to its peak. All but the first are as signal generators draw them.</summary>
internal enum WaveCurve
{
    Natural,
    Bell,
    Triangle,
    HalfSine,
}
