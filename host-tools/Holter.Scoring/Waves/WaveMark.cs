namespace Holter.Scoring.Waves;

/// <summary>The nine points of a beat that LUDB annotates, in time order.</summary>
internal enum WaveMark
{
    POnset,
    PPeak,
    POffset,
    QrsOnset,
    RPeak,
    QrsOffset,
    TOnset,
    TPeak,
    TOffset,
}
