namespace NanoHolter.Analysis.Waves;

/// <summary>A model of where a wave starts and ends, as a stage gets it from <see cref="ModelSource"/>.</summary>
internal interface IBoundaryModel
{
    /// <summary>
    /// Sets <see cref="Outline.Onset"/> and <see cref="Outline.Offset"/>. Only training uses the index of the wave's beat.
    /// </summary>
    void Locate(Outline outline, long beatSampleIndex);
}
