namespace NanoHolter.Analysis.Waves;

/// <summary>What the boundary models of P and T know besides the wave's outline.</summary>
internal enum WaveContext
{
    /// <summary><see cref="Outline.Constant"/>.</summary>
    Constant,

    /// <summary>The time from the end of the wave before to the peak, up to a limit beyond which it no longer matters.</summary>
    RoomBeforeMs,

    /// <summary>The same from the peak to the wave after.</summary>
    RoomAfterMs,

    /// <summary><see cref="HeartRateEstimate.ExpectedTPeakMs"/>: waves narrow as the rate rises.</summary>
    ExpectedTPeakMs,

    Count,
}
