using Holter.Signals;
using Holter.Tests.Captures;
using NanoHolter.Analysis;
using NanoHolter.Monitor;
using NanoHolter.Protocol;

namespace Holter.Tests.Links;

/// <summary>Episodes and markers on their way to a client, and what they do to the Heart Rate service.</summary>
[TestClass]
public sealed class EpisodeLinkTests
{
    private const EpisodeKind Af = EpisodeKind.AtrialFibrillation;

    [TestMethod]
    public void AClosingFrameIsWholeWithoutItsAnnouncementAfterThreeDays()
    {
        const int Days = 3 * 86_400;
        LinkRig rig = new LinkRig().Run(20);
        rig.Hub.OnEpisode(new Episode { Kind = Af, StartSampleIndex = 500, EndSampleIndex = 4000 });
        rig.Skip(Days * 250);
        rig.Hub.OnEpisode(new Episode
        {
            Kind = Af,
            StartSampleIndex = 500,
            EndSampleIndex = Days * 250,
            HasEnded = true,
            BeatCount = 500_000,
            MeanBpm = 116,
        });

        List<byte[]> frames = Frames.Split(rig.Drain().UartBytes);
        frames.RemoveAt(frames.FindIndex(frame => Frames.TypeOf(frame) == FrameType.Episode));

        Assert.AreEqual(
            new EpisodeEvent(Af, 2, Days) { ReportedSeconds = 20, BeatCount = 500_000, MeanBpm = 116 },
            LinkRig.Decode(frames.SelectMany(frame => frame)).OfType<EpisodeEvent>().Single());
    }

    [TestMethod]
    public void AnyFiveSecondsOfTheStreamTellWhichEpisodesAreOpen()
    {
        LinkRig rig = new LinkRig().Run(20);
        rig.Hub.OnEpisode(new Episode { Kind = Af });
        rig.Hub.OnEpisode(new Episode { Kind = EpisodeKind.Tachycardia });
        rig.Hub.OnEpisode(new Episode { Kind = EpisodeKind.Unreadable });
        rig.Run(1).Hub.OnEpisode(new Episode { Kind = EpisodeKind.Tachycardia, HasEnded = true });

        for (int part = 0; part < 4; part++)
        {
            rig.Drain().UartBytes.Clear();
            List<StreamEvent> events = rig.Run(5).UartEvents;

            CollectionAssert.AreEqual(
                new[] { Af, EpisodeKind.Unreadable }, events.OfType<EpisodeEvent>().Select(episode => episode.Kind).ToArray());
            Assert.AreEqual(0b100_0000_0001, events.OfType<StatusEvent>().Last().OpenEpisodes);
        }
    }

    [TestMethod]
    public void APhoneThatIsAwayForHoursGetsEveryKeptEvent()
    {
        var rig = new LinkRig(backlogEvents: ImageHeap.BluetoothBacklogEvents(heapBytes: 3_700_000));
        rig.Connect();
        rig.Wait(0.2).Run(10).Ble.OnDisconnected();
        for (int hour = 0; hour < 3; hour++)
        {
            var episode = new Episode { Kind = Af, StartSampleIndex = rig.Index, EndSampleIndex = rig.Index };
            rig.Hub.OnEpisode(episode);
            rig.Run(1800).Hub.OnMarker();
            (episode.EndSampleIndex, episode.HasEnded) = (rig.Index, true);
            rig.Hub.OnEpisode(episode);
            rig.Run(1800);
        }

        rig.Connect();
        rig.Run(300).Drain();

        List<StreamEvent> uart = rig.UartEvents, ble = rig.BleEvents;
        Assert.HasCount(rig.BeatIndices.Count, ble.OfType<BeatEvent>());
        Assert.HasCount(9, ble.OfType<EpisodeEvent>());
        CollectionAssert.AreEqual(uart.OfType<EpisodeEvent>().ToArray(), ble.OfType<EpisodeEvent>().ToArray());
        Assert.AreEqual(uart.OfType<BeatEvent>().Sum(beat => beat.Seconds), ble.OfType<BeatEvent>().Sum(beat => beat.Seconds));
    }

    [TestMethod]
    [DataRow(EpisodeKind.VentricularFibrillation, "0650")]
    [DataRow(EpisodeKind.Pause, "0650")]
    [DataRow(EpisodeKind.Unreadable, "0650")]
    [DataRow(EpisodeKind.VentricularTachycardia, "163C0004,16460004,0650")]
    public void TheHeartRateServiceIsSilentWhereARateWouldMislead(EpisodeKind kind, string expected)
    {
        var rig = new LinkRig();
        rig.Ble.OnHeartRateSubscription(true);
        void Beat(int bpm)
        {
            rig.Hub.OnBeat(new Beat { RrSamples = 250, HasGoodInterval = true });
            rig.Hub.OnRhythm(RhythmEvent.HeartRate, 0, bpm);
        }

        // The first rate is still unsent when the episode is announced.
        Beat(60);
        rig.Hub.OnEpisode(new Episode { Kind = kind });
        rig.Wait(1);
        Beat(70);
        rig.Wait(1).Hub.OnEpisode(new Episode { Kind = kind, HasEnded = true });
        rig.Wait(1).Hub.OnRhythm(RhythmEvent.HeartRate, 0, 80);

        Assert.AreEqual(expected, string.Join(',', rig.Wait(1).HeartRates));
    }

    [TestMethod]
    public void ASignalThatGoesFlatInAPauseDoesNotRepeatTheRateFromBeforeIt()
    {
        var rig = new LinkRig();
        rig.Ble.OnHeartRateSubscription(true);
        rig.Hub.OnRhythm(RhythmEvent.HeartRate, 0, 60);

        rig.Wait(3).Hub.OnEpisode(new Episode { Kind = EpisodeKind.Pause });
        rig.Wait(3).Hub.OnSignalState(SignalState.Flat, 0);

        Assert.AreEqual("063C", string.Join(',', rig.Wait(3).HeartRates));
    }
}
