namespace NanoHolter.Analysis;

/// <summary>Lets long work keep up with a chip that holds one sample and a runtime that never pre-empts.</summary>
public interface IPacer
{
    /// <summary>Reads the chip into a queue if a sample is due. It must not call back into the analyzer.</summary>
    void KeepSampling();
}
