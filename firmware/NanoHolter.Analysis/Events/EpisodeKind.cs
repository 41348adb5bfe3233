namespace NanoHolter.Analysis;

/// <summary>What an <see cref="Episode"/> is a stretch of. The values are those of the stream.</summary>
public enum EpisodeKind
{
    /// <summary>Atrial fibrillation or flutter.</summary>
    AtrialFibrillation = 0,

    /// <summary>A run of ventricular beats at 100 bpm or more.</summary>
    VentricularTachycardia = 1,

    /// <summary>A run of ventricular beats at under 100 bpm.</summary>
    Idioventricular = 2,

    /// <summary>Ventricular flutter or fibrillation.</summary>
    VentricularFibrillation = 3,

    /// <summary>Three or more supraventricular ectopic beats in a row, at 100 bpm or more.</summary>
    SupraventricularTachycardia = 4,

    /// <summary>No QRS complex on a live signal, for <see cref="AnalysisSettings.PauseMs"/> or longer.</summary>
    Pause = 5,

    /// <summary>Every second beat is ventricular, for three cycles or more.</summary>
    Bigeminy = 6,

    /// <summary>Every third beat is ventricular, for three cycles or more.</summary>
    Trigeminy = 7,

    /// <summary>The heart rate is below <see cref="AnalysisSettings.BradycardiaBpm"/>.</summary>
    Bradycardia = 8,

    /// <summary>The heart rate is above <see cref="AnalysisSettings.TachycardiaBpm"/>.</summary>
    Tachycardia = 9,

    /// <summary>The rhythm cannot be told: noise, a flat or saturated input, an electrode off, or no data.</summary>
    Unreadable = 10,

    /// <summary>The wearer pressed the button. It comes from the device's loop, never from the analysis.</summary>
    Marker = 11,
}
