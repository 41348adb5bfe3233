using Holter.Signals;
using static Holter.Formats.EventTable;

namespace Holter.Formats;

/// <summary>The episode table, which has a row an episode, in order of start.</summary>
internal static class EpisodeTable
{
    public static EventTable Table { get; } = new(
        "episode table",
        "kind,start_s,end_s,reported_s,beats,mean_bpm",
        "",
        (events, input) => events.Episodes().Select(episode => Line(episode) + (input is null ? "" : $",{TextCell(input)}")));

    private static string Line(EpisodeEvent episode) => string.Join(
        ',',
        EpisodeWords.Symbol(episode.Kind), Seconds(episode.Seconds), Seconds(episode.EndSeconds),
        Seconds(episode.ReportedSeconds), Number(episode.BeatCount, "F0"), Number(episode.MeanBpm, "F0"));
}
