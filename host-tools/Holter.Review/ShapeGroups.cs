using Holter.Signals;

namespace Holter.Review;

/// <summary>Beats that look alike, by their times.</summary>
/// <param name="IsMixed">These are the beats that fit no group, so they do not look alike.</param>
internal sealed record ShapeGroup(IReadOnlyList<double> TimesSeconds, bool IsNoisy, bool IsMixed);

/// <summary>
/// Groups beats by their QRS complexes in one pass: a beat joins the template that it is nearest to, or starts a new one.
/// Noisy beats are grouped apart, so that relabelling a clear group never vouches for noise.
/// </summary>
internal static class ShapeGroups
{
    private const double BeforeSeconds = 0.1;
    private const double StepSeconds = 0.008;
    private const int Points = 32;
    private const int MostTemplates = 48;
    private const int FewestBeats = 2;

    // The squared difference as a share of both shapes' energy. For shapes of one size this is a correlation of 0.92.
    private const float FurthestDistance = 0.08f;

    // A template follows the slow changes of posture.
    private const int MemoryBeats = 32;

    /// <summary>The clear groups and then the noisy ones, each by falling size.</summary>
    public static IReadOnlyList<ShapeGroup> Of(IEnumerable<BeatRow> beats, SignalStore signal) =>
        [.. beats.GroupBy(beat => beat.IsGood == false).OrderBy(same => same.Key)
            .SelectMany(same => Group(same, same.Key, signal))];

    private static IEnumerable<ShapeGroup> Group(IEnumerable<BeatRow> beats, bool isNoisy, SignalStore signal)
    {
        List<Template> templates = [];
        List<double> unmatched = [];
        float[] samples = new float[(int)Math.Ceiling(Points * StepSeconds * signal.Info.RateHz) + 1];
        foreach (double seconds in beats.Select(beat => beat.TimeSeconds))
        {
            signal.Read(signal.IndexAt(seconds - BeforeSeconds), samples);
            float[] shape = ShapeOf(samples, StepSeconds * signal.Info.RateHz);
            Template? nearest = templates.MinBy(template => Distance(template.Shape, shape));
            if (shape.Any(float.IsNaN))
            {
                unmatched.Add(seconds);
            }
            else if (nearest is not null && Distance(nearest.Shape, shape) <= FurthestDistance)
            {
                nearest.Add(seconds, shape);
            }
            else
            {
                templates.Add(new Template(shape, [seconds]));
                if (templates.Count > MostTemplates && templates.MinBy(template => template.Times.Count) is { } rarest)
                {
                    unmatched.AddRange(rarest.Times);
                    templates.Remove(rarest);
                }
            }
        }

        unmatched.AddRange(
            templates.Where(template => template.Times.Count < FewestBeats).SelectMany(template => template.Times));
        return templates.Where(template => template.Times.Count >= FewestBeats)
            .OrderByDescending(template => template.Times.Count)
            .Select(template => new ShapeGroup(template.Times, isNoisy, IsMixed: false))
            .Append(new ShapeGroup([.. unmatched.Order()], isNoisy, IsMixed: true))
            .Where(group => group.TimesSeconds.Count > 0);
    }

    /// <summary>Means over even steps, which quieten noise, less their straight trend, which is the baseline's wander.</summary>
    private static float[] ShapeOf(float[] samples, double samplesPerPoint)
    {
        float[] shape = new float[Points];
        float mean = 0, slope = 0;
        for (int point = 0; point < Points; point++)
        {
            int first = (int)(point * samplesPerPoint);
            int count = Math.Max(1, (int)((point + 1) * samplesPerPoint) - first);
            for (int i = first; i < first + count; i++)
            {
                shape[point] += samples[i] / count;
            }

            mean += shape[point] / Points;
        }

        const float Middle = (Points - 1) / 2f;
        for (int point = 0; point < Points; point++)
        {
            slope += (point - Middle) * (shape[point] - mean) * 12 / (Points * ((Points * Points) - 1));
        }

        for (int point = 0; point < Points; point++)
        {
            shape[point] -= mean + (slope * (point - Middle));
        }

        return shape;
    }

    private static float Distance(float[] template, float[] shape)
    {
        float difference = 0, energy = float.Epsilon;
        for (int point = 0; point < Points; point++)
        {
            difference += (template[point] - shape[point]) * (template[point] - shape[point]);
            energy += (template[point] * template[point]) + (shape[point] * shape[point]);
        }

        return difference / energy;
    }

    private sealed record Template(float[] Shape, List<double> Times)
    {
        public void Add(double seconds, float[] shape)
        {
            Times.Add(seconds);
            for (int point = 0; point < Points; point++)
            {
                Shape[point] += (shape[point] - Shape[point]) / Math.Min(Times.Count, MemoryBeats);
            }
        }
    }
}
