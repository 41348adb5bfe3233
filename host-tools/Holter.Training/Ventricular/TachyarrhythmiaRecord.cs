using Holter.Signals;

namespace Holter.Training.Ventricular;

/// <summary>A stretch of ECG with the times of its fast ventricular rhythms, and those that the reference leaves open.</summary>
internal sealed record TachyarrhythmiaRecord(double RateHz, double[] Millivolts, Stretches Fast, Stretches Unknown)
{
    /// <summary>True or false where one answer holds for nearly all of a window, and otherwise null.</summary>
    public bool? IsFastThroughout(double fromSeconds, double toSeconds)
    {
        var window = new Stretch(fromSeconds, toSeconds);
        double share = Fast.SecondsWithin(window) / window.Seconds;
        return share > 0.9 ? true : share > 0 || Unknown.Overlaps(window) ? null : false;
    }
}
