using Holter.Scoring;
using Holter.Scoring.Waves;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Cli.Demo;

/// <summary>The firmware's figures for the whole demo, beside the known truth.</summary>
internal sealed class DemoSummary(DemoRun run)
{
    private const double ReferenceRateHz = 10_000;

    public IEnumerable<(string Name, string Text)> Lines()
    {
        BeatScore score = BeatScore.Of(ReferenceBeats.From(run.Truth, ReferenceRateHz), run.Found);
        yield return ("Heart rate", HeartRate());
        yield return ("Intervals", $"{Intervals(run.Found)}, the medians of normal beats");
        yield return ("  truth", Intervals(run.Truth));
        yield return ("Findings", Episodes());
        yield return ("Beats", $"{Tally(score.Beats)}; F1 {score.Beats.F1:F1}%, RMS error {score.RmsErrorMs:F1} ms");
        yield return ("Labels", $"V {Tally(score.Ventricular)}; S {Tally(score.Supraventricular)}");
        yield return ("Peaks", $"P {Peaks(WavePoint.PPeak)}; T {Peaks(WavePoint.TPeak)}, to {WaveScore.TightToleranceMs} ms");
    }

    private static string Tally(MatchCounts counts) =>
        $"{counts.TruePositives} of {counts.ReferenceCount} found, {counts.FalsePositives} false";

    private static string Intervals(BeatRow[] beats)
    {
        BeatIntervals[] normal =
            [.. beats.Where(beat => beat.Label == BeatLabel.Normal).Select(beat => BeatIntervals.Of(beat.Waves, beat.RrMs))];
        string Median(Func<BeatIntervals, double?> msOf) => TextTable.Cell(normal.Select(msOf).OfType<double>().UpperMedian(), 0);

        return $"PR {Median(each => each.PrMs)}, QRS {Median(each => each.QrsMs)}, QT {Median(each => each.QtMs)}, "
            + $"QTc {Median(each => each.QtcMs)} ms";
    }

    private string HeartRate()
    {
        int[] bpm = [.. run.Events.Where(seen => seen.Kind == RhythmEvent.HeartRate).Select(seen => seen.Value)];
        string truth = $"the true mean is {60_000 / run.Truth.Average(beat => beat.RrMs):F0}";
        return bpm.Length == 0 ? $"none reported; {truth}" : $"{bpm.Average():F0} bpm, from {bpm.Min()} to {bpm.Max()}; {truth}";
    }

    private string Episodes() => string.Join('\n', run.Episodes
        .Select(episode => $"{EpisodeWords.Name(episode.Kind)} at {episode.Seconds:F1} s: {episode.Extent()}")
        .DefaultIfEmpty("none found"));

    private string Peaks(WavePoint peak) => Tally(MarkScore.Of(
        run.Truth.Select(beat => beat.Waves[peak]).OfType<double>().Where(seconds => seconds < run.Ecg.Seconds),
        run.Found.Select(beat => beat.Waves[peak]).OfType<double>(),
        WaveScore.TightToleranceMs).Counts);
}
