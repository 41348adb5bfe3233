using NanoHolter.Analysis;

namespace Holter.Recordings;

/// <summary>The intervals of a beat. One that lacks a point is null.</summary>
internal sealed record BeatIntervals(double? PrMs, double? QrsMs, double? QtMs, double? QtcMs)
{
    public static BeatIntervals Of(WaveTimes waves, double? rrMs)
    {
        double? qtMs = (waves.TOffset - waves.QrsOnset) * 1000;
        int qtcMs = qtMs > 0 && rrMs > 0 ? WaveIntervals.FridericiaMs((int)Math.Round(qtMs.Value), (int)Math.Round(rrMs.Value)) : WaveIntervals.Absent;
        return new BeatIntervals(
            (waves.QrsOnset - waves.POnset) * 1000, (waves.QrsOffset - waves.QrsOnset) * 1000, qtMs, qtcMs == WaveIntervals.Absent ? null : qtcMs);
    }
}
