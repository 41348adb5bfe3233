using Holter.Signals;

namespace Holter.Formats.Export;

/// <summary>What a writer must know of a signal before its header: the length, the range and the gaps.</summary>
internal sealed record SignalSurvey(
    long SampleCount, int LowMicrovolts, int HighMicrovolts, IReadOnlyList<(long First, long Count)> Gaps)
{
    public static SignalSurvey Of(IRecording recording)
    {
        var gaps = new List<(long First, long Count)>();
        (long index, int low, int high) = (0, int.MaxValue, int.MinValue);
        foreach (double millivolts in recording.Samples())
        {
            if (double.IsFinite(millivolts))
            {
                int microvolts = Voltage.Microvolts(millivolts);
                (low, high) = (Math.Min(low, microvolts), Math.Max(high, microvolts));
            }
            else if (gaps is [.., var last] && last.First + last.Count == index)
            {
                gaps[^1] = (last.First, last.Count + 1);
            }
            else
            {
                gaps.Add((index, 1));
            }

            index++;
        }

        return low <= high
            ? new SignalSurvey(index, low, high, gaps)
            : throw new HolterException($"{recording.Info.Name} has no samples to export. Check the input and {Setting.Lead}.");
    }
}
