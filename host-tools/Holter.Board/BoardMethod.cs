using Holter.Analysis;
using Holter.Signals;

namespace Holter.Board;

/// <summary>
/// The whole firmware as a detector: the recording goes in at the virtual chip, and the beats come out of the UART.
/// </summary>
internal sealed class BoardMethod(int samplesPerSecond) : IDetectionMethod
{
    public string Name => $"device at {samplesPerSecond} SPS";

    public IEnumerable<BeatRow> Detect(IRecording recording) => Events(recording).Beats();

    public IEnumerable<StreamEvent> Events(IRecording recording) =>
        Simulation.Events(recording, new BoardOptions { SamplesPerSecond = samplesPerSecond });
}
