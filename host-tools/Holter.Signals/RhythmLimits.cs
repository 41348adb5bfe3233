using NanoHolter.Analysis;

namespace Holter.Signals;

/// <summary>The <see cref="AnalysisSettings"/> that say what is slow, what is fast, and what makes a pause and a run.</summary>
internal sealed record RhythmLimits(int BradycardiaBpm, int TachycardiaBpm, int PauseMs, int VentricularRunBeats)
{
    public static RhythmLimits Default { get; } = Of(new AnalysisSettings());

    public static RhythmLimits Of(AnalysisSettings settings) =>
        new(settings.BradycardiaBpm, settings.TachycardiaBpm, settings.PauseMs, settings.VentricularRunBeats);

    public AnalysisSettings SettingsAt(double rateHz) => new()
    {
        RateMillihertz = (int)Math.Round(rateHz * 1000),
        BradycardiaBpm = BradycardiaBpm,
        TachycardiaBpm = TachycardiaBpm,
        PauseMs = PauseMs,
        VentricularRunBeats = VentricularRunBeats,
    };
}
