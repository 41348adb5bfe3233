using NanoHolter.Analysis.Shapes;

namespace NanoHolter.Analysis.Detection;

/// <summary>The eleven morphological features of Yoshida et al. 2026, over seven points 8 ms apart.</summary>
internal static class Morphology
{
    private const int Half = 3;
    private const int Length = (2 * Half) + 1;
    private const int SumOfSquaredSteps = 28;

    public static void Measure(BeatShape shape, int polarity, int[] features, IPacer pacer)
    {
        int[] points = shape.Points;
        int centre = polarity * points[BeatShape.Centre];
        int sum = centre;
        int squares = centre * centre;
        int asymmetry = 0;
        int moment = 0;
        int roughness = 0;
        int highest = centre;
        int lowest = centre;
        int innerLeft = centre;
        int innerRight = centre;
        pacer.KeepSampling();
        for (int step = 1; step <= Half; step++)
        {
            int left = polarity * points[BeatShape.Centre - step];
            int right = polarity * points[BeatShape.Centre + step];
            sum += left + right;
            squares += (left * left) + (right * right);
            asymmetry += left - right;
            moment += step * (right - left);
            roughness += ((left - innerLeft) * (left - innerLeft)) + ((right - innerRight) * (right - innerRight));
            highest = IntMath.Max(highest, left > right ? left : right);
            lowest = IntMath.Min(lowest, left < right ? left : right);
            innerLeft = left;
            innerRight = right;
        }

        pacer.KeepSampling();
        int mean = sum / Length;
        int before = polarity * points[BeatShape.Centre - 1];
        int after = polarity * points[BeatShape.Centre + 1];
        features[(int)CandidateFeature.Mean] = mean;
        features[(int)CandidateFeature.Deviation] = IntMath.Sqrt((squares / Length) - (mean * mean));
        features[(int)CandidateFeature.Asymmetry] = asymmetry / Half;
        features[(int)CandidateFeature.Prominence] = centre - mean;
        features[(int)CandidateFeature.Slope] = (after - before) / 2;
        features[(int)CandidateFeature.Curvature] = (after + before - (2 * centre)) / 2;
        pacer.KeepSampling();
        features[(int)CandidateFeature.Trend] = moment / SumOfSquaredSteps;
        features[(int)CandidateFeature.Roughness] = IntMath.Sqrt(roughness / (Length - 1));
        features[(int)CandidateFeature.Amplitude] = centre;
        features[(int)CandidateFeature.Maximum] = highest;
        features[(int)CandidateFeature.Minimum] = lowest;
    }
}
