using NanoHolter.Analysis.Quality;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Shapes;

namespace NanoHolter.Analysis;

/// <summary>What has been learnt of this wearer's beats and noise. The stages judge each new beat against it.</summary>
internal sealed class Wearer
{
    public readonly TemplateBank Templates;
    public readonly RrTracker Rr;
    public readonly NoiseFloor Noise;

    /// <summary>
    /// The running mean of the peaks that were no beats. Motion raises it long before it raises the noise floor.
    /// </summary>
    public int RejectedStrength;

    public Wearer(SampleRate rate, SignalHistory history, IPacer pacer)
    {
        Templates = new TemplateBank(pacer);
        Rr = new RrTracker(rate);
        Noise = new NoiseFloor(rate, history);
    }
}
