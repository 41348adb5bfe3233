using Holter.Datasets;
using Holter.Datasets.Annotations;
using Holter.Formats;
using Holter.Formats.Wfdb;
using Holter.Scoring;
using Holter.Signals;
using Holter.Training.Beats;

namespace Holter.Training.Rhythm;

/// <summary>The records of the atrial fibrillation models, from the training side.</summary>
/// <param name="database">Gives the folder of a database.</param>
internal sealed class AfDataSet(Func<string, string> database, int seed)
{
    /// <summary>svdb marks no rhythms, and this record of it is irregular throughout, with no P waves.</summary>
    private const string SvdbInDoubt = "804";

    private const int ExcerptsPerLongRecord = 24;
    private const int ExcerptBeats = 250;
    private const int SinusArrhythmias = 300;

    // A Holter gives hundreds of rows that are much alike, and does so in both its leads.
    private const float HolterWeight = 0.4f;

    /// <summary>Records with a waveform, in which the firmware finds the beats and the P waves.</summary>
    public IEnumerable<AfRecord> Signals() => Strips().Concat(Holters("mitdb")).Concat(Holters("svdb")).Concat(Holters("nsrdb"));

    public IEnumerable<AfRecord> BeatLists()
    {
        var random = new Random(seed);
        return
        [
            .. Paths("ltafdb").SelectMany(LongTermExcerpts),
            .. Enumerable.Range(0, SinusArrhythmias).Select(_ => SinusArrhythmia(random)),
        ];
    }

    private static AfSignal Read(string path, string lead, Stretches af, float weight)
    {
        using IRecording recording = Recording.Open(path, new InputOptions(lead));
        double[] millivolts = new double[Math.Min(WfdbHeader.Read(path).FrameCount ?? int.MaxValue, DataSplits.NsrdbSamples)];
        return new AfSignal(recording.Info.RateHz, millivolts[..recording.Read(millivolts)], af, weight);
    }

    /// <summary>Every third excerpt loses its labels, as beats from another detector or a chest strap have none.</summary>
    private static IEnumerable<AfRecord> LongTermExcerpts(string path)
    {
        var header = WfdbHeader.Read(path);
        IReadOnlyList<WfdbAnnotation> marks = WfdbAnnotations.Read(header, "atr");
        IReadOnlyList<ReferenceBeat> beats = ReferenceBeats.From(marks, header).Beats;
        Stretches af = ReferenceRhythm.Of(header, marks).AtrialFibrillationOrFlutter;
        for (int i = 0; i < ExcerptsPerLongRecord; i++)
        {
            int first = (i + 1) * beats.Count / (ExcerptsPerLongRecord + 1);
            IEnumerable<ReferenceBeat> excerpt = beats.Skip(first).Take(ExcerptBeats);
            yield return new AfBeats(
                header.FrameRateHz, [.. i % 3 == 0 ? excerpt.Select(beat => new ReferenceBeat(beat.Sample)) : excerpt], af, 1);
        }
    }

    /// <summary>The databases are of adults. A child's or an athlete's intervals swing much further with each breath.</summary>
    private static AfBeats SinusArrhythmia(Random random)
    {
        const double RateHz = 1000;
        double meanSeconds = random.Between(0.5, 1.3);
        double swing = random.Between(0.05, 0.28);
        double breathSeconds = meanSeconds * random.Spread(3.5, 12);
        double jitter = random.Between(0.005, 0.03);
        var beats = new List<ReferenceBeat>();
        for (double seconds = 0, phase = 0; beats.Count < ExcerptBeats / 2;)
        {
            beats.Add(new ReferenceBeat((long)(seconds * RateHz)));
            double rrSeconds = meanSeconds * (1 + (swing * Math.Sin(phase)) + random.Between(-jitter, jitter));
            phase += Math.Tau * rrSeconds / breathSeconds * random.Between(0.85, 1.15);
            seconds += rrSeconds;
        }

        return new AfBeats(RateHz, beats, new Stretches(), 1);
    }

    private IReadOnlyList<string> Paths(string name) => DataSplits.TrainingRecords(name, database(name));

    private IEnumerable<AfRecord> Strips()
    {
        IReadOnlyDictionary<string, StripLabel> labels = StripLabels.Read(database("cinc2017"));
        var throughout = new Stretches(new Stretch(double.NegativeInfinity, double.PositiveInfinity));
        return Paths("cinc2017").Select(path =>
            Read(path, "0", labels[Path.GetFileName(path)] == StripLabel.AtrialFibrillation ? throughout : new Stretches(), 1));
    }

    private IEnumerable<AfRecord> Holters(string name) =>
        from path in Paths(name)
        where Path.GetFileName(path) != SvdbInDoubt
        let af = ReferenceRhythm.Read(path).AtrialFibrillationOrFlutter
        from lead in Enumerable.Range(0, 2)
        select Read(path, $"{lead}", af, HolterWeight);
}
