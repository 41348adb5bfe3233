namespace NanoHolter.Analysis;

/// <summary>What an <see cref="EcgAnalyzer"/> reads when it is made.</summary>
public sealed class AnalysisSettings
{
    /// <summary>The sampling rate in thousandths of a hertz, from 125 to 2048 Hz.</summary>
    public int RateMillihertz { get; set; } = 250_000;

    /// <summary>The input's magnitude from which it counts as saturated. The default suits an ADS1292 at gain 6.</summary>
    public int FullScaleMicrovolts { get; set; } = 400_000;

    /// <summary>A heart rate below this is bradycardia.</summary>
    public int BradycardiaBpm { get; set; } = 50;

    /// <summary>A heart rate above this is tachycardia.</summary>
    public int TachycardiaBpm { get; set; } = 100;

    /// <summary>An RR interval at least this long is a pause.</summary>
    public int PauseMs { get; set; } = 2000;

    /// <summary>This many ventricular beats in a row are a run.</summary>
    public int VentricularRunBeats { get; set; } = 3;
}
