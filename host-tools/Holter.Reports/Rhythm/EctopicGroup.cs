using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>
/// Good ectopic beats of one label in a row, outside the firmware's runs: a single, a couplet, or more beats that were too few
/// or too slow for a run.
/// </summary>
internal readonly record struct EctopicGroup(BeatLabel Label, Stretch Span, int BeatCount)
{
    public static IEnumerable<EctopicGroup> In(RhythmLog log)
    {
        IReadOnlyList<LoggedBeat> beats = log.Beats;
        HashSet<int> inRuns =
            [.. log.Episodes.Where(episode => episode.Kind.RunLabel() is not null).SelectMany(run => log.Within(run))];

        bool Counts(int i) => i < beats.Count && beats[i] is { IsGood: true, Label: not BeatLabel.Normal } && !inRuns.Contains(i);
        bool Continues(int i) => Counts(i) && beats[i].HasGoodInterval && beats[i].Label == beats[i - 1].Label;

        for (int first = 0, last = 0; first < beats.Count; first = ++last)
        {
            if (Counts(first))
            {
                while (Continues(last + 1))
                {
                    last++;
                }

                yield return new(beats[first].Label, new Stretch(beats[first].Seconds, beats[last].Seconds), last - first + 1);
            }
        }
    }
}
