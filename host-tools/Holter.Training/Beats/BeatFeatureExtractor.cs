using Holter.Scoring;
using Holter.Training.Ventricular;
using NanoHolter.Analysis.Detection;
using NanoHolter.Analysis.Labels;
using NanoHolter.Analysis.Trees;
using static NanoHolter.Analysis.Trees.TreeTable;

namespace Holter.Training.Beats;

/// <summary>The models of the beat stages.</summary>
internal enum BeatStage
{
    Candidate,
    Review,
    Ventricular,
}

/// <summary>
/// Runs a record through the firmware, and turns each call to one stage's model into a row with the true answer.
/// A model without a table yet gives the true answer, except that the review lets each candidate's score stand.
/// </summary>
/// <param name="hasTable">Whether the stage has a table from an earlier pass.</param>
internal sealed class BeatFeatureExtractor(TrainingRecord record, BeatStage recorded, bool hasTable)
{
    private const double NearSeconds = 0.1;
    private const double MatchSeconds = BeatMatcher.StandardToleranceMs / 1000;
    private const double SameMarkSeconds = 0.016;

    // Most rows are easy. One in this many of those stands for the rest, which makes fitting several times faster.
    private const int EasyRowThinning = 8;
    private const int EasyCorrelationPermille = 950;

    private readonly List<ModelCall> _calls = [];
    private readonly long[] _trueSamples = [.. record.Reference.Beats.Select(beat => beat.Sample)];

    public TrainingSet Rows(TrainingRun run, IReadOnlyList<string> featureNames)
    {
        TrainingModels models = run.Models();
        foreach (BeatStage stage in Enum.GetValues<BeatStage>().Where(stage => stage >= recorded))
        {
            models.Intercept(BeatRecipe.NameOf(stage), (features, index, table) => Answer(stage, features, index, table));
        }

        models.Intercept(TachyarrhythmiaRecipe.ModelName, (_, _, _) => -CertainMargin);
        models.Analyse(record.RateHz, record.Millivolts, findsWaves: false);

        var rows = new TrainingSet(featureNames);
        int easyRows = 0;
        for (int i = 0; i < _calls.Count; i++)
        {
            if ((recorded == BeatStage.Candidate ? CandidateTruth(i) : Truth(recorded, _calls[i].Index)) is not bool answer)
            {
                continue;
            }

            bool isEasy = recorded == BeatStage.Ventricular
                ? !answer && _calls[i].Features[(int)LabelFeature.DominantCorrelation] >= EasyCorrelationPermille
                : (answer ? _calls[i].Margin : -_calls[i].Margin) >= CertainMargin;
            if (!isEasy || easyRows++ % EasyRowThinning == 0)
            {
                float weight = record.Weight * (isEasy ? EasyRowThinning : 1);
                rows.Add(_calls[i].Features.AsSpan(0, featureNames.Count), answer ? 1 : 0, weight);
            }
        }

        return rows;
    }

    /// <summary>Of the candidates on one beat only the nearest gives a row. The selector weeds out the others.</summary>
    private bool? CandidateTruth(int call)
    {
        long index = _calls[call].Index;
        bool? truth = Truth(BeatStage.Candidate, index);
        if (truth != true)
        {
            return truth;
        }

        long beat = NearestTo(index)!.Sample;
        long nearest = _calls[Math.Max(0, call - 2)..Math.Min(_calls.Count, call + 3)]
            .Min(other => Math.Abs(other.Index - beat));
        double beyondNearestSeconds = (Math.Abs(index - beat) - nearest) / record.RateHz;
        return beyondNearestSeconds <= SameMarkSeconds && nearest / record.RateHz <= NearSeconds ? true : null;
    }

    /// <summary>The true answer at an index, or null where the reference does not settle it.</summary>
    private bool? Truth(BeatStage stage, long index)
    {
        ReferenceBeat? nearest = NearestTo(index);
        if (nearest is null || Math.Abs(nearest.Sample - index) / record.RateHz > MatchSeconds)
        {
            bool isAtAnEnd = Math.Min(index, record.Millivolts.Length - index) / record.RateHz < NearSeconds;
            return record.Reference.IsScored(index) && !isAtAnEnd ? false : null;
        }

        return stage switch
        {
            BeatStage.Candidate or BeatStage.Review => true,

            // A fusion beat is part of a ventricular run, as ANSI/AAMI EC57 counts runs.
            _ => nearest.Class is BeatClass.Ventricular or BeatClass.Fusion,
        };
    }

    private ReferenceBeat? NearestTo(long index)
    {
        int after = Array.BinarySearch(_trueSamples, index);
        after = after < 0 ? ~after : after;
        bool isEarlier =
            after == _trueSamples.Length || (after > 0 && index - _trueSamples[after - 1] < _trueSamples[after] - index);
        return _trueSamples.Length == 0 ? null : record.Reference.Beats[isEarlier ? after - 1 : after];
    }

    private int Answer(BeatStage stage, int[] features, long index, IClassifier table)
    {
        int margin = stage == recorded && hasTable ? table.Margin(features, index)
            : stage == BeatStage.Review ? features[(int)ReviewFeature.Margin] * Candidate.MarginPerFeatureUnit
            : Truth(stage, index) == true ? CertainMargin : -CertainMargin;
        if (stage == recorded)
        {
            _calls.Add(new ModelCall(index, [.. features], margin));
        }

        return margin;
    }

    private sealed record ModelCall(long Index, int[] Features, int Margin);
}
