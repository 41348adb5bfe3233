using Holter.Board;
using Holter.Datasets.Synthetic;
using Holter.Signals;

namespace Holter.Cli.Demo;

/// <summary>A synthetic ECG, and what the virtual board sent of it over its UART.</summary>
internal sealed record DemoRun(SyntheticEcg Ecg, BeatRow[] Found, RhythmNotice[] Events, IReadOnlyList<EpisodeEvent> Episodes)
{
    public double[] Samples { get; } = Ecg.Samples();

    public BeatRow[] Truth { get; } = [.. Ecg.Truth()];

    public static DemoRun Of(SyntheticEcg ecg)
    {
        using IRecording recording = ecg.Open();
        StreamEvent[] stream = [.. Simulation.Events(recording, new BoardOptions())];
        return new DemoRun(ecg, [.. stream.Beats()], [.. stream.OfType<RhythmNotice>()], stream.Episodes());
    }
}
