using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Tests.Recordings;

[TestClass]
public sealed class EpisodeLogTests
{
    private static readonly RunEvent Run = new(0, 250, new Version(), 0, IsRestart: false);

    [TestMethod]
    public void AClosedEpisodeKeepsTheTimeOfItsAnnouncement() => Assert.AreEqual(
        "Pause 10-25 at 13",
        Table(Run, Announced(EpisodeKind.Pause, 10, 12), new EpisodeEvent(EpisodeKind.Pause, 10, 25) { ReportedSeconds = 26 }));

    [TestMethod]
    public void AnEpisodeStillOpenAtTheEndIsClosedThereWithAllItsBeats()
    {
        var beats = Enumerable.Range(1, 99).Select(beat => new BeatEvent(new BeatRow(beat / 2.0) { RrMs = 500 }));
        EpisodeEvent announced = Announced(EpisodeKind.AtrialFibrillation, 10, 20) with { BeatCount = 21, MeanBpm = 99 };
        StreamEvent[] events = [Run, .. beats.Take(42), announced, .. beats.Skip(42), new EndEvent(50)];

        Assert.AreEqual(
            announced with { EndSeconds = 50, HasEnded = true, BeatCount = 80, MeanBpm = 120 }, events.Episodes().Single());
    }

    [TestMethod]
    public void ARestartClosesEpisodesWhereTheDeviceWasLastHeardAndTheTimeAwayIsUnreadable() => Assert.AreEqual(
        "VentricularFibrillation 1-4 at 4, Unreadable 4-60 at ",
        Table(
            Run, Announced(EpisodeKind.VentricularFibrillation, 1, 3), Status(4, -1), new GapEvent(4, 60),
            Run with { Seconds = 60, IsRestart = true }, new EndEvent(61)));

    [TestMethod]
    public void AnEpisodeWhoseClosingWasLostEndsWithTheLastStatusThatShowedIt() => Assert.AreEqual(
        "Pause 10-14 at 13",
        Table(
            Run, Announced(EpisodeKind.Pause, 10, 12), Status(14, 1 << (int)EpisodeKind.Pause), Status(15, 0),
            new EndEvent(9000)));

    [TestMethod]
    public void UnreadableTimeAndGapsThatTouchAreOneEpisode() => Assert.AreEqual(
        "Unreadable 10-30 at 21",
        Table(
            Run, new GapEvent(10, 18), new EpisodeEvent(EpisodeKind.Unreadable, 12, 20) { ReportedSeconds = 21 },
            new GapEvent(20, 30), new GapEvent(40, 40.5)));

    private static EpisodeEvent Announced(EpisodeKind kind, double start, double knownUntil) =>
        new(kind, start, knownUntil) { HasEnded = false, ReportedSeconds = knownUntil + 1 };

    private static StatusEvent Status(double seconds, int open) => new(seconds, new DeviceStatus()) { OpenEpisodes = open };

    private static string Table(params StreamEvent[] events) =>
        string.Join(", ", events.Episodes().Select(row => $"{row.Kind} {row.Seconds}-{row.EndSeconds} at {row.ReportedSeconds}"));
}
