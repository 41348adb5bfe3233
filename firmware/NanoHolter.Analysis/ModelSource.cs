using NanoHolter.Analysis.Models;
using NanoHolter.Analysis.Trees;
using NanoHolter.Analysis.Waves;

namespace NanoHolter.Analysis;

/// <summary>
/// Turns a generated table into the model that a stage calls. It is training's one hook into the analysis: training overrides
/// it to put in tables that are not yet compiled, and to record the features that each stage computes.
/// </summary>
internal class ModelSource
{
    /// <summary>Identifies the set of tables in this build.</summary>
    public const int Checksum =
        CandidateModel.Checksum ^ ReviewModel.Checksum
        ^ VentricularModel.Checksum ^ TachyarrhythmiaModel.Checksum
        ^ SupraventricularModel.Checksum ^ AfIntervalsModel.Checksum ^ AfWavesModel.Checksum
        ^ PPeakModel.Checksum ^ TPeakModel.Checksum ^ PBoundsModel.Checksum ^ QrsBoundsModel.Checksum ^ TBoundsModel.Checksum;

    private readonly IPacer _pacer;

    public ModelSource(IPacer pacer) => _pacer = pacer;

    /// <summary>Trees whose walk ends early once the margin is beyond plus or minus <paramref name="decisiveMargin"/>.</summary>
    public virtual IClassifier Trees(short[] words, int decisiveMargin = TreeTable.CertainMargin) =>
        new TreeTable(words, _pacer, decisiveMargin);

    public virtual IBoundaryModel Boundaries(short[] words) => new BoundaryTable(words, _pacer);
}
