using NanoHolter.Ads1292;
using NanoHolter.Analysis;
using NanoHolter.Monitor.Links;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Sampling;

/// <summary>
/// Passes sound samples to the analysis and the waveform, and accounts for every other one, so that the index stays true:
/// a few missing samples are bridged, more become a gap, and those with an electrode off are skipped.
/// </summary>
internal sealed class SampleScreen
{
    private const int LongestBridgeMs = 20;
    private const int MostBadFramesInARow = 25;

    // A sixteenth of the range, 50 mV at gain 6. No heart or pacemaker steps that far in one sample and back in the next.
    private const int WildStep = 0x100000;

    // Far from every entry, so that whatever comes next leaves the short path.
    private const int NoCode = -0x4000000;
    private const int ScaleBits = 23;

    public bool MayStreamWaveform;

    private readonly Sampler _sampler;
    private readonly EcgAnalyzer _analyzer;
    private readonly LinkHub _hub;
    private readonly DeviceStatus _status;
    private readonly LeadOffDebounce _debounce;
    private readonly long _fullScaleMicrovolts;
    private readonly int _longestBridge;

    // The latest code passed on; while anything is pending it moves to _anchor.
    private int _latest = NoCode;
    private int _anchor;
    private bool _canBridge;
    private int _suspect = NoCode;
    private int _missing;
    private GapCause _missingCause;
    private int _badFramesInARow;
    private bool _isLeadOff;
    private bool _streamsWaveform;
    private long _pauseStart;

    public SampleScreen(Sampler sampler, EcgAnalyzer analyzer, LinkHub hub, DeviceStatus status, Ads1292Settings chip)
    {
        _sampler = sampler;
        _analyzer = analyzer;
        _hub = hub;
        _status = status;
        _debounce = new LeadOffDebounce(chip.SamplesPerSecond);
        _fullScaleMicrovolts = chip.FullScaleMicrovolts;
        _longestBridge = LongestBridgeMs * chip.SamplesPerSecond / 1000;
    }

    private long NextIndex => _analyzer.SampleCount + _missing;

    /// <summary>Works through the sampler's next entries. Returns false if the chip gives nothing but bad frames.</summary>
    public bool Feed(int entries)
    {
        // Locals cost half of what fields do.
        bool streamsWaveform = _streamsWaveform = MayStreamWaveform && _hub.WantsWaveform;
        Sampler sampler = _sampler;
        EcgAnalyzer analyzer = _analyzer;
        long fullScaleMicrovolts = _fullScaleMicrovolts;
        int latest = _latest;
        for (; entries != 0; entries--)
        {
            int entry = sampler.Take();
            if ((uint)(entry - latest + WildStep) > 2 * WildStep)
            {
                _latest = latest;
                Examine(entry);
                latest = _latest;
            }
            else if (streamsWaveform)
            {
                int microvolts = (int)(((latest = entry) * fullScaleMicrovolts) >> ScaleBits);
                _hub.OnSample(microvolts);
                analyzer.Add(microvolts);
            }
            else
            {
                analyzer.Add((int)(((latest = entry) * fullScaleMicrovolts) >> ScaleBits));
            }
        }

        _latest = latest;
        if (_isLeadOff)
        {
            SkipMissing();
        }

        return _badFramesInARow < MostBadFramesInARow;
    }

    /// <summary>Settles all that is pending, once the sampler has halted.</summary>
    public void BeginPause()
    {
        Feed(_sampler.Backlog);
        LeaveShortPath();
        DropSuspect();
        SkipMissing();
        _canBridge = false;
        _badFramesInARow = 0;
        _hub.EndWaveform();
        _pauseStart = _analyzer.SampleCount;
    }

    /// <summary>Keeps the stream's clock running while the chip does not.</summary>
    public void PauseUntil(long samplesSinceItBegan)
    {
        long sampleCount = _pauseStart + samplesSinceItBegan - _analyzer.SampleCount;
        for (; sampleCount > 0; sampleCount -= int.MaxValue)
        {
            _analyzer.Skip(sampleCount < int.MaxValue ? (int)sampleCount : int.MaxValue);
        }
    }

    public void EndPause(long sampleCount, GapCause cause)
    {
        PauseUntil(sampleCount);
        for (long told = 0; told < sampleCount; told += int.MaxValue)
        {
            _hub.OnGap(_pauseStart + told, sampleCount - told < int.MaxValue ? (int)(sampleCount - told) : int.MaxValue, cause);
        }
    }

    private static bool IsNear(int code, int other) => (uint)(code - other + WildStep) <= 2 * WildStep;

    private void Examine(int entry)
    {
        if (entry is Sampler.NotReady or Sampler.Lost)
        {
            return;
        }

        LeaveShortPath();
        _badFramesInARow = entry == Ads1292Device.BadFrame ? _badFramesInARow + 1 : 0;
        if (entry < Ads1292Device.LeadOff)
        {
            ExamineCode(entry);
            return;
        }

        DropSuspect();
        if (entry > Sampler.Lost)
        {
            Miss(entry - Sampler.Lost, GapCause.Stall);
        }
        else if (entry == Ads1292Device.BadFrame)
        {
            MissBadSample();
        }
        else
        {
            MissLeadOffSample(entry - Ads1292Device.LeadOff);
        }
    }

    private void ExamineCode(int code)
    {
        if (_isLeadOff && !EndLeadOff(code))
        {
            _missing++;
            return;
        }

        // A leap is held for one sample. If the signal then comes back, it was a wild value; if not, a true step.
        if (IsNear(code, _anchor))
        {
            DropSuspect();
        }
        else if (_suspect != NoCode)
        {
            Resume(_suspect);
            _suspect = NoCode;
        }

        if (IsNear(code, _anchor))
        {
            Resume(code);
            _latest = code;
        }
        else
        {
            _suspect = code;
        }
    }

    private void LeaveShortPath()
    {
        if (_latest != NoCode)
        {
            _anchor = _latest;
            _latest = NoCode;
        }
    }

    private void DropSuspect()
    {
        if (_suspect != NoCode)
        {
            _suspect = NoCode;
            MissBadSample();
        }
    }

    private void MissBadSample()
    {
        _status.BadSamples++;
        Miss(1, GapCause.BadData);
    }

    private void MissLeadOffSample(int electrodes)
    {
        if (_debounce.NoteOff(NextIndex) && !_isLeadOff)
        {
            _isLeadOff = true;
            _hub.OnLeadOff(_analyzer.SampleCount, electrodes);
        }

        // Contact was lost, so the level may have changed: even one such sample is a gap.
        _canBridge = false;
        Miss(1, GapCause.LeadOff);
    }

    private bool EndLeadOff(int code)
    {
        // An input on the rail is still off, whatever its bit says.
        if (code is Ads1292Device.LargestCode or Ads1292Device.SmallestCode)
        {
            _debounce.NoteOff(NextIndex);
        }

        if (!_debounce.IsOnAgain(NextIndex))
        {
            return false;
        }

        SkipMissing();
        _isLeadOff = false;
        _hub.OnLeadOff(_analyzer.SampleCount, 0);
        return true;
    }

    private void Miss(int sampleCount, GapCause cause)
    {
        if (_missing == 0)
        {
            _missingCause = cause;
        }

        _missing += sampleCount;
    }

    /// <summary>Passes a code on, after a straight line or a gap in place of what is missing before it.</summary>
    private void Resume(int code)
    {
        if (!_canBridge || _missing > _longestBridge)
        {
            SkipMissing();
        }

        for (; _missing >= 0; _missing--)
        {
            _anchor += (code - _anchor) / (_missing + 1);
            Pass(_anchor);
        }

        _missing = 0;
        _canBridge = true;
    }

    private void Pass(int code)
    {
        _sampler.KeepSampling();
        int microvolts = (int)((code * _fullScaleMicrovolts) >> ScaleBits);
        if (_streamsWaveform)
        {
            _hub.OnSample(microvolts);
        }

        _analyzer.Add(microvolts);
    }

    private void SkipMissing()
    {
        if (_missing == 0)
        {
            return;
        }

        _sampler.KeepSampling();
        if (_isLeadOff)
        {
            _analyzer.SkipLeadOff(_missing);
        }
        else
        {
            // The beats that the analysis still owes lie before the gap, so they go first.
            long firstIndex = _analyzer.SampleCount;
            _hub.EndWaveform();
            _analyzer.Skip(_missing);
            _sampler.KeepSampling();
            _hub.OnGap(firstIndex, _missing, _missingCause);
        }

        _missing = 0;
    }
}
