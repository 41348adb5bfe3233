using Holter.Signals;

namespace Holter.Analysis;

/// <summary>A <c>--method</c>. One instance serves many recordings at once.</summary>
internal interface IDetectionMethod
{
    string Name { get; }

    /// <summary>The beats in time order.</summary>
    IEnumerable<BeatRow> Detect(IRecording recording);
}
