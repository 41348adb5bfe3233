using Holter.Budget.Counting;
using Holter.Recordings;
using NanoHolter.Analysis;

namespace Holter.Budget;

/// <summary>Plays a recording through the device's build of the firmware, and counts.</summary>
internal static class BudgetRun
{
    public static BudgetReport Measure(IRecording recording, BudgetOptions options) =>
        new CountingContext(CountedFirmware.Shipped).Call<Request, Func<double[], int>, BudgetReport>(
            MeasureInside, new Request(recording.Info, options), block => recording.Read(block));

    private static BudgetReport MeasureInside(Request request, Func<double[], int> read)
    {
        int sps = request.Options.SamplesPerSecond;
        var sink = new Sink();
        var analyzer = new EcgAnalyzer(new AnalysisSettings { RateMillihertz = 1000 * sps }, sink, sink) { FindsWaves = request.Options.FindsWaves };
        long taken = 0;
        Tally tally = Meter.StartTally(() => (double)taken / sps);
        double[] block = new double[4096];
        long position = 0;
        double previous = 0;
        for (int count; (count = read(block)) > 0;)
        {
            foreach (double millivolts in block.AsSpan(0, count))
            {
                for (double at; (at = taken * request.Info.RateHz / sps) <= position; taken++)
                {
                    double value = double.Lerp(millivolts, previous, position - at);
                    if (double.IsNaN(value))
                    {
                        analyzer.Skip(1);
                    }
                    else
                    {
                        analyzer.Add((int)Math.Round(1000 * value));
                    }

                    tally.EndStretch(-1);
                }

                previous = millivolts;
                position++;
            }
        }

        return new BudgetReport((double)taken / sps, tally.Methods(), tally.LongestStretches(), HeapCensus.Take(analyzer));
    }

    private sealed record Request(RecordingInfo Info, BudgetOptions Options);

    private sealed class Sink : IAnalysisListener, IPacer
    {
        public void KeepSampling()
        {
        }

        public void OnBeat(Beat beat)
        {
        }

        public void OnWaves(BeatWaves waves)
        {
        }

        public void OnRhythm(RhythmEvent kind, long sampleIndex, int value)
        {
        }

        public void OnSignalState(SignalState state, long sampleIndex)
        {
        }
    }
}
