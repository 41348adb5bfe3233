namespace NanoHolter.Analysis;

/// <summary>
/// A callback that long work makes every few hundred instructions. It has nothing to do with a pacemaker.
/// The ADS1292 holds only one sample and nanoFramework never interrupts running code, so a device uses these calls to read the
/// chip in time. A program that reads a file needs none.
/// </summary>
public interface IPacer
{
    /// <summary>Reads the chip into a queue if a sample is due. It must not call back into the analyzer.</summary>
    void KeepSampling();
}
