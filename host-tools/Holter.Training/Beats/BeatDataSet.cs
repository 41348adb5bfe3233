using Holter.Datasets;
using Holter.Formats;
using Holter.Scoring;

namespace Holter.Training.Beats;

/// <summary>
/// The records of the beat models: the training side of each database, as recorded and augmented, and synthetic extremes.
/// </summary>
internal sealed class BeatDataSet
{
    private const int ExcerptsPerRecord = 32;
    private const int MostVentricularExcerptsPerRecord = 4;
    private const double ExcerptSeconds = 75;
    private const double LongestSeconds = 3600;
    private const float NoisyWeight = 0.6f;
    private const float SecondLeadWeight = 0.6f;
    private const int LudbLeadsPerRecord = 6;
    private const int SyntheticCount = 1800;

    private readonly TrainingNoise _noise;

    private BeatDataSet(TrainingRun run)
    {
        _noise = run.Noise;
        Records =
        [
            .. run.Map(run.Records("mitdb", "svdb", "nsrdb"), Holter).SelectMany(records => records),
            .. run.Map(run.Records("ludb"), RestingLeads).SelectMany(records => records),
            .. run.Map(Enumerable.Range(0, SyntheticCount), (_, random) => SyntheticRecords.Next(_noise, random)),
        ];
    }

    public IReadOnlyList<TrainingRecord> Records { get; }

    /// <summary>It is built once, for all the models of a run.</summary>
    public static BeatDataSet Of(TrainingRun run) => run.Shared(() =>
    {
        run.Report("reading and augmenting the training records");
        return new BeatDataSet(run);
    });

    private static TrainingRecord[] RestingLeads(string path, Random random)
    {
        string[] leads = [.. Recording.Leads(path)];
        random.Shuffle(leads);
        return
        [
            .. leads.Take(LudbLeadsPerRecord)
                .Select(lead => TrainingRecord.Read(path, lead, ReferenceBeats.Read(path, lead).WithUnscoredEnds()))
                .Select(record => record.Resampled(random.OneOf(Augmentation.RatesHz)) with { HasLabels = false }),
        ];
    }

    private static long[] SamplesOf(TrainingRecord record, bool ventricular) =>
        [.. record.Reference.Beats.Where(beat => beat.Class == BeatClass.Ventricular == ventricular).Select(beat => beat.Sample)];

    /// <summary>A stretch at another rate and speed, from a given time or a random one.</summary>
    private static TrainingRecord Excerpt(TrainingRecord whole, Random random, double? fromSeconds = null) =>
        whole.Slice(fromSeconds ?? random.Between(0, whole.Seconds - ExcerptSeconds), ExcerptSeconds)
            .Resampled(random.OneOf(Augmentation.RatesHz), speed: random.Spread(0.8, 1.4));

    /// <summary>In another lead the QRS complex may be no taller than the P and T waves.</summary>
    private static TrainingRecord WithSmallQrs(TrainingRecord whole, Random random)
    {
        TrainingRecord excerpt = Excerpt(whole, random);
        excerpt.Augment(random).ScaleBeats(SamplesOf(excerpt, ventricular: false), random.Spread(0.1, 0.4), afterSeconds: 0.11);
        return excerpt with { Weight = 1, HasLabels = false };
    }

    /// <summary>In another lead a ventricular beat may tower over the others, or hardly show.</summary>
    private static TrainingRecord WithScaledVentricularBeats(TrainingRecord whole, long aroundSample, Random random)
    {
        TrainingRecord excerpt = Excerpt(whole, random, Math.Max(0, (aroundSample / whole.RateHz) - (0.7 * ExcerptSeconds)));
        double gain = random.Next(3) == 0 ? random.Spread(0.3, 0.7) : random.Spread(1.5, 5);
        excerpt.Augment(random).ScaleBeats(SamplesOf(excerpt, ventricular: true), gain, afterSeconds: 0.36);
        return excerpt with { Weight = 1, HasLabels = false };
    }

    private TrainingRecord[] Holter(string path, Random random)
    {
        var reference = ReferenceBeats.Read(path);
        TrainingRecord Lead(string lead) => TrainingRecord.Read(path, lead, reference).Slice(0, LongestSeconds);

        // The second lead adds shapes, but some of the annotated beats cannot be seen in it.
        TrainingRecord[] leads = [Lead("0"), Lead("1") with { Weight = SecondLeadWeight }];
        bool mayTakeNoise = DataSplits.MayTakeNoise(Path.GetFileName(path));
        long[] ventricular = SamplesOf(leads[0], ventricular: true);
        return
        [
            .. leads,
            .. Enumerable.Range(0, ExcerptsPerRecord)
                .Select(i => Augmented(Excerpt(leads[i % 4 == 3 ? 1 : 0], random), mayTakeNoise, random)),
            .. leads.Select(lead => WithSmallQrs(lead, random)),
            .. Enumerable.Range(0, Math.Min(ventricular.Length / 4, MostVentricularExcerptsPerRecord))
                .Select(i => WithScaledVentricularBeats(leads[i % 2], random.OneOf(ventricular), random)),
        ];
    }

    /// <summary>Of twelve excerpts six get recorded noise, two pulses of motion, three another disturbance, one none.</summary>
    private TrainingRecord Augmented(TrainingRecord record, bool mayTakeNoise, Random random)
    {
        switch (random.Next(12))
        {
            case 0:
                record.Augment(random).AddGainSteps();
                return record;
            case 1:
                return record.WithBurst(random);
            case 2:
                record.Augment(random).AddBaselineSteps();
                return record;
            case 4 or 5 when mayTakeNoise:
                record.Augment(random).AddMotionPulses(_noise);
                return record with { Weight = record.Weight * NoisyWeight };
            case > 3 when mayTakeNoise:
                record.Augment(random).AddStressNoise(_noise);
                return record with { Weight = record.Weight * NoisyWeight };
            default:
                return record;
        }
    }
}
