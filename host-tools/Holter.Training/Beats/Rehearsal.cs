using Holter.Analysis;
using Holter.Scoring;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Trees;

namespace Holter.Training.Beats;

/// <summary>The four models of the beat stages.</summary>
internal enum BeatStage
{
    Candidate,
    Review,
    Ventricular,
    Supraventricular,
}

/// <summary>
/// Plays a lesson through the firmware, and notes each question that one stage puts to its model, with the true answer.
/// Until there is a table, the review lets each score stand and the other stages are given the true answer.
/// </summary>
internal sealed class Rehearsal
{
    private const double NearSeconds = 0.1;
    private const double MatchSeconds = BeatMatcher.StandardToleranceMs / 1000;
    private const double SameMarkSeconds = 0.016;
    private const int CertainMargin = 5 * TreeTable.MarginOne;

    // Most rows are easy. One in this many of those stands for the rest, which makes fitting several times faster.
    private const int EasyRowThinning = 8;

    private readonly BeatStage _noted;
    private readonly List<Question> _questions = [];
    private readonly Lesson _lesson;
    private readonly long[] _trueSamples;
    private readonly EcgAnalyzer _analyzer;
    private readonly TrainingSet _rows;

    private Rehearsal(
        Lesson lesson, BeatStage noted, IReadOnlyList<string> featureNames, IReadOnlyDictionary<BeatStage, short[]> tables)
    {
        _lesson = lesson;
        _noted = noted;
        _trueSamples = [.. lesson.Reference.Beats.Select(beat => beat.Sample)];
        _rows = new TrainingSet(featureNames);
        var pacer = new NoPacer();
        IClassifier StandInFor(BeatStage stage)
        {
            TreeTable? table = tables.TryGetValue(stage, out short[]? words)
                ? new TreeTable(words, pacer, Classifiers.DecisiveMargin)
                : null;
            return new StandIn(features => Answer(stage, table, features));
        }

        var models = new Classifiers(
            StandInFor(BeatStage.Candidate), StandInFor(BeatStage.Review),
            StandInFor(BeatStage.Ventricular), StandInFor(BeatStage.Supraventricular));
        var info = new RecordingInfo("lesson", "ECG", lesson.RateHz);
        _analyzer = new(AnalyzerFeed.SettingsFor(info), new EventCollector(info), pacer, models) { FindsWaves = false };
    }

    public static TrainingSet Rows(
        IEnumerable<Lesson> lessons, BeatStage noted, IReadOnlyList<string> featureNames,
        IReadOnlyDictionary<BeatStage, short[]> tables)
    {
        var all = new TrainingSet(featureNames);
        TrainingSet Rehearse(Lesson lesson) => new Rehearsal(lesson, noted, featureNames, tables).Play();
        foreach (TrainingSet rows in lessons.AsParallel().AsOrdered().Select(Rehearse))
        {
            all.Append(rows);
        }

        return all;
    }

    private TrainingSet Play()
    {
        var feed = new AnalyzerFeed(_analyzer);
        feed.Add(_lesson.Millivolts);
        feed.Finish();

        int easyRows = 0;
        for (int i = 0; i < _questions.Count; i++)
        {
            if ((_noted == BeatStage.Candidate ? CandidateTruth(i) : Truth(_noted, _questions[i].Index)) is not bool answer)
            {
                continue;
            }

            bool isEasy = (answer ? _questions[i].Margin : -_questions[i].Margin) >= CertainMargin;
            if (!isEasy || easyRows++ % EasyRowThinning == 0)
            {
                _rows.Add(_questions[i].Features, answer ? 1 : 0, _lesson.Weight * (isEasy ? EasyRowThinning : 1));
            }
        }

        return _rows;
    }

    /// <summary>Of the candidates on one beat only the nearest teaches. The selector weeds out the others.</summary>
    private bool? CandidateTruth(int question)
    {
        long index = _questions[question].Index;
        bool? truth = Truth(BeatStage.Candidate, index);
        if (truth != true)
        {
            return truth;
        }

        long beat = NearestTo(index)!.Sample;
        long nearest = _questions[Math.Max(0, question - 2)..Math.Min(_questions.Count, question + 3)]
            .Min(other => Math.Abs(other.Index - beat));
        double beyondNearestSeconds = (Math.Abs(index - beat) - nearest) / _lesson.RateHz;
        return beyondNearestSeconds <= SameMarkSeconds && nearest / _lesson.RateHz <= NearSeconds ? true : null;
    }

    /// <summary>The true answer at an index, or null where the reference does not settle it.</summary>
    private bool? Truth(BeatStage stage, long index)
    {
        ReferenceBeat? nearest = NearestTo(index);
        if (nearest is null || Math.Abs(nearest.Sample - index) / _lesson.RateHz > MatchSeconds)
        {
            bool isAtAnEnd = Math.Min(index, _lesson.Millivolts.Length - index) / _lesson.RateHz < NearSeconds;
            return _lesson.Reference.IsScored(index) && !isAtAnEnd ? false : null;
        }

        return stage switch
        {
            BeatStage.Candidate or BeatStage.Review => true,
            _ when nearest.Class == BeatClass.Fusion => null,
            BeatStage.Ventricular => nearest.Class == BeatClass.Ventricular,
            _ => nearest.Class == BeatClass.Supraventricular,
        };
    }

    private ReferenceBeat? NearestTo(long index)
    {
        int after = Array.BinarySearch(_trueSamples, index);
        after = after < 0 ? ~after : after;
        bool isEarlier =
            after == _trueSamples.Length || (after > 0 && index - _trueSamples[after - 1] < _trueSamples[after] - index);
        return _trueSamples.Length == 0 ? null : _lesson.Reference.Beats[isEarlier ? after - 1 : after];
    }

    private int Answer(BeatStage stage, TreeTable? table, int[] features)
    {
        long index = stage switch
        {
            BeatStage.Candidate => _analyzer.Beats.Scorer.Current.Index,
            BeatStage.Review => _analyzer.Beats.Selector.Oldest.Index,
            _ => _analyzer.Beats.Finisher.LastIndex,
        };
        int margin = table?.Margin(features) ?? stage switch
        {
            BeatStage.Review => _analyzer.Beats.Selector.Oldest.Margin,
            _ => Truth(stage, index) == true ? CertainMargin : -CertainMargin,
        };
        if (stage == _noted)
        {
            _questions.Add(new Question(index, features[.._rows.FeatureNames.Count], margin));
        }

        return margin;
    }

    private sealed record Question(long Index, int[] Features, int Margin);
}
