using CsCheck;
using Holter.Analysis;
using Holter.Datasets.Synthetic;
using Holter.Signals;
using Holter.Tests.Analysis;
using NanoHolter.Analysis;

namespace Holter.Tests.Rhythm;

/// <summary>Atrial rhythms from the waveform, for a range of hearts and sampling rates.</summary>
[TestClass]
public sealed class AtrialRhythmTests
{
    private const EpisodeKind Af = EpisodeKind.AtrialFibrillation;

    private static readonly Gen<SyntheticEcg> Hearts = Gen.Select(
        Gen.Int[1, 10_000], Gen.Int[55, 95], Gen.Int[128, 500], Gen.Enum<QrsShape>(),
        (seed, bpm, rateHz, shape) =>
            new SyntheticEcg { Seed = seed, Bpm = bpm, RateHz = rateHz, Shape = shape, Variability = 0.02, MuscleMv = 0.008 });

    [TestMethod]
    public void FibrillationBetweenSinusRhythmsIsOneEpisodeWithNoSBeatOrPWave() => Hearts.SampleSeeded(12, heart =>
    {
        var outcome = Outcome.Of(Joined(TestSignal.Of(heart), Fibrillation(heart with { Seconds = 90 }), TestSignal.Of(heart)));

        EpisodeEvent episode = outcome.Episodes.Single(each => each.Kind == Af);
        Assert.AreEqual(60, episode.Seconds, 10);
        Assert.AreEqual(150, episode.EndSeconds, 10);
        Assert.IsLessThan(60 + 45, episode.ReportedSeconds!.Value);
        Assert.IsEmpty(outcome.BeatsBetween(episode.ReportedSeconds.Value, 150)
            .Where(beat => beat.Label == BeatLabel.Supraventricular || beat.Waves.PPeak is not null));
        Assert.IsTrue(outcome.BeatsBetween(180, 208).All(beat => beat.Waves.PPeak is not null));
    });

    [TestMethod]
    public void FibrillationIsFoundInAShortStrip() => Gen.Select(Hearts, Gen.Int[9, 30]).SampleSeeded(20, sample =>
    {
        (SyntheticEcg heart, int seconds) = sample;

        var outcome = Outcome.Of(Fibrillation(heart with { Seconds = seconds }));

        Assert.IsGreaterThan(seconds / 2.0, outcome.Episodes.Single(each => each.Kind == Af).DurationSeconds);
    });

    [TestMethod]
    public void FibrillationIsFoundWithoutWaves() => Hearts.SampleSeeded(8, heart =>
    {
        IEnumerable<BeatRow> beats = Fibrillation(heart with { Seconds = 120 }).BeatSeconds.Select(time => new BeatRow(time));

        Assert.IsGreaterThan(100, RhythmStage.Events(beats).Episodes().Single(each => each.Kind == Af).DurationSeconds);
    });

    [TestMethod]
    public void SlowOrMildFibrillationIsAnnouncedWithin45SecondsOfItsStart() =>
        Gen.Select(Gen.Int[1, 10_000], Gen.Int[35, 70], Gen.Double[0.25, 0.4]).SampleSeeded(40, sample =>
        {
            (int seed, int bpm, double spread) = sample;
            var random = new Random(seed);
            double[] times = Times(600, time => 60.0 / bpm * (1 + (time < 60 ? 0 : spread * ((2 * random.NextDouble()) - 1))));

            EpisodeEvent[] found =
                [.. RhythmStage.Events(times.Select(time => new BeatRow(time))).Episodes().Where(each => each.Kind == Af)];

            Assert.IsNotEmpty(found);
            Assert.IsLessThan(45, found.Max(episode => episode.ReportedSeconds!.Value - episode.Seconds));
        });

    [TestMethod]
    public void AWideSinusArrhythmiaIsNeitherFibrillationNorEctopy() =>
        Gen.Select(Hearts, Gen.Double[0.1, 0.23], Gen.Double[4.5, 8]).SampleSeeded(20, sample =>
        {
            (SyntheticEcg heart, double swing, double beatsPerBreath) = sample;
            double cycle = 60 / heart.Bpm;
            double[] times = Times(120, time => cycle * (1 + (swing * Math.Sin(Math.Tau * time / (beatsPerBreath * cycle)))));

            var outcome = Outcome.Of(TestSignal.Of(heart with { Seconds = 120, BeatSeconds = times }));

            Assert.IsEmpty(outcome.Episodes.Where(each => each.Kind is Af or EpisodeKind.SupraventricularTachycardia));

            // The labeller needs a few breaths to learn how far the intervals scatter.
            IEnumerable<BeatRow> ectopic = outcome.BeatsBetween(20, 120).Where(beat => beat.Label != BeatLabel.Normal);
            Assert.AreEqual("", string.Join(" ", ectopic.Select(beat => $"{beat.Label} at {beat.TimeSeconds:F1}")));
        });

    [TestMethod]
    [DataRow("NS", 0)]
    [DataRow("NNS", 0)]
    [DataRow("NV", 0)]
    [DataRow("N", 0.4)]
    public void FrequentEctopyIsNoFibrillation(string labels, double atrialShare) => Hearts.SampleSeeded(5, heart =>
    {
        SyntheticEcg ecg = heart with { Seconds = 120, Labels = labels, AtrialShare = atrialShare };

        var outcome = Outcome.Of(TestSignal.Of(ecg));

        int Ectopic(IEnumerable<BeatRow> beats) =>
            beats.Count(beat => beat.TimeSeconds > 30 && beat.Label == BeatLabel.Supraventricular);
        Assert.IsEmpty(outcome.Episodes.Where(each => each.Kind == Af));
        Assert.AreEqual(Ectopic(ecg.Truth()), Ectopic(outcome.Beats), 3);
    });

    [TestMethod]
    public void AnSvtIsOneEpisodeHoweverLongItLasts() =>
        Gen.Select(Hearts, Gen.Int[150, 210], Gen.Int[2, 12].Select(root => root * root)).SampleSeeded(12, sample =>
        {
            (SyntheticEcg heart, int bpm, int seconds) = sample;
            SyntheticEcg ecg = heart with { Seconds = 60 + seconds };

            var outcome = Outcome.Of(TestSignal.Of(ecg.WithRun('S', 30, 30 + seconds, bpm)));

            EpisodeEvent[] found = [.. outcome.Episodes.Where(each => each.Kind == EpisodeKind.SupraventricularTachycardia)];
            string labels = string.Concat(outcome.Beats.Select(beat => $"{beat.Label}"[0]));
            Assert.HasCount(1, found, labels);
            EpisodeEvent episode = found[0];
            Assert.AreEqual(30, episode.Seconds, 1.5);
            Assert.AreEqual(30 + seconds, episode.EndSeconds, 1.5, labels);
            Assert.AreEqual(bpm, episode.MeanBpm!.Value, 2);
            Assert.IsEmpty(outcome.Episodes.Where(each => each.Kind == Af));
        });

    [TestMethod]
    public void TheBeatsAfterADroppedOneAreNotEctopic() => Hearts.SampleSeeded(8, heart =>
    {
        var outcome = Outcome.Of(TestSignal.Of(heart with { Labels = "NNNNNNNNNNPNNNNNPNPN" }));

        Assert.IsEmpty(outcome.Beats.Where(beat => beat.Label == BeatLabel.Supraventricular));
        Assert.IsEmpty(outcome.Episodes.Where(each => each.Kind == Af));
    });

    [TestMethod]
    public void TheEndOfALastingTwoToOneBlockIsNoEctopy() => Gen.Select(Hearts, Gen.Int[2, 80]).SampleSeeded(20, sample =>
    {
        (SyntheticEcg heart, int droppedBeats) = sample;
        string labels = new string('N', 40) + string.Concat(Enumerable.Repeat("PN", droppedBeats));

        var outcome = Outcome.Of(TestSignal.Of(heart with { Seconds = 300, Bpm = Math.Min(heart.Bpm, 85), Labels = labels }));

        // A blocked P wave may be reported as a doubtful beat, which is then early.
        Assert.IsEmpty(outcome.Beats.Where(beat => beat is { Label: BeatLabel.Supraventricular, IsGood: true }));
    });

    [TestMethod]
    public void ATwoToOneBlockIsSeenAtHalfTheRate() => Hearts.SampleSeeded(20, heart =>
    {
        string labels = new string('N', 30) + string.Concat(Enumerable.Repeat("PN", 200));
        SyntheticEcg ecg = heart with { Seconds = 150, Labels = labels };

        // The first blocked P waves come before the slower rate is known, and may pass for doubtful beats.
        Outcome.Of(TestSignal.Of(ecg)).AssertEveryBeat(fromSeconds: 60, toSeconds: 148);
    });

    [TestMethod]
    public void TheSinusBeatAfterAnInterpolatedVentricularOneIsNotEctopic() => Hearts.SampleSeeded(8, heart =>
    {
        const string Labels = "NNNNNNNNNVN";
        double cycle = 60 / Math.Min(heart.Bpm, 65);
        int beat = 0;
        double[] times = Times(90, _ => cycle * (Labels[beat++ % Labels.Length], Labels[beat % Labels.Length]) switch
        {
            (_, 'V') => 0.5,
            ('V', _) => 0.6,
            _ => 1,
        });

        var outcome = Outcome.Of(TestSignal.Of(heart with { Seconds = 90, Labels = Labels, BeatSeconds = times }));

        Assert.IsNotEmpty(outcome.Beats.Where(each => each.Label == BeatLabel.Ventricular));
        Assert.IsEmpty(outcome.BeatsBetween(20, 90).Where(each => each.Label == BeatLabel.Supraventricular));
    });

    [TestMethod]
    public void TheSinusTachycardiaOfEffortIsNoSvt() => Hearts.SampleSeeded(5, heart =>
    {
        double[] times = Times(120, time => 60 / (heart.Bpm + (2 * Math.Clamp(time - 30, 0, 40))));

        var outcome = Outcome.Of(TestSignal.Of(heart with { Seconds = 120, BeatSeconds = times }));

        Assert.AreEqual("Tachycardia", string.Join(" ", outcome.Episodes.Select(each => each.Kind)));
        Assert.AreEqual(120, outcome.Episodes.Single().EndSeconds, 1);
    });

    /// <summary>Independent intervals, and fibrillatory waves of a wandering 6 Hz in place of P waves.</summary>
    private static TestSignal Fibrillation(SyntheticEcg heart)
    {
        var random = new Random(heart.Seed);
        double[] times = Times(heart.Seconds, _ => 50 / heart.Bpm * (0.65 + (0.7 * random.NextDouble())));
        return TestSignal.Of(heart with { BeatSeconds = times, PMv = 0 })
            .Map((time, value) => value + (0.04 * Math.Sin((Math.Tau * 6 * time) + (3 * Math.Sin(1.7 * time)))));
    }

    private static double[] Times(double seconds, Func<double, double> intervalAfter)
    {
        var times = new List<double>();
        for (double time = 0.4; time < seconds - 0.3; time += intervalAfter(time))
        {
            times.Add(time);
        }

        return [.. times];
    }

    private static TestSignal Joined(params TestSignal[] parts) => parts.Aggregate((first, next) => first with
    {
        Millivolts = [.. first.Millivolts, .. next.Millivolts],
        BeatSeconds = [.. first.BeatSeconds, .. next.BeatSeconds.Select(time => time + first.Seconds)],
    });
}
