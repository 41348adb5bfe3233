using Holter.Signals;

namespace Holter.Formats.Wfdb;

/// <summary>One signal through all the segments of a record. It is a gap wherever a segment lacks it.</summary>
internal static class WfdbSegments
{
    public static IRecording Open(WfdbHeader master, int index, InputOptions options, Action<string> warn)
    {
        WfdbSignal signal = master.Signals[index];

        // A first segment of no length lists all the signals, and each later one holds any of them in any order.
        bool hasLayout = master.Segments[0].FrameCount == 0;
        int IndexIn(WfdbHeader segment) =>
            hasLayout ? segment.Leads.ToList().IndexOf(signal.Description) : index < segment.Signals.Count ? index : -1;

        IEnumerable<double> Samples()
        {
            long missingCount = 0;
            foreach (WfdbSegment segment in master.Segments.Where(segment => segment.FrameCount > 0))
            {
                long left = (long)segment.FrameCount * signal.SamplesPerFrame;
                if (!segment.IsGap && segment.ReadHeader() is var header && IndexIn(header) is >= 0 and int place)
                {
                    if (header.Signals[place].SamplesPerFrame != signal.SamplesPerFrame
                        || header.FrameRateHz != master.FrameRateHz)
                    {
                        throw new HolterException($"the segment {Excerpt.Of(header.Name)} has another rate. Name it on its own.");
                    }

                    using var part = new WfdbRecording(header, place, options, message => warn($"{header.Name}: {message}"));
                    foreach (double sample in part.Samples().TakeWhile(_ => left > 0))
                    {
                        left--;
                        yield return sample;
                    }
                }

                if ((missingCount += left) > Recording.MostMissingSamples)
                {
                    throw new HolterException(
                        $"its gaps are over the limit of {Recording.MostMissingSamples:N0} samples. Name one segment.");
                }

                for (; left > 0; left--)
                {
                    yield return double.NaN;
                }
            }
        }

        double rateHz = options.RateHz ?? (master.FrameRateHz * signal.SamplesPerFrame);
        long sampleCount = master.Segments.Sum(segment => (long)segment.FrameCount) * signal.SamplesPerFrame;
        return new StreamedRecording(
            new(master.Name, signal.Description, rateHz) { StartTime = master.StartTime, SampleCount = sampleCount }, Samples());
    }
}
