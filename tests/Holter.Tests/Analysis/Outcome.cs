using Holter.Analysis;
using Holter.Board;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Analysis;

/// <summary>How a signal reaches the analysis: as in <c>detect</c>, or as in <c>simulate</c>.</summary>
internal enum Route
{
    Detect,
    Simulate,
}

/// <summary>All that the firmware said of a signal.</summary>
internal sealed record Outcome(TestSignal Signal, List<BeatRow> Beats, List<RhythmNotice> Rhythm, List<StateEvent> States)
{
    public IReadOnlyList<EpisodeEvent> Episodes { get; init; } = [];

    public static Outcome Of(TestSignal signal, Route route = Route.Detect)
    {
        IDetectionMethod method = route == Route.Simulate ? new BoardMethod(250) : new DeviceMethod();
        return Of(signal, [.. method.Events(signal.Open())]);
    }

    public static Outcome Of(TestSignal signal, StreamEvent[] events) =>
        new(signal, [.. events.Beats()], [.. events.OfType<RhythmNotice>()], [.. events.OfType<StateEvent>()])
        {
            Episodes = events.Episodes(),
        };

    public IEnumerable<BeatRow> BeatsBetween(double fromSeconds, double toSeconds) =>
        Beats.Where(beat => beat.TimeSeconds >= fromSeconds && beat.TimeSeconds < toSeconds);

    public RhythmNotice[] Events(RhythmEvent kind) => [.. Rhythm.Where(notice => notice.Kind == kind)];

    public SignalState StateAt(double seconds) =>
        States.LastOrDefault(state => state.Seconds <= seconds)?.State ?? SignalState.Noisy;

    /// <summary>
    /// Every true beat of the stretch was found, and nothing else. The stretch's ends move to lulls between beats.
    /// </summary>
    public void AssertEveryBeat(double fromSeconds = 0, double toSeconds = double.MaxValue, double toleranceMs = 15)
    {
        double[] truth = [.. Signal.BeatSeconds.Where(time => time >= fromSeconds && time < toSeconds)];
        Assert.IsNotEmpty(truth);
        double reach = toleranceMs / 1000;
        double start = Math.Min(fromSeconds + reach, truth[0] - reach);
        double end = Math.Max(toSeconds - reach, truth[^1] + reach);
        double[] found = [.. BeatsBetween(start, end).Select(beat => beat.TimeSeconds)];
        string Unmatched(double[] these, double[] those) =>
            string.Join(" ", these.Where(time => !those.Any(other => Math.Abs(other - time) <= reach))
                .Select(time => $"{time:F3}"));

        Assert.AreEqual("missed [] false []", $"missed [{Unmatched(truth, found)}] false [{Unmatched(found, truth)}]");
    }

    public void AssertNothingTrusted(double fromSeconds = 0, double toSeconds = double.MaxValue)
    {
        IEnumerable<BeatRow> trusted = BeatsBetween(fromSeconds, toSeconds).Where(beat => beat.IsGood == true);
        Assert.AreEqual("", string.Join(" ", trusted.Select(beat => beat.TimeSeconds)));
        Assert.IsEmpty(Rhythm.Where(notice => notice.Seconds >= fromSeconds && notice.Seconds < toSeconds));
    }
}
