using Holter.Signals;

namespace Holter.Methods;

/// <summary>
/// The template paper's baseline, after Pan and Tompkins (1985): 5-15 Hz, derivative, square, a 150 ms integration, and
/// a threshold between the running levels of beats and of noise, with a search back and a test for T waves.
/// </summary>
/// <param name="marksIntegral">Marks the integral's peak, and not the largest deflection of the filtered signal under it.</param>
internal sealed class PanTompkinsMethod(bool marksIntegral = false) : WholeRecordMethod
{
    private const double IntegrationMs = 150;
    private const double RefractoryMs = 200;
    private const double TWaveReachMs = 360;
    private const double LearningMs = 2000;
    private const double MissedShareOfRr = 1.66;
    private const int RrsAveraged = 8;

    public override string Name => "pan-tompkins";

    public override IEnumerable<BeatRow> Analyse(Signal signal)
    {
        Signal band = signal.LowPass(15).HighPass(5);
        Signal squaredSlope = band.Slope().Map(slope => slope * slope);
        int half = signal.Samples(IntegrationMs / 2);
        Signal integral = squaredSlope.MovingMean(half, half);
        Signal size = band.Map(Math.Abs);
        return Decide(integral, peak => Math.Sqrt(squaredSlope[squaredSlope.Highest(peak - half, peak + half)]))
            .Select(peak => new BeatRow(signal.Seconds(marksIntegral ? peak : size.Highest(peak - half, peak + half))));
    }

    private static List<int> Decide(Signal integral, Func<int, double> steepness)
    {
        double[] learning = integral.Values[..Math.Min(integral.Length, integral.Samples(LearningMs))];
        double beatLevel = learning.Max() / 3;
        double noiseLevel = learning.Average() / 2;
        var beats = new List<int>();
        var passedOver = new List<int>();

        double Threshold() => noiseLevel + ((beatLevel - noiseLevel) / 4);

        bool IsTWave(int peak) =>
            beats.Count > 0 && peak - beats[^1] < integral.Samples(TWaveReachMs) && steepness(peak) < steepness(beats[^1]) / 2;

        void Accept(int peak, double weight)
        {
            beatLevel += weight * (integral[peak] - beatLevel);
            beats.Add(peak);
            passedOver.RemoveAll(earlier => earlier <= peak);
        }

        foreach (int peak in Peaks.Strongest(Peaks.Maxima(integral.Values), integral.Values, integral.Samples(RefractoryMs)))
        {
            while (passedOver.Count > 0 && IsOverdue(beats, peak))
            {
                int missed = passedOver.MaxBy(earlier => integral[earlier]);
                if (integral[missed] > Threshold() / 2)
                {
                    Accept(missed, 0.25);
                }
                else
                {
                    passedOver.Clear();
                }
            }

            bool isTWave = IsTWave(peak);
            if (integral[peak] > Threshold() && !isTWave)
            {
                Accept(peak, 0.125);
                continue;
            }

            noiseLevel += 0.125 * (integral[peak] - noiseLevel);
            if (!isTWave)
            {
                passedOver.Add(peak);
            }
        }

        return beats;
    }

    private static bool IsOverdue(List<int> beats, int now)
    {
        int intervals = Math.Min(RrsAveraged, beats.Count - 1);
        return intervals > 0 && now - beats[^1] > MissedShareOfRr * (beats[^1] - beats[^(intervals + 1)]) / intervals;
    }
}
