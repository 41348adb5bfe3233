using Holter.Datasets;
using Holter.Datasets.Annotations;
using Holter.Datasets.Synthetic;
using Holter.Scoring;
using Holter.Signals;
using Holter.Training.Beats;

namespace Holter.Training.Ventricular;

/// <summary>Fast ventricular rhythms, and everything else that leaves two seconds without a normal beat.</summary>
internal static class TachyarrhythmiaDataSet
{
    private const int ExcerptsPerLead = 6;
    private const double ExcerptSeconds = 40;
    private const int SyntheticCount = 300;
    private const int TremorsPerRecord = 4;
    private const double TremorWithinSeconds = 1700;

    // Hand-held strips that their annotators could read seldom give a window, so one in so many is enough.
    private const int ReadableStripThinning = 4;

    // All the noisy excerpts of the beat models would outweigh the few true episodes, which would then be announced late.
    private const int BeatExcerptThinning = 2;

    // What follows a shock is marked as no fibrillation, and often is one.
    private const double AfterEpisodeSeconds = 10;

    public static IEnumerable<TachyarrhythmiaRecord> Records(TrainingRun run)
    {
        TrainingNoise noise = run.Noise;
        IReadOnlyDictionary<string, StripLabel> labels = StripLabels.Read(run.Database("cinc2017"));
        IEnumerable<string> strips = run.Records("cinc2017")
            .Where((path, i) => labels[Path.GetFileName(path)] == StripLabel.Noisy || i % ReadableStripThinning == 0);
        IEnumerable<(string Path, int Lead)> leads =
            run.Records("vfdb", "cudb").Select(path => (path, 0)).Concat(run.Records("vfdb").Select(path => (path, 1)));
        return
        [
            .. run.Map(leads, (lead, random) => Annotated(lead.Path, lead.Lead, noise, random)).SelectMany(records => records),
            .. run.Map(strips, (path, _) => OfBeats(Read(path, 0))),
            .. BeatDataSet.Of(run).Records
                .Where((record, i) => record.HasLabels && (record.IsWhole || i % BeatExcerptThinning == 0)).Select(OfBeats),
            .. run.Map(run.Records("mitdb", "svdb", "nsrdb"), WithTremor).SelectMany(records => records),
            .. run.Map(Enumerable.Range(0, SyntheticCount), (_, random) => Synthetic(random)),
        ];
    }

    private static TrainingRecord Read(string path, int lead) => TrainingRecord.Read(path, $"{lead}", new ReferenceBeats(1, []));

    /// <summary>The whole lead, and excerpts around its episodes at other rates and speeds, some with noise.</summary>
    private static List<TachyarrhythmiaRecord> Annotated(string path, int lead, TrainingNoise noise, Random random)
    {
        var rhythm = ReferenceRhythm.Read(path);
        TrainingRecord whole = Read(path, lead);
        Stretches fast = rhythm.FastVentricular;
        Stretches unknown = rhythm.Labelled("(NOISE", "(HGEA", "(ASYS", "(VER")
            .Or(fast.Select(episode => new Stretch(episode.StartSeconds - 2, episode.EndSeconds + AfterEpisodeSeconds)));
        List<TachyarrhythmiaRecord> records = [new(whole.RateHz, whole.Millivolts, fast, unknown)];
        for (int i = 0; i < ExcerptsPerLead && fast.Count > 0; i++)
        {
            double from = Math.Clamp(random.OneOf(fast).StartSeconds + random.Between(-20, 5), 0, whole.Seconds - ExcerptSeconds);
            double speed = random.Spread(0.85, 1.2);
            TrainingRecord excerpt = whole.Slice(from, ExcerptSeconds).Resampled(random.OneOf(Augmentation.RatesHz), speed);
            if (i % 2 == 1)
            {
                double heightMv = excerpt.Millivolts.Chunk((int)excerpt.RateHz).Min(second => second.Max() - second.Min());
                new Augmentation(excerpt.Millivolts, excerpt.RateHz, heightMv, random)
                    .AddRecordedNoise(random.OneOf(noise.Muscle, noise.Wander), snrDb: random.Between(8, 20));
            }

            Stretches Retimed(Stretches stretches) =>
                new(stretches.Select(each => new Stretch((each.StartSeconds - from) / speed, (each.EndSeconds - from) / speed)));
            records.Add(new(excerpt.RateHz, excerpt.Millivolts, Retimed(fast), Retimed(unknown)));
        }

        return records;
    }

    /// <summary>
    /// Tremor, shivering and brushing the teeth look like flutter, except that the beats go on through them.
    /// So the same kind of wave is added to a wearer's ECG, or else takes its place.
    /// </summary>
    private static List<TachyarrhythmiaRecord> WithTremor(string path, Random random)
    {
        var whole = TrainingRecord.Read(path, "0", ReferenceBeats.Read(path));
        List<TachyarrhythmiaRecord> records = [];
        for (int i = 0; i < TremorsPerRecord; i++)
        {
            TrainingRecord excerpt = whole.Slice(random.Between(0, TremorWithinSeconds), ExcerptSeconds);
            double[] mv = excerpt.Millivolts;
            double qrsMv = Augmentation.QrsHeightMv(mv, excerpt.RateHz, excerpt.Reference.Beats.Select(beat => beat.Sample));
            bool isFlutter = i == 0;
            double heightMv = qrsMv * (isFlutter ? random.Spread(0.1, 1.2) : random.Between(0.1, 0.4));
            (double hz, double chaos) = (random.Between(3.5, 7.5), random.Between(0, 2.5));
            int onset = mv.Length / 3;
            for (int sample = onset; sample < mv.Length; sample++)
            {
                double time = (sample - onset) / excerpt.RateHz;
                double phase = (Math.Tau * hz * time) + (chaos * Math.Sin(2.6 * time));
                double wave = (1 + (0.3 * Math.Sin(1.7 * time))) * Math.Sin(phase);
                mv[sample] = (isFlutter ? mv[onset - 1] : mv[sample]) + (heightMv * wave);
            }

            TachyarrhythmiaRecord record = OfBeats(excerpt);
            records.Add(isFlutter ? record with { Fast = new(new Stretch(onset / excerpt.RateHz, excerpt.Seconds)) } : record);
        }

        return records;
    }

    /// <summary>Ventricular beats in a row are fast at 120 bpm or more, and settle nothing when slower.</summary>
    private static TachyarrhythmiaRecord OfBeats(TrainingRecord record)
    {
        IReadOnlyList<ReferenceBeat> beats = record.Reference.Beats;
        Stretch[] intervals =
        [
            .. beats.Zip(beats.Skip(1))
                .Where(pair => pair.First.Class == BeatClass.Ventricular && pair.Second.Class == BeatClass.Ventricular)
                .Select(pair => new Stretch(pair.First.Sample / record.RateHz, pair.Second.Sample / record.RateHz)),
        ];
        IEnumerable<Stretch> flutter =
            record.Reference.Unscored.Select(each => new Stretch(each.First / record.RateHz, each.Last / record.RateHz));
        return new(
            record.RateHz,
            record.Millivolts,
            new Stretches(intervals.Where(interval => interval.Seconds <= 0.5)),
            new Stretches(intervals.Concat(flutter)));
    }

    /// <summary>Tachycardias from the very start, wide and narrow, and wide ones that begin later.</summary>
    private static TachyarrhythmiaRecord Synthetic(Random random)
    {
        var ecg = new SyntheticEcg
        {
            Seconds = 20,
            RateHz = random.OneOf(Augmentation.RatesHz),
            Seed = random.Next(),
            QrsMv = random.Spread(0.5, 3),
            Shape = random.OneOf(Enum.GetValues<QrsShape>()),
            Curve = random.OneOf(Enum.GetValues<WaveCurve>()),
            TMv = random.Between(-0.2, 0.4),
            MuscleMv = random.OneOf(0, 0.01, 0.03),
        };
        ecg = random.Next(3) == 0
            ? ecg with { Bpm = random.Between(125, 300), QrsMs = random.Between(60, 105) }
            : (ecg with { QrsMs = random.OneOf(90, random.Between(160, 230)) })
                .WithRun('V', random.OneOf(0, 8), ecg.Seconds, random.Between(130, 260));
        return OfBeats(TrainingRecord.Of(ecg));
    }
}
