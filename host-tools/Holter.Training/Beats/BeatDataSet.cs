using Holter.Datasets;
using Holter.Formats;
using Holter.Formats.Wfdb;
using Holter.Scoring;
using Holter.Signals;

namespace Holter.Training.Beats;

/// <summary>
/// The records of the beat models: the training side of each database, as recorded and disturbed, and synthetic extremes.
/// </summary>
internal sealed class BeatDataSet
{
    private const int ExcerptsPerRecord = 25;
    private const float NoisyWeight = 0.6f;
    private const float SecondLeadWeight = 0.6f;
    private const double NsrdbSeconds = 7800;
    private const double ExcerptSeconds = 75;
    private const int LudbLeadsPerRecord = 6;
    private const int SyntheticCount = 450;

    private static readonly double[] RatesHz = [125, 200, 250, 250, 250, 250, 360, 500, 1000];

    private readonly Func<string, string> _database;
    private readonly Random _random;
    private readonly Disturbances _disturb;

    /// <param name="database">Gives the folder of a database.</param>
    public BeatDataSet(Func<string, string> database, int seed)
    {
        _database = database;
        _random = new Random(seed);
        string[] noises = ["em", "ma", "bw"];
        _disturb = new Disturbances([.. noises.Select(ReadNoise)], _random);
    }

    public IReadOnlyList<TrainingRecord> Records()
    {
        var synthetic = new SyntheticRecords(_disturb, _random);
        var sketched = new SketchedRecords(_disturb, _random);
        return
        [
            .. Holters("mitdb"), .. Holters("svdb"), .. Holters("nsrdb", NsrdbSeconds), .. RestingLeads(),
            .. Enumerable.Range(0, SyntheticCount).Select(_ => synthetic.Next(_random.OneOf(RatesHz))),
            .. Enumerable.Range(0, SyntheticCount).Select(_ => sketched.Next(_random.OneOf(RatesHz))),
        ];
    }

    private static TrainingRecord Read(string path, string lead, ReferenceBeats reference)
    {
        using IRecording recording = Recording.Open(path, new InputOptions(lead));
        return new TrainingRecord(recording.Info.RateHz, recording.ReadAll(), reference);
    }

    private TrainingRecord ReadNoise(string record) =>
        Read(Path.Combine(_database("nstdb"), record), DataSplits.TrainingNoiseLead, new ReferenceBeats(1, []));

    private IEnumerable<string> TrainingRecords(string database) =>
        WfdbHeader.RecordsIn(_database(database))
            .Where(path => DataSplits.IsTraining(database, Path.GetFileNameWithoutExtension(path)));

    private IEnumerable<TrainingRecord> Holters(string database, double seconds = 3600)
    {
        foreach (string path in TrainingRecords(database))
        {
            var reference = ReferenceBeats.Read(path);
            TrainingRecord first = Read(path, "0", reference).Slice(0, seconds);
            yield return first;

            // The second lead adds shapes, but some of the annotated beats cannot be seen in it.
            TrainingRecord second = Read(path, "1", reference).Slice(0, seconds) with { Weight = SecondLeadWeight };
            yield return second;

            for (int i = 0; i < ExcerptsPerRecord; i++)
            {
                TrainingRecord whole = i % 5 == 4 ? second : first;
                bool mayTakeNoise = DataSplits.MayTakeNoise(Path.GetFileNameWithoutExtension(path));
                TrainingRecord excerpt = whole.Slice(_random.Between(0, whole.Seconds - ExcerptSeconds), ExcerptSeconds);
                yield return Disturbed(excerpt, mayTakeNoise);
            }
        }
    }

    private TrainingRecord Disturbed(TrainingRecord excerpt, bool mayTakeNoise)
    {
        TrainingRecord record = excerpt.Resampled(_random.OneOf(RatesHz), _random.Spread(0.8, 1.4));

        // Of twelve excerpts eight get recorded noise, three another disturbance, and one none.
        switch (_random.Next(12))
        {
            case 0:
                _disturb.AddGainSteps(record);
                return record;
            case 1:
                return _disturb.WithBurst(record);
            case 2:
                _disturb.AddSteps(record);
                return record;
            case > 3 when mayTakeNoise:
                _disturb.AddRecordedNoise(record);
                return record with { Weight = record.Weight * NoisyWeight };
            default:
                return record;
        }
    }

    private IEnumerable<TrainingRecord> RestingLeads()
    {
        foreach (string path in TrainingRecords("ludb"))
        {
            string[] leads = [.. Recording.Leads(path)];
            _random.Shuffle(leads);
            foreach (string lead in leads.Take(LudbLeadsPerRecord))
            {
                TrainingRecord record = Read(path, lead, ReferenceBeats.Read(path, lead).WithUnscoredEnds());
                yield return record.Resampled(_random.OneOf(RatesHz)) with { HasLabels = false };
            }
        }
    }
}
