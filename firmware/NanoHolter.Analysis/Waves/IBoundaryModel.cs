namespace NanoHolter.Analysis.Waves;

/// <summary>Says where a wave starts and ends. Training stands in for it to see the firmware's own outlines.</summary>
internal interface IBoundaryModel
{
    /// <summary>Sets <see cref="Outline.Onset"/> and <see cref="Outline.Offset"/>.</summary>
    void Locate(Outline outline);
}
