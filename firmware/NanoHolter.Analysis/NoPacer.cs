namespace NanoHolter.Analysis;

/// <summary>The pacer for samples that can wait, such as those of a file.</summary>
internal sealed class NoPacer : IPacer
{
    public void KeepSampling()
    {
    }
}
