using Holter.Recordings;
using Holter.Scoring;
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
/// A stage that has no table yet is given the true answer instead.
/// </summary>
internal sealed class Rehearsal : IAnalysisListener
{
    private const double NearSeconds = 0.1;
    private const double FarSeconds = 0.15;
    private const int CertainMargin = 5 * TreeTable.MarginOne;

    private readonly Lesson _lesson;
    private readonly long[] _trueSamples;
    private readonly EcgAnalyzer _analyzer;
    private readonly TrainingSet _rows;

    private Rehearsal(Lesson lesson, BeatStage noted, IReadOnlyList<string> featureNames, IReadOnlyDictionary<BeatStage, short[]> tables)
    {
        _lesson = lesson;
        _trueSamples = [.. lesson.Reference.Beats.Select(beat => beat.Sample)];
        _rows = new TrainingSet(featureNames);
        var pacer = new NoPacer();
        IClassifier StandInFor(BeatStage stage) => new StandIn(
            this, stage, stage == noted, tables.TryGetValue(stage, out short[]? words) ? new TreeTable(words, pacer, Classifiers.DecisiveMargin) : null);
        var models = new Classifiers(
            StandInFor(BeatStage.Candidate), StandInFor(BeatStage.Review), StandInFor(BeatStage.Ventricular), StandInFor(BeatStage.Supraventricular));
        _analyzer = new EcgAnalyzer(new AnalysisSettings { RateMillihertz = (int)(1000 * lesson.RateHz) }, this, pacer, models) { FindsWaves = false };
    }

    public static TrainingSet Rows(
        IEnumerable<Lesson> lessons, BeatStage noted, IReadOnlyList<string> featureNames, IReadOnlyDictionary<BeatStage, short[]> tables)
    {
        var all = new TrainingSet(featureNames);
        foreach (TrainingSet rows in lessons.AsParallel().AsOrdered().Select(lesson => new Rehearsal(lesson, noted, featureNames, tables).Play()))
        {
            all.Append(rows);
        }

        return all;
    }

    public void OnBeat(Beat beat)
    {
    }

    public void OnWaves(BeatWaves waves)
    {
    }

    public void OnRhythm(RhythmEvent kind, long sampleIndex, int value)
    {
    }

    public void OnSignalState(SignalState state, long sampleIndex)
    {
    }

    private TrainingSet Play()
    {
        var feed = new AnalyzerFeed(_analyzer);
        feed.Add(_lesson.Millivolts);
        feed.Finish();
        return _rows;
    }

    /// <summary>The true answer to the question now being asked, or null where the reference does not settle it.</summary>
    private bool? Truth(BeatStage stage)
    {
        long index = stage switch
        {
            BeatStage.Candidate => _analyzer.Beats.Scorer.Current.Index,
            BeatStage.Review => _analyzer.Beats.Selector.Oldest.Index,
            _ => _analyzer.Beats.Finisher.LastIndex,
        };
        ReferenceBeat? nearest = NearestTo(index);
        double seconds = nearest is null ? double.MaxValue : Math.Abs(nearest.Sample - index) / _lesson.RateHz;
        if (stage is BeatStage.Candidate or BeatStage.Review)
        {
            double edgeSeconds = Math.Min(index, _lesson.Millivolts.Length - index) / _lesson.RateHz;
            return seconds <= NearSeconds ? true : seconds > FarSeconds && edgeSeconds > NearSeconds && _lesson.Reference.IsScored(index) ? false : null;
        }

        if (seconds > FarSeconds)
        {
            return _lesson.Reference.IsScored(index) ? false : null;
        }

        BeatClass wanted = stage == BeatStage.Ventricular ? BeatClass.Ventricular : BeatClass.Supraventricular;
        return nearest?.Class == BeatClass.Fusion ? null : nearest?.Class == wanted;
    }

    private ReferenceBeat? NearestTo(long index)
    {
        int after = Array.BinarySearch(_trueSamples, index);
        after = after < 0 ? ~after : after;
        bool isEarlier = after == _trueSamples.Length || (after > 0 && index - _trueSamples[after - 1] < _trueSamples[after] - index);
        return _trueSamples.Length == 0 ? null : _lesson.Reference.Beats[isEarlier ? after - 1 : after];
    }

    private sealed class StandIn(Rehearsal rehearsal, BeatStage stage, bool takesNotes, TreeTable? table) : IClassifier
    {
        private int _easyRows;

        public int Margin(int[] features)
        {
            bool? truth = takesNotes || table is null ? rehearsal.Truth(stage) : null;
            int margin = table?.Margin(features) ?? (truth == true ? CertainMargin : -CertainMargin);
            if (takesNotes && truth is bool answer)
            {
                // Most rows are easy. One in eight of those stands for the rest, which makes fitting several times faster.
                const int Thinning = 8;
                bool isEasy = (answer ? margin : -margin) >= CertainMargin;
                if (!isEasy || _easyRows++ % Thinning == 0)
                {
                    float weight = rehearsal._lesson.Weight * (isEasy ? Thinning : 1);
                    rehearsal._rows.Add(features.AsSpan(0, rehearsal._rows.FeatureNames.Count), answer ? 1 : 0, weight);
                }
            }

            return margin;
        }
    }
}
