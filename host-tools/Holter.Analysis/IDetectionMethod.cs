using Holter.Signals;

namespace Holter.Analysis;

/// <summary>A way to find beats. One instance serves many recordings at once.</summary>
internal interface IDetectionMethod
{
    string Name { get; }

    /// <summary>The beats in time order.</summary>
    IEnumerable<BeatRow> Detect(IRecording recording);

    /// <summary>All that the method finds. Only the firmware finds more than beats and their waves.</summary>
    IEnumerable<StreamEvent> Events(IRecording recording) => Detect(recording).Select(row => new BeatEvent(row));
}
