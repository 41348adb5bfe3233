using NanoHolter.Analysis.Quality;
using NanoHolter.Analysis.Rhythm;
using NanoHolter.Analysis.Shapes;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis;

/// <summary>What has been learnt of this wearer, and the working memory that the stages take turns with.</summary>
internal sealed class Wearer
{
    public readonly TemplateBank Templates;
    public readonly RrTracker Rr;
    public readonly NoiseFloor Noise;
    public readonly BeatShape Shape;
    public readonly int[] Features = new int[TreeTable.MaxFeatures];

    /// <summary>
    /// The running mean of the peaks that were no beats. Motion raises it long before it raises the noise floor.
    /// </summary>
    public int RejectedStrength;

    public Wearer(SampleRate rate, SignalHistory history, IPacer pacer)
    {
        Templates = new TemplateBank(pacer);
        Rr = new RrTracker(rate);
        Noise = new NoiseFloor(rate, history);
        Shape = new BeatShape(rate, history, pacer);
    }
}
