using NanoHolter.Analysis.Models;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Waves;

/// <summary>The models of the delineator. Training passes its own, to see the features that the firmware computes.</summary>
internal sealed class WaveModels
{
    public const int Checksum =
        PPeakModel.Checksum ^ TPeakModel.Checksum ^ PBoundsModel.Checksum ^ QrsBoundsModel.Checksum ^ TBoundsModel.Checksum;

    /// <summary>Once a margin is this far from zero the remaining trees hardly ever change the choice.</summary>
    public const int DecisiveMargin = 3 * TreeTable.MarginOne;

    public WaveModels(
        IClassifier pPeak, IClassifier tPeak, IBoundaryModel pBounds, IBoundaryModel qrsBounds, IBoundaryModel tBounds)
    {
        PPeak = pPeak;
        TPeak = tPeak;
        PBounds = pBounds;
        QrsBounds = qrsBounds;
        TBounds = tBounds;
    }

    public IClassifier PPeak { get; }

    public IClassifier TPeak { get; }

    public IBoundaryModel PBounds { get; }

    public IBoundaryModel QrsBounds { get; }

    public IBoundaryModel TBounds { get; }

    public static WaveModels Shipped(IPacer pacer) => new WaveModels(
        new TreeTable(PPeakModel.Words, pacer, DecisiveMargin),
        new TreeTable(TPeakModel.Words, pacer, DecisiveMargin),
        new BoundaryTable(PBoundsModel.Words, pacer),
        new BoundaryTable(QrsBoundsModel.Words, pacer),
        new BoundaryTable(TBoundsModel.Words, pacer));
}
