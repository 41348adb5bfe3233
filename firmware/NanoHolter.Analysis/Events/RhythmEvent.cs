namespace NanoHolter.Analysis;

/// <summary>What good beats say of the rhythm. Each event has a sample index and a value.</summary>
public enum RhythmEvent
{
    /// <summary>The heart rate in bpm, after a good interval. It lapses when the signal state leaves Good.</summary>
    HeartRate = 0,

    /// <summary>A long RR interval, in ms, that ends at the index.</summary>
    Pause = 1,

    /// <summary>The rate, in bpm, fell below its lower limit.</summary>
    Bradycardia = 2,

    /// <summary>The rate, in bpm, rose above its upper limit.</summary>
    Tachycardia = 3,

    /// <summary>The rate, in bpm, is back between its limits.</summary>
    NormalRate = 4,

    /// <summary>A run of ventricular beats, whose count is the value, ended with the beat at the index.</summary>
    VentricularRun = 5,

    /// <summary>An RR interval, in ms, so unlike the recent ones that a beat may be false or missed.</summary>
    SuspiciousInterval = 6,
}
