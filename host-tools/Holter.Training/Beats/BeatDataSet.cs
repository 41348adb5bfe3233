using Holter.Datasets;
using Holter.Formats;
using Holter.Scoring;

namespace Holter.Training.Beats;

/// <summary>
/// The records of the beat models: the training side of each database, as recorded and augmented, and synthetic extremes.
/// </summary>
internal sealed class BeatDataSet
{
    private const int ExcerptsPerRecord = 16;
    private const double ExcerptSeconds = 75;
    private const float NoisyWeight = 0.6f;
    private const float SecondLeadWeight = 0.6f;
    private const int LudbLeadsPerRecord = 6;
    private const int SyntheticCount = 900;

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

    private List<TrainingRecord> Holter(string path, Random random)
    {
        var reference = ReferenceBeats.Read(path);
        TrainingRecord Lead(string lead) =>
            TrainingRecord.Read(path, lead, reference).Slice(0, DataSplits.NsrdbSamples / reference.RateHz);

        // The second lead adds shapes, but some of the annotated beats cannot be seen in it.
        List<TrainingRecord> records = [Lead("0"), Lead("1") with { Weight = SecondLeadWeight }];
        for (int i = 0; i < ExcerptsPerRecord; i++)
        {
            TrainingRecord whole = records[i % 4 == 3 ? 1 : 0];
            TrainingRecord excerpt = whole.Slice(random.Between(0, whole.Seconds - ExcerptSeconds), ExcerptSeconds)
                .Resampled(random.OneOf(Augmentation.RatesHz), speed: random.Spread(0.8, 1.4));
            records.Add(Augmented(excerpt, DataSplits.MayTakeNoise(Path.GetFileName(path)), random));
        }

        return records;
    }

    /// <summary>Of twelve excerpts eight get recorded noise, three another disturbance, and one none.</summary>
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
            case > 3 when mayTakeNoise:
                record.Augment(random).AddStressNoise(_noise);
                return record with { Weight = record.Weight * NoisyWeight };
            default:
                return record;
        }
    }
}
