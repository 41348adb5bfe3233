namespace NanoHolter.Analysis.Ventricular;

/// <summary>A fast ventricular rhythm, as the waveform shows it.</summary>
internal enum Tachyarrhythmia
{
    None,

    /// <summary>It has beats that can be counted.</summary>
    Tachycardia,

    /// <summary>Flutter or fibrillation, which has none.</summary>
    Fibrillation,
}
