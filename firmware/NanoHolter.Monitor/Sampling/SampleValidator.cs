using NanoHolter.Ads1292;
using NanoHolter.Analysis;
using NanoHolter.Monitor.Links;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Sampling;

/// <summary>
/// Takes the sampler's entries, and passes the valid samples on to the waveform and the analysis, in runs where it can.
/// </summary>
internal sealed partial class SampleValidator
{
    private const int LongestBridgeMs = 20;
    private const int MostBadFramesInARow = 25;

    // An eighth of full scale is 50 mV at gain 6. No heart or pacemaker steps that far in one sample and back in the next.
    private const int OutlierDivisor = 8;

    public bool MayStreamWaveform;

    private readonly Sampler _sampler;
    private readonly EcgAnalyzer _analyzer;
    private readonly LinkHub _hub;
    private readonly DeviceStatus _status;
    private readonly LeadOffDebounce _debounce;
    private readonly int _fullScaleMicrovolts;
    private readonly int _outlierMicrovolts;
    private readonly int _longestBridgeSamples;

    // The latest sample passed on, and whether the next entry follows straight on it.
    private int _latest;
    private bool _isContinuous;

    private bool _streamsWaveform;

    public SampleValidator(Sampler sampler, EcgAnalyzer analyzer, LinkHub hub, DeviceStatus status, Ads1292Settings chip)
    {
        _sampler = sampler;
        _analyzer = analyzer;
        _hub = hub;
        _status = status;
        _debounce = new LeadOffDebounce(chip.SamplesPerSecond);
        _fullScaleMicrovolts = chip.FullScaleMicrovolts;
        _outlierMicrovolts = _fullScaleMicrovolts / OutlierDivisor;
        _longestBridgeSamples = LongestBridgeMs * chip.SamplesPerSecond / 1000;
    }

    /// <summary>Works through the sampler's next entries. Returns false if the chip gives nothing but bad frames.</summary>
    public bool Feed(int entries)
    {
        for (; entries > EcgMonitor.SamplesPerStep; entries -= EcgMonitor.SamplesPerStep)
        {
            Feed(EcgMonitor.SamplesPerStep);
        }

        Sampler sampler = _sampler;
        int count = sampler.WaitFor(entries);
        _streamsWaveform = _hub.WantsWaveform && MayStreamWaveform;
        if (_isContinuous && sampler.SmoothFrom == 0 && count > 0)
        {
            PassRun(0, count, isSmooth: true);
        }
        else
        {
            ExamineEach(count);
        }

        sampler.KeepSampling();
        sampler.Remove(count);
        if (_isLeadOff)
        {
            SkipMissing();
        }

        return _badFramesInARow < MostBadFramesInARow;
    }

    private void ExamineEach(int count)
    {
        for (int at = 0; at < count;)
        {
            // Hum or a pacemaker makes many steep steps, which are still worth passing on in runs.
            int smoothEnd = EndOfRun(at, count, EcgAnalyzer.SmoothStepMicrovolts);
            int end = smoothEnd > at ? smoothEnd : EndOfRun(at, count, _outlierMicrovolts);
            if (end > at)
            {
                PassRun(at, end, isSmooth: end == smoothEnd);
                at = end;
            }
            else
            {
                Examine(_sampler.Queue[at++]);
            }
        }
    }

    /// <summary>The position of the first entry that does not follow on the one before by at most so large a step.</summary>
    private int EndOfRun(int at, int end, int stepMicrovolts)
    {
        _sampler.KeepSampling();
        if (_isContinuous)
        {
            int[] queue = _sampler.Queue;
            int range = 2 * stepMicrovolts, latest = _latest;
            while (at < end && (uint)(queue[at] - latest + stepMicrovolts) <= (uint)range)
            {
                latest = queue[at++];
            }

            _sampler.KeepSampling();
        }

        return at;
    }

    private void PassRun(int at, int end, bool isSmooth)
    {
        int[] queue = _sampler.Queue;
        _latest = queue[end - 1];
        if (_streamsWaveform)
        {
            _hub.OnSamples(queue, at, end);
        }

        if (isSmooth)
        {
            _analyzer.AddSmooth(queue, at, end - at);
            return;
        }

        for (; at < end; at++)
        {
            _sampler.KeepSampling();
            _analyzer.Add(queue[at]);
        }
    }
}
