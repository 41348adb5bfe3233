using Holter.Datasets;
using Holter.Datasets.Synthetic;
using Holter.Scoring;
using Holter.Training.Beats;

namespace Holter.Training.Ventricular;

/// <summary>
/// The databases have few long ventricular runs, and fewer changes of shape that are none. These records supply both, so that
/// the ventricular model does not take every row of unfamiliar beats for the one or for the other.
/// </summary>
internal static class RunRecords
{
    private const int RunsPerLead = 4;
    private const int SyntheticCount = 300;
    private const double BeforeSeconds = 25;
    private const double AfterSeconds = 20;

    // A beat is cut out this long before its mark.
    private const double CutSeconds = 0.12;

    public static IEnumerable<TrainingRecord> All(TrainingRun run) => run.Shared(() => new Built(
    [
        .. run.Map(run.Records("mitdb", "svdb"), FromHolter).SelectMany(records => records),
        .. run.Map(Enumerable.Range(0, SyntheticCount), (_, random) => ChangeOfConduction(random)),
        .. run.Map(Enumerable.Range(0, SyntheticCount), (_, random) => TakeOver(random)),
    ])).Records;

    private static List<TrainingRecord> FromHolter(string path, Random random)
    {
        var reference = ReferenceBeats.Read(path);
        TrainingRecord[] leads = [TrainingRecord.Read(path, "0", reference), TrainingRecord.Read(path, "1", reference)];
        List<TrainingRecord> records = [];
        for (int lead = 0; lead < leads.Length; lead++)
        {
            // The other lead stands for another posture, and the same lead upside down for swapped electrodes.
            double from = random.Between(0, leads[lead].Seconds - BeforeSeconds - AfterSeconds);
            TrainingRecord Excerpt(int index) => leads[index].Slice(from, BeforeSeconds + AfterSeconds);
            records.Add(Joined(Excerpt(lead), Excerpt(random.Next(3) == 0 ? lead : 1 - lead), sign: -1));
            records.Add(Joined(Excerpt(lead), Excerpt(1 - lead), sign: 1));
            records.AddRange(Runs(leads[lead], random));
            records.Add(NarrowRun(leads[lead], random));
        }

        return records;
    }

    /// <summary>A bundle-branch block that comes or goes, with no change of rhythm or with 2:1 block.</summary>
    private static TrainingRecord ChangeOfConduction(Random random)
    {
        var narrow = new SyntheticEcg
        {
            Seconds = BeforeSeconds + AfterSeconds,
            Seed = random.Next(),
            Bpm = random.Between(45, 125),
            QrsMv = random.Spread(0.6, 2),
            Variability = random.OneOf(0, 0.02, 0.05),
            MuscleMv = random.OneOf(0, 0.01, 0.02),
        };
        SyntheticEcg wide = narrow with
        {
            QrsMs = random.Between(125, 180),
            QrsMv = narrow.QrsMv * random.Between(0.7, 1.6),
            Shape = random.OneOf(Enum.GetValues<QrsShape>()),
            TMv = random.Between(-0.5, 0.5),
        };
        if (random.Next(3) == 0)
        {
            // At half the rate the bundle has time to recover.
            var conducted = TrainingRecord.Of(wide with { Seconds = 4 * BeforeSeconds });
            var blocked = TrainingRecord.Of(narrow with { Seconds = 4 * BeforeSeconds, Labels = "NP" });
            return Joined(Joined(conducted, blocked, sign: 1), conducted, sign: 1, atSeconds: 3 * BeforeSeconds);
        }

        return random.Next(4) == 0
            ? Joined(TrainingRecord.Of(wide), TrainingRecord.Of(narrow), sign: 1)
            : Joined(TrainingRecord.Of(narrow), TrainingRecord.Of(wide), sign: 1);
    }

    /// <summary>A ventricular rhythm that escapes when the sinus node fails, or any rhythm that outruns it.</summary>
    private static TrainingRecord TakeOver(Random random)
    {
        var ecg = new SyntheticEcg
        {
            Seconds = BeforeSeconds + AfterSeconds,
            RateHz = random.OneOf(Augmentation.RatesHz),
            Seed = random.Next(),
            Bpm = random.Between(62, 95),
            Shape = random.OneOf(Enum.GetValues<QrsShape>()),
            VentricularGain = random.Sign() * random.Between(0.8, 2),
            Variability = random.OneOf(0, 0.02, 0.05),
            MuscleMv = random.OneOf(0, 0.01, 0.02),
        };
        (char label, double bpm) = random.OneOf(
            ('V', random.Between(30, 50)), ('V', ecg.Bpm * random.Between(1.2, 2.4)), ('S', random.Between(140, 230)));
        return TrainingRecord.Of(ecg.WithRun(label, random.Between(8, 15), ecg.Seconds - 5, bpm));
    }

    /// <summary>Goes over from one view of the same beats to another, between two of them.</summary>
    private static TrainingRecord Joined(TrainingRecord first, TrainingRecord second, int sign, double atSeconds = BeforeSeconds)
    {
        long[] around = [.. first.Reference.Beats.Select(beat => beat.Sample).Where(at => at > atSeconds * first.RateHz)];
        int cut = (int)(around[0] + (0.6 * (around[1] - around[0])));
        double offset = first.Millivolts[cut] - (sign * second.Millivolts[cut]);
        ReferenceBeat[] beats =
        [
            .. first.Reference.Beats.Where(beat => beat.Sample < cut),
            .. second.Reference.Beats.Where(beat => beat.Sample >= cut),
        ];
        return new TrainingRecord(
            first.RateHz,
            [.. first.Millivolts[..cut], .. second.Millivolts[cut..].Select(mv => (sign * mv) + offset)],
            first.Reference with { Beats = beats });
    }

    /// <summary>Repeats some of a wearer's premature ventricular beats, at their coupling interval or faster.</summary>
    private static IEnumerable<TrainingRecord> Runs(TrainingRecord whole, Random random)
    {
        IReadOnlyList<ReferenceBeat> beats = whole.Reference.Beats;
        int[] premature =
        [
            .. Enumerable.Range(2, beats.Count - 3).Where(i => beats[i].Class == BeatClass.Ventricular
                && beats[i - 1].Class == BeatClass.Normal && beats[i].Sample > BeforeSeconds * whole.RateHz
                && beats[i].Sample - beats[i - 1].Sample < 0.8 * (beats[i - 1].Sample - beats[i - 2].Sample)),
        ];
        random.Shuffle(premature);
        foreach (int i in premature.Take(RunsPerLead))
        {
            double coupling = (beats[i].Sample - beats[i - 1].Sample) * random.Between(0.7, 1.05);
            int cycle = (int)Math.Min(Math.Max(coupling, 0.3 * whole.RateHz), beats[i + 1].Sample - beats[i].Sample);
            yield return Repeated(whole, beats[i], cycle, random);
        }
    }

    /// <summary>Repeats a normal beat as fast as a supraventricular tachycardia would.</summary>
    private static TrainingRecord NarrowRun(TrainingRecord whole, Random random)
    {
        ReferenceBeat beat = random.OneOf([.. whole.Reference.Beats.SkipLast(30)
            .Where(each => each.Class != BeatClass.Ventricular && each.Sample > BeforeSeconds * whole.RateHz)]);
        return Repeated(whole, beat, cycle: (int)(random.Between(0.3, 0.45) * whole.RateHz), random);
    }

    private static TrainingRecord Repeated(TrainingRecord whole, ReferenceBeat repeated, int cycle, Random random)
    {
        TrainingRecord excerpt = whole.Slice((repeated.Sample / whole.RateHz) - BeforeSeconds, BeforeSeconds + 5);
        int copies = (int)random.Spread(2, 60);
        double[] mv = excerpt.Millivolts;
        int cut = (int)((BeforeSeconds - CutSeconds) * excerpt.RateHz);
        double[] piece = [.. Enumerable.Range(0, cycle).Select(i => mv[cut + i] - ((mv[cut + cycle] - mv[cut]) * i / cycle))];
        ReferenceBeat[] later = [.. excerpt.Reference.Beats.Where(beat => beat.Sample >= cut)];
        ReferenceBeat[] beats =
        [
            .. excerpt.Reference.Beats.Where(beat => beat.Sample < cut),
            .. Enumerable.Range(0, copies).Select(copy => later[0] with { Sample = later[0].Sample + (copy * cycle) }),
            .. later.Select(beat => beat with { Sample = beat.Sample + (copies * cycle) }),
        ];
        return new TrainingRecord(
            excerpt.RateHz,
            [.. mv[..cut], .. Enumerable.Repeat(piece, copies).SelectMany(samples => samples), .. mv[cut..]],
            new ReferenceBeats(excerpt.RateHz, beats));
    }

    private sealed record Built(TrainingRecord[] Records);
}
