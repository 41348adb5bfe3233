using Holter.Analysis;
using Holter.Datasets.Annotations;
using Holter.Formats;
using Holter.Formats.Wfdb;
using Holter.Scoring.Waves;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Training.Waves;

/// <summary>
/// Holter and hand-held recordings whose waves nobody annotated, for the model that says whether there is a P wave.
/// In annotated fibrillation there is none. In sinus rhythm it lies where the median beat shows it, however faint it is alone.
/// </summary>
internal sealed class AtrialRecords(TrainingRun run)
{
    private const double ExcerptSeconds = 24;
    private const double ExcerptEverySeconds = 600;
    private const int NormalStripsOneIn = 4;
    private const int FewestBeats = 12;
    private const double PeakToleranceSeconds = 0.04;

    // The median beat is read on a grid over the times before R at which a P wave peaks.
    private const double StepSeconds = 0.008;
    private const int NearestStep = 10;
    private const int FarthestStep = 36;
    private const int SideSteps = 6;
    private const double LeastLeadOverRival = 1.5;

    public IEnumerable<WaveRecord> Read()
    {
        IReadOnlyDictionary<string, StripLabel> labels = StripLabels.Read(run.Database("cinc2017"));
        bool IsUsed(string path, int index) => labels.GetValueOrDefault(Path.GetFileName(path), StripLabel.Other) is var label
            && (label == StripLabel.AtrialFibrillation || (label == StripLabel.Normal && index % NormalStripsOneIn == 0));

        WaveRecord?[] strips = run.Map(run.Records("cinc2017").Where(IsUsed), (path, _) =>
            Labelled(Whole(path, 0).Slice(0, ExcerptSeconds), labels[Path.GetFileName(path)] == StripLabel.AtrialFibrillation));
        List<WaveRecord?>[] tapes = run.Map(run.Records("mitdb", "svdb"), (path, _) => Excerpts(path).ToList());
        return strips.Concat(tapes.SelectMany(excerpts => excerpts)).OfType<WaveRecord>();
    }

    private static WaveRecord Whole(string path, int lead)
    {
        using IRecording recording = Recording.Open(path, new InputOptions($"{lead}"));
        RecordingInfo info = recording.Info;
        return new WaveRecord(info.Name, info.Lead, info.RateHz, recording.ReadAll(), new([], [], [])) { TeachesOnlyP = true };
    }

    /// <summary>How long before R the median beat has its one clear wave, if it has.</summary>
    private static double? SecondsBeforeR(WaveRecord record, double[] beats)
    {
        double LevelAt(double seconds) => record.Millivolts
            .Skip((int)Math.Round((seconds - StepSeconds) * record.RateHz)).Take((int)(2 * StepSeconds * record.RateHz) + 1)
            .Average();

        double[] median =
        [
            .. Enumerable.Range(0, FarthestStep + SideSteps + 1).Select(step =>
                beats.Select(beat => LevelAt(beat - (step * StepSeconds)) - LevelAt(beat - (NearestStep * StepSeconds)))
                    .Order().ElementAt(beats.Length / 2)),
        ];
        double Prominence(int step)
        {
            double before = median[step] - median[step + SideSteps];
            double after = median[step] - median[Math.Max(step - SideSteps, NearestStep - 3)];
            return before * after > 0 ? Math.Min(Math.Abs(before), Math.Abs(after)) : 0;
        }

        int[] steps = [.. Enumerable.Range(NearestStep, FarthestStep - NearestStep + 1)];
        int best = steps.MaxBy(Prominence);
        double rival = steps.Where(step => Math.Abs(step - best) > SideSteps).Max(Prominence);
        return Prominence(best) > LeastLeadOverRival * rival ? best * StepSeconds : null;
    }

    private IEnumerable<WaveRecord?> Excerpts(string path)
    {
        var rhythm = ReferenceRhythm.Read(path);
        Stretches notSinus = rhythm.AtrialFibrillationOrFlutter.Or(rhythm.Labelled("(P", "(NOD", "(SVTA", "(IVR"));
        for (int lead = 0; lead < WfdbHeader.Read(path).Signals.Count; lead++)
        {
            WaveRecord whole = Whole(path, lead);
            for (double start = 60; start + ExcerptSeconds < whole.Seconds; start += ExcerptEverySeconds)
            {
                var excerpt = new Stretch(start, start + ExcerptSeconds);
                bool isFibrillation = rhythm.AtrialFibrillationOrFlutter.SecondsWithin(excerpt) >= excerpt.Seconds;
                if (isFibrillation || !notSinus.Overlaps(excerpt))
                {
                    yield return Labelled(whole.Slice(excerpt.StartSeconds, excerpt.EndSeconds), isFibrillation);
                }
            }
        }
    }

    private WaveRecord? Labelled(WaveRecord record, bool isFibrillation)
    {
        var listener = new EventCollector(new RecordingInfo(record.Record, record.Lead, record.RateHz));
        run.Models().Analyse(record.RateHz, record.Millivolts, findsWaves: false, listener);
        BeatRow[] found = [.. listener.Take().Beats()];

        // An early beat has a P wave of its own, or none.
        double earlyMs = isFibrillation ? 0 : 0.85 * (found.Average(row => row.RrMs) ?? 0);
        double[] beats =
        [
            .. found.Where(row => row is { IsGood: true, Label: not BeatLabel.Ventricular, TimeSeconds: > 1 })
                .Where(row => row.RrMs > earlyMs).Select(row => row.TimeSeconds),
        ];
        if (beats.Length < FewestBeats)
        {
            return null;
        }

        ReferenceWave[] Waves(double secondsBeforeR) =>
            [.. beats.Select(beat => new ReferenceWave(null, beat - secondsBeforeR, null))];
        return isFibrillation ? record with { Truth = new([], Waves(0), []) }
            : SecondsBeforeR(record, beats) is double seconds
                ? record with { Truth = new(Waves(seconds), Waves(0), []), PeakToleranceSeconds = PeakToleranceSeconds }
                : null;
    }
}
