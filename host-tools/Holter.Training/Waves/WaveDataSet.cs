using Holter.Scoring.Waves;
using Holter.Signals;

namespace Holter.Training.Waves;

/// <summary>
/// The records of the wave models: every lead of LUDB's training side and of qtdb, as recorded and varied; recordings that
/// teach only whether there is a P wave; and synthetic strips.
/// </summary>
internal sealed class WaveDataSet
{
    private const int VariantsPerLead = 2;
    private const int SyntheticCount = 1200;
    private const int JunctionalCount = 200;

    // A chest strap or a Holter's first channel is nearer to lead II than to any other.
    private const int StandardLeadEmphasis = 4;

    // Of all the annotated records only those of qtdb are Holter tapes.
    private const float QtWeight = 3;
    private const float AtrialWeight = 0.7f;
    private const float VariantWeight = 0.5f;
    private const float SyntheticWeight = 0.75f;
    private const float JunctionalWeight = 0.3f;

    private WaveDataSet(TrainingRun run)
    {
        var variants = new WaveVariants(run.Noise);
        IEnumerable<LudbRecord> ludb = LudbRecord.In(run.Database("ludb")).Where(record => !record.IsTest);
        IEnumerable<WaveRecord> qtLeads = [.. run.Records("qtdb").SelectMany(QtRecords.Leads)];
        Records =
        [
            .. run.Map(ludb, (source, random) => Leads(source, variants, random).ToList()).SelectMany(records => records),
            .. qtLeads.Select(lead => lead with { Weight = QtWeight }),
            .. run.Map(qtLeads, (lead, random) => variants.Rerecorded(lead, random) with { Weight = QtWeight * VariantWeight }),
            .. new AtrialRecords(run).Read().Select(record => record with { Weight = AtrialWeight }),
            .. run.Map(
                Enumerable.Range(0, SyntheticCount),
                (_, random) => SyntheticWaveRecords.Next(random) with { Weight = SyntheticWeight, QrsEmphasis = 2 }),
            .. run.Map(
                Enumerable.Range(0, JunctionalCount),
                (_, random) => SyntheticWaveRecords.Junctional(random) with { Weight = JunctionalWeight }),
        ];
    }

    public IReadOnlyList<WaveRecord> Records { get; }

    /// <summary>It is built once, for all the models of a run.</summary>
    public static WaveDataSet Of(TrainingRun run) => run.Shared(() =>
    {
        run.Report("reading and augmenting the training records");
        return new WaveDataSet(run);
    });

    private static IEnumerable<WaveRecord> Leads(LudbRecord source, WaveVariants variants, Random random)
    {
        foreach (string lead in source.AnnotatedLeads)
        {
            using IRecording recording = source.Open(lead);
            var record = new WaveRecord(source.Name, lead, recording.Info.RateHz, recording.ReadAll(), source.Waves(lead));
            if (record.Truth.Qrs.Count < 2)
            {
                continue;
            }

            int emphasis = lead == LudbRecord.StandardLead ? StandardLeadEmphasis : 1;
            yield return record with { Weight = emphasis };
            for (int i = 0; i < emphasis * VariantsPerLead; i++)
            {
                yield return variants.Varied(record, random) with { Weight = VariantWeight };
            }
        }
    }
}
