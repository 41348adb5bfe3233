using Holter.Datasets;
using Holter.Datasets.Annotations;
using Holter.Datasets.Synthetic;
using Holter.Formats.Wfdb;
using Holter.Scoring;
using Holter.Signals;
using Holter.Training.Beats;

namespace Holter.Training.Rhythm;

/// <summary>
/// The records of the atrial models, from the training side. Each is read, turned into rows and dropped, since together they
/// would fill a gigabyte.
/// </summary>
/// <param name="rowsOf">Turns a record into training rows.</param>
internal sealed class RhythmDataSet(TrainingRun run, Func<RhythmRecord, TrainingSet> rowsOf)
{
    // svdb marks no rhythms, and this record of it is irregular throughout, with no P waves.
    private const string SvdbInDoubt = "804";

    private const int ExcerptsPerLongRecord = 24;
    private const int ExcerptBeats = 250;
    private const double NoisySeconds = 300;
    private const float TypicalEctopicBeats = 180;
    private const int SyntheticCount = 675;
    private const double SyntheticSeconds = 75;

    // A Holter gives hundreds of rows that are much alike. Some of its annotated beats cannot be seen in the second lead.
    private const float FirstLeadWeight = 0.6f;
    private const float OtherWeight = 0.3f;

    // Each strip is of another wearer, and the healthy Holters are few.
    private const float StripWeight = 2;
    private const float NormalWeight = 3;

    private readonly TrainingNoise _noise = run.Noise;
    private readonly IReadOnlyDictionary<string, StripLabel> _stripLabels = StripLabels.Read(run.Database("cinc2017"));

    /// <summary>The rows of the records with a waveform, in which the firmware finds the beats and the P waves.</summary>
    public IEnumerable<TrainingSet> Signals() =>
    [
        .. Rows(run.Records("mitdb", "svdb", "nsrdb").Where(path => Path.GetFileName(path) != SvdbInDoubt), Holter),
        .. Rows(run.Records("cinc2017"), (path, _) => [Strip(path)]),
        .. Rows(Enumerable.Range(0, SyntheticCount), (_, random) => [Synthetic(random)]),
    ];

    public IEnumerable<TrainingSet> BeatLists() =>
    [
        .. Rows(run.Records("ltafdb"), (path, _) => LongTermExcerpts(path)),
        .. Rows(run.Records("nsrdb"), (path, _) => [NormalBeats(path)]),
    ];

    /// <summary>ltafdb has only patients, whose sinus rhythm varies less than that of the healthy.</summary>
    private static RhythmRecord NormalBeats(string path)
    {
        var all = ReferenceBeats.Read(path);
        ReferenceBeat[] opening = [.. all.Beats.Where(beat => beat.Sample < DataSplits.NsrdbSamples)];
        return new RhythmRecord(all with { Beats = opening }) { Weight = NormalWeight };
    }

    /// <summary>Every third excerpt loses its labels, as beats from another detector or a chest strap have none.</summary>
    private static IEnumerable<RhythmRecord> LongTermExcerpts(string path)
    {
        var header = WfdbHeader.Read(path);
        IReadOnlyList<WfdbAnnotation> marks = WfdbAnnotations.Read(header, "atr");
        var all = ReferenceBeats.From(marks, header);
        Stretches af = ReferenceRhythm.Of(header, marks).AtrialFibrillationOrFlutter;
        for (int i = 0; i < ExcerptsPerLongRecord; i++)
        {
            int first = (i + 1) * all.Beats.Count / (ExcerptsPerLongRecord + 1);
            IEnumerable<ReferenceBeat> beats = all.Beats.Skip(first).Take(ExcerptBeats);
            beats = i % 3 == 0 ? beats.Select(beat => new ReferenceBeat(beat.Sample)) : beats;
            yield return new RhythmRecord(all with { Beats = [.. beats] }) { Af = af };
        }
    }

    /// <summary>What the databases have little of: wide sinus arrhythmia, effort, heart block and atrial patterns.</summary>
    private static RhythmRecord Synthetic(Random random)
    {
        var ecg = new SyntheticEcg
        {
            Seconds = SyntheticSeconds,
            Seed = random.Next(),
            Bpm = random.Between(45, 115),
            Shape = random.OneOf(Enum.GetValues<QrsShape>()),
            PMv = random.Between(0.05, 0.2),
            MuscleMv = random.Spread(0.003, 0.04),
            WanderMv = random.Between(0, 0.2),
            Variability = random.Between(0.005, 0.05),
        };
        ecg = random.Next(9) switch
        {
            0 => WithEctopy(ecg, ScatteredEctopy(random), random),
            1 => ecg.WithRun('S', 40, random.Between(42, 46), Math.Max(1.4 * ecg.Bpm, random.Between(110, 220))),
            2 => WithEctopy(ecg with { Seconds = SyntheticSeconds / 2 }, random.OneOf(["NS", "NNS", "NNNNNNSS"]), random),
            3 => ecg with { BeatSeconds = [.. Effort(ecg.Bpm, random)] },
            4 => ecg with { Labels = Block(random), Bpm = Math.Min(ecg.Bpm, random.Between(55, 90)) },
            _ => ecg with { BeatSeconds = [.. SinusArrhythmia(60 / ecg.Bpm, random)] },
        };
        var record = TrainingRecord.Of(ecg);
        return new RhythmRecord(record.Reference, record.Millivolts) { Weight = FirstLeadWeight };
    }

    private static string ScatteredEctopy(Random random)
    {
        int longestGap = (int)random.Spread(4, 40);
        return string.Concat(Enumerable.Range(0, 20).Select(_ => new string('N', random.Next(1, longestGap)) + 'S'));
    }

    /// <summary>Each wearer's ectopic beats have their own coupling and pause, and some are only a little early.</summary>
    private static SyntheticEcg WithEctopy(SyntheticEcg ecg, string labels, Random random)
    {
        double coupling = random.Between(0.6, 0.85);
        double pause = random.Between(1, 1.2);
        bool IsEctopic(int beat) => labels[beat % labels.Length] == 'S';

        var times = new List<double> { 0.5 };
        for (int beat = 1; times[^1] < ecg.Seconds; beat++)
        {
            double cycles = IsEctopic(beat) ? coupling : IsEctopic(beat - 1) ? pause : 1;
            times.Add(times[^1] + (60 / ecg.Bpm * (cycles + random.Between(-ecg.Variability, ecg.Variability))));
        }

        return ecg with { Labels = labels, BeatSeconds = times };
    }

    /// <summary>Beats are dropped singly or every other one for a while. Those that follow seem early, and are not.</summary>
    private static string Block(Random random) =>
        new string('N', random.Next(8, 25)) + string.Concat(Enumerable.Repeat("PN", (int)random.Spread(1, 20)));

    private static IEnumerable<double> Effort(double restingBpm, Random random)
    {
        double bpmPerSecond = random.Between(1, 5);
        double riseBpm = random.Between(30, 80);
        for (double seconds = 1; seconds < SyntheticSeconds;)
        {
            yield return seconds;
            seconds += random.Between(0.98, 1.02) * 60 / (restingBpm + Math.Clamp((seconds - 30) * bpmPerSecond, 0, riseBpm));
        }
    }

    private static IEnumerable<double> SinusArrhythmia(double meanSeconds, Random random)
    {
        double swing = random.Between(0.05, 0.28);
        double breathSeconds = meanSeconds * random.Spread(3.2, 10);
        double jitter = random.Between(0.005, 0.03);
        double skew = random.Between(0, 0.8);
        for (double seconds = meanSeconds, phase = 0; seconds < SyntheticSeconds;)
        {
            yield return seconds;

            // The heart slows at once on breathing out, and speeds up gradually.
            double breath = Math.Sin(phase + (skew * Math.Sin(phase)));
            double rrSeconds = meanSeconds * (1 + (swing * breath) + random.Between(-jitter, jitter));
            phase += Math.Tau * rrSeconds / breathSeconds * random.Between(0.85, 1.15);
            seconds += rrSeconds;
        }
    }

    private IEnumerable<TrainingSet> Rows<T>(IEnumerable<T> items, Func<T, Random, IEnumerable<RhythmRecord>> records) =>
        run.Map(items, (item, random) => records(item, random).Select(rowsOf).ToArray()).SelectMany(rows => rows);

    private RhythmRecord Strip(string path)
    {
        StripLabel label = _stripLabels[Path.GetFileName(path)];
        var strip = TrainingRecord.Read(path, "0", new ReferenceBeats(WfdbHeader.Read(path).FrameRateHz, []));
        return new RhythmRecord(strip.Reference, strip.Millivolts)
        {
            Af = label == StripLabel.AtrialFibrillation ? new(new Stretch(double.MinValue, double.MaxValue)) : new(),
            HasLabels = label is StripLabel.Normal or StripLabel.AtrialFibrillation,
            Weight = StripWeight,
        };
    }

    private IEnumerable<RhythmRecord> Holter(string path, Random random)
    {
        var reference = ReferenceBeats.Read(path);
        Stretches af = ReferenceRhythm.Read(path).AtrialFibrillationOrFlutter;
        TrainingRecord Lead(string lead) =>
            TrainingRecord.Read(path, lead, reference).Slice(0, DataSplits.NsrdbSamples / reference.RateHz);

        // A few wearers have most of the ectopic beats, and would otherwise decide what one looks like.
        int ectopicBeats = reference.Beats.Count(beat => beat.Class == BeatClass.Supraventricular);
        float ectopicWeight = Math.Clamp(MathF.Sqrt(TypicalEctopicBeats / (ectopicBeats + 1)), 0.5f, 3);
        RhythmRecord Of(TrainingRecord lead, float weight) =>
            new(reference, lead.Millivolts) { Af = af, Weight = weight, EctopicWeight = ectopicWeight };

        TrainingRecord first = Lead("0");
        yield return Of(first, FirstLeadWeight);
        yield return Of(Lead("1"), OtherWeight);
        if (DataSplits.MayTakeNoise(Path.GetFileName(path)))
        {
            TrainingRecord noisy = first.Slice(0, NoisySeconds);
            noisy.Augment(random).AddStressNoise(_noise);
            yield return Of(noisy, FirstLeadWeight);
        }
    }
}
