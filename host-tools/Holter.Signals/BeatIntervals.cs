using NanoHolter.Analysis;

namespace Holter.Signals;

/// <summary>The intervals of a beat. One that lacks a point is null.</summary>
internal sealed record BeatIntervals(double? PrMs, double? QrsMs, double? QtMs, double? QtcMs)
{
    public static BeatIntervals Of(WaveTimes waves, double? rrMs)
    {
        double? qtMs = (waves.TOffset - waves.QrsOnset) * 1000;
        int qtcMs = WaveIntervals.FridericiaMs((int)Math.Round(qtMs ?? 0), (int)Math.Round(rrMs ?? 0));
        return new BeatIntervals(
            (waves.QrsOnset - waves.POnset) * 1000,
            (waves.QrsOffset - waves.QrsOnset) * 1000,
            qtMs,
            qtcMs == WaveIntervals.Absent ? null : qtcMs);
    }
}
