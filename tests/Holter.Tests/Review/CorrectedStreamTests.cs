using CsCheck;
using Holter.Analysis;
using Holter.Analysis.Corrections;
using Holter.Formats.Corrections;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Review;

[TestClass]
public sealed class CorrectedStreamTests
{
    private const EpisodeKind Vt = EpisodeKind.VentricularTachycardia;
    private const EpisodeKind Af = EpisodeKind.AtrialFibrillation;

    private static readonly double[] EachSecond = [.. Enumerable.Range(1, 59).Select(second => (double)second)];
    private static readonly double[] Burst = [30.5, 30.9, 31.3, 31.7];

    [TestMethod]
    public void RelabelledBeatsMakeARunAndUnmakeIt()
    {
        StreamEvent[] found = Found([.. EachSecond.Except([31, 32]), .. Burst]);
        var ventricular = new BeatsAt(BeatLabel.Ventricular, Burst);

        EpisodeEvent run = Assert.ContainsSingle(Of(Vt, Correct(found, ventricular)));
        Assert.AreEqual((30.5, 31.7, 4, 150), (run.Seconds, Math.Round(run.EndSeconds, 3), run.BeatCount, run.MeanBpm));
        Assert.IsEmpty(Of(Vt, Correct([.. Correct(found, ventricular)], new BeatsAt(BeatLabel.Normal, Burst))));
    }

    [TestMethod]
    public void DeletedBeatsLeaveAPauseWhichAddedBeatsEnd()
    {
        List<StreamEvent> deleted = Correct(Found(EachSecond), new NoBeatsAt([20, 21]));
        Assert.AreEqual(new Stretch(19, 22), Assert.ContainsSingle(Of(EpisodeKind.Pause, deleted)).Span);
        Assert.AreEqual(3000, deleted.Beats().Single(beat => beat.TimeSeconds == 22).RrMs);

        List<StreamEvent> added = Correct(Found([.. EachSecond.Except([20, 21])]), new BeatsAt(BeatLabel.Normal, [20, 21]));
        Assert.IsEmpty(added.Episodes());
        Assert.IsTrue(added.Beats().Skip(1).All(beat => beat is { RrMs: 1000, HasGoodInterval: true }));
    }

    [TestMethod]
    [DataRow(EpisodeKind.Pause)]
    [DataRow(EpisodeKind.VentricularFibrillation)]
    public void WhatOnlyTheWaveformShowedOutlastsAChangeOfTheBeatsBesideIt(EpisodeKind kind)
    {
        BeatRow[] beats = [.. EachSecond.Where(seconds => seconds is <= 20 or >= 32).Select(seconds => new BeatRow(seconds))];
        beats[20] = beats[20] with { HasGoodInterval = false };
        StreamEvent[] found = With(
            [.. RhythmStage.Events(beats, 0, 60).Where(next => next is not EpisodeEvent)], new EpisodeEvent(kind, 20, 32));

        List<StreamEvent> corrected = Correct(found, new BeatsAt(BeatLabel.Ventricular, [20, 32]));

        Assert.AreEqual(new Stretch(20, 32), Assert.ContainsSingle(Of(kind, corrected)).Span);
    }

    [TestMethod]
    public void AnEpisodeFarFromTheChangedBeatsIsLeftAsItWas()
    {
        var episode = new EpisodeEvent(Af, 5, 25) { BeatCount = 21, MeanBpm = 60, ReportedSeconds = 20 };

        List<StreamEvent> corrected = Correct(With(Found(EachSecond), episode), new BeatsAt(BeatLabel.Ventricular, [50]));

        Assert.AreEqual(episode, Assert.ContainsSingle(corrected.Episodes()));
    }

    [TestMethod]
    public void UnreadableTimeHasNoGoodBeatNoIntervalAndNoFinding()
    {
        StreamEvent[] found = Found([.. EachSecond.Except([25, 26, 27])]);

        List<StreamEvent> corrected = Correct(found, new EpisodeOver(EpisodeKind.Unreadable, 19.5, 30.5));

        Assert.AreEqual(EpisodeKind.Unreadable, Assert.ContainsSingle(corrected.Episodes()).Kind);
        Assert.IsTrue(corrected.Beats().All(beat => beat.IsGood == beat.TimeSeconds is < 20 or > 30));
        Assert.IsTrue(corrected.Beats().Skip(1).All(beat => beat.HasGoodInterval == beat.TimeSeconds is < 20 or > 31));
    }

    [TestMethod]
    public void CorrectionsHoldWhenANewModelFindsThingsALittleDifferently()
    {
        StreamEvent[] found = With(Found([.. EachSecond.Except([40]).Select(t => t + 0.04)]), new EpisodeEvent(Af, 4, 26));

        List<StreamEvent> corrected = Correct(
            found, new NoEpisodeOver(Af, 5, 25), new BeatsAt(BeatLabel.Ventricular, [40, 50]), new NoBeatsAt([59]));

        Assert.IsEmpty(Of(Af, corrected));
        Assert.HasCount(58, corrected.Beats());
        CollectionAssert.AreEqual(
            new[] { 40, 50.04 },
            corrected.Beats().Where(beat => beat.Label == BeatLabel.Ventricular).Select(beat => beat.TimeSeconds).ToArray());
    }

    [TestMethod]
    public void AMovedEpisodeIsCountedAgainAndAPartlyRejectedOneKeepsTheRest()
    {
        StreamEvent[] found = With(Found(EachSecond), new EpisodeEvent(Af, 5, 45));

        EpisodeEvent moved =
            Assert.ContainsSingle(Of(Af, Correct(found, new NoEpisodeOver(Af, 5, 45), new EpisodeOver(Af, 10, 20))));
        Assert.AreEqual((10, 20, 11, 60), (moved.Seconds, moved.EndSeconds, moved.BeatCount, moved.MeanBpm));
        CollectionAssert.AreEqual(
            new Stretch[] { new(5, 10), new(20, 45) },
            Of(Af, Correct(found, new NoEpisodeOver(Af, 10, 20))).Select(episode => episode.Span).ToArray());
    }

    [TestMethod]
    public void TheLastWordOnANoteOrAPinStands()
    {
        List<StreamEvent> corrected = Correct(
            Found(EachSecond), new NoteAt(5, "first"), new NoteAt(9, "gone"), new NoteAt(5, "second"), new NoteAt(9, ""),
            new PinAt(7, true), new PinAt(8, true), new PinAt(7, false));

        Assert.AreEqual(new NoteEvent(5, "second"), Assert.ContainsSingle(corrected.OfType<NoteEvent>()));
        Assert.AreEqual(new PinEvent(8), Assert.ContainsSingle(corrected.OfType<PinEvent>()));
    }

    [TestMethod]
    public void AnyCorrectionsLeaveBeatsAndEpisodesInOrder()
    {
        Gen<double> time = Gen.Int[-500, 6500].Select(centiseconds => centiseconds / 100.0);
        var span = Gen.Select(Gen.Enum<EpisodeKind>(), time, Gen.Int[0, 20]);
        Gen<Correction> correction = Gen.OneOf<Correction>(
            Gen.Select(Gen.Enum<BeatLabel>(), time.Array[1, 12], (label, times) => new BeatsAt(label, times)),
            time.Array[1, 40].Select(times => new NoBeatsAt(times)),
            span.Select((kind, start, seconds) => new EpisodeOver(kind, start, start + seconds)),
            span.Select((kind, start, seconds) => new NoEpisodeOver(kind, start, start + seconds)));

        correction.Array[1, 10].SampleSeeded(200, corrections =>
        {
            List<StreamEvent> corrected = Correct(Found(EachSecond), corrections);

            BeatRow[] beats = [.. corrected.Beats()];
            foreach ((BeatRow last, BeatRow beat) in beats.Zip(beats.Skip(1)))
            {
                Assert.IsGreaterThan(last.TimeSeconds, beat.TimeSeconds);
                Assert.IsTrue(beat.RrMs is not { } ms || Math.Abs((ms / 1000) - beat.TimeSeconds + last.TimeSeconds) < 1e-5);
                Assert.IsTrue(beat.HasGoodInterval != true || (beat.IsGood == true && last.IsGood == true));
            }

            foreach (IGrouping<EpisodeKind, EpisodeEvent> kind in corrected.Episodes().GroupBy(episode => episode.Kind))
            {
                Assert.IsTrue(kind.All(episode => episode is { Seconds: >= 0, DurationSeconds: >= 0, EndSeconds: <= 60 }));
                Assert.IsTrue(kind.Zip(kind.Skip(1)).All(pair => pair.First.EndSeconds <= pair.Second.Seconds + 0.02));
            }
        });
    }

    private static StreamEvent[] Found(double[] beatSeconds) =>
        [.. RhythmStage.Events(beatSeconds.Order().Select(seconds => new BeatRow(seconds)), 0, 60)];

    private static StreamEvent[] With(StreamEvent[] events, EpisodeEvent episode) => [.. events[..^1], episode, events[^1]];

    private static List<StreamEvent> Correct(StreamEvent[] found, params Correction[] step) => CorrectedStream.Of(found, [step]);

    private static EpisodeEvent[] Of(EpisodeKind kind, List<StreamEvent> events) =>
        [.. events.Episodes().Where(episode => episode.Kind == kind)];
}
