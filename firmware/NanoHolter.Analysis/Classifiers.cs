using NanoHolter.Analysis.Models;
using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis;

/// <summary>The models of the beat stages. Training passes its own, to see the features that the firmware computes.</summary>
internal sealed class Classifiers
{
    public const int Checksum =
        CandidateModel.Checksum ^ ReviewModel.Checksum ^ VentricularModel.Checksum ^ SupraventricularModel.Checksum;

    /// <summary>Once a margin is this far from zero the remaining trees almost never change the verdict.</summary>
    public const int DecisiveMargin = 5 * TreeTable.MarginOne;

    public Classifiers(IClassifier candidate, IClassifier review, IClassifier ventricular, IClassifier supraventricular)
    {
        Candidate = candidate;
        Review = review;
        Ventricular = ventricular;
        Supraventricular = supraventricular;
    }

    public IClassifier Candidate { get; }

    public IClassifier Review { get; }

    public IClassifier Ventricular { get; }

    public IClassifier Supraventricular { get; }

    public static Classifiers Shipped(IPacer pacer) => new Classifiers(
        new TreeTable(CandidateModel.Words, pacer, DecisiveMargin),
        new TreeTable(ReviewModel.Words, pacer, DecisiveMargin),
        new TreeTable(VentricularModel.Words, pacer, DecisiveMargin),
        new TreeTable(SupraventricularModel.Words, pacer, DecisiveMargin));
}
