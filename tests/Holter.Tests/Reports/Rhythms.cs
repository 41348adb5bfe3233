using Holter.Analysis;
using Holter.Reports.Rhythm;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Reports;

/// <summary>Makes rhythm logs by hand, so that the statistics are tested apart from the detector.</summary>
internal static class Rhythms
{
    /// <summary>
    /// A first beat at 1 s, and one after each interval. The labels repeat: N, V and S are good beats, and ? is a noisy one.
    /// </summary>
    public static RhythmLog Of(IEnumerable<double> intervalsMs, string labels = "N", RhythmLimits limits = null)
    {
        var beats = new List<BeatRow>();
        double seconds = 1;
        foreach ((int i, double rrMs) in intervalsMs.Prepend(0).Index())
        {
            char label = labels[i % labels.Length];
            beats.Add(new BeatRow(seconds += rrMs / 1000)
            {
                IsGood = label != '?',
                Label = label switch { 'N' => BeatLabel.Normal, 'S' => BeatLabel.Supraventricular, _ => BeatLabel.Ventricular },
            });
        }

        return RhythmLogBuilder.Build(RhythmStage.Events(beats, 0, seconds + 1, limits));
    }

    /// <summary>Intervals whose length is a function of the time at which they end.</summary>
    public static IEnumerable<double> Following(Func<double, double> rrMsAt, double seconds)
    {
        for (double now = 0; now < seconds;)
        {
            double ms = rrMsAt(now);
            for (int refinement = 0; refinement < 8; refinement++)
            {
                ms = rrMsAt(now + (ms / 1000));
            }

            now += ms / 1000;
            yield return ms;
        }
    }
}
