using NanoHolter.Ads1292;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Sampling;

// Accounts for every sample that is lost or invalid, so that the index stays true: a few are bridged by a straight line, more
// become a gap, and those taken with an electrode off are skipped.
internal sealed partial class SampleValidator
{
    private const int NoSample = Sampler.NoSample;

    private bool _canBridge;

    // A sample far from the latest one, which is held until the next shows whether it is an outlier.
    private int _possibleOutlier = NoSample;

    // Samples since the latest one passed on that are still to be bridged or skipped.
    private int _missing;
    private GapCause _missingCause;
    private int _badFramesInARow;
    private bool _isLeadOff;
    private long _pauseStart;

    private long NextIndex => _analyzer.SampleCount + _missing;

    /// <summary>Settles all that is pending, once the sampler has halted.</summary>
    public void BeginPause()
    {
        Feed(_sampler.Count);
        _isContinuous = false;
        DropOutlier();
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

    private bool IsNearLatest(int entry) => (uint)(entry - _latest + _outlierMicrovolts) <= (uint)(2 * _outlierMicrovolts);

    private void Examine(int entry)
    {
        _isContinuous = false;
        _badFramesInARow = entry == Ads1292Device.BadFrame ? _badFramesInARow + 1 : 0;
        if (entry < Ads1292Device.LeadOff)
        {
            ExamineSample(entry);
            return;
        }

        DropOutlier();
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

    private void ExamineSample(int microvolts)
    {
        if (_isLeadOff && !EndLeadOff(microvolts))
        {
            _missing++;
            return;
        }

        // If the signal comes back after a leap, the leap was an outlier. If not, it was a true step.
        if (IsNearLatest(microvolts))
        {
            DropOutlier();
        }
        else if (_possibleOutlier != NoSample)
        {
            Resume(_possibleOutlier);
            _possibleOutlier = NoSample;
        }

        if (IsNearLatest(microvolts))
        {
            Resume(microvolts);
            _isContinuous = true;
        }
        else
        {
            _possibleOutlier = microvolts;
        }
    }

    private void DropOutlier()
    {
        if (_possibleOutlier != NoSample)
        {
            _possibleOutlier = NoSample;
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

    private bool EndLeadOff(int microvolts)
    {
        // An input on the rail is still off, whatever its bit says.
        if (microvolts >= _fullScaleMicrovolts - 1 || microvolts <= -_fullScaleMicrovolts)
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

    /// <summary>Passes a sample on, after a straight line or a gap in place of what is missing before it.</summary>
    private void Resume(int microvolts)
    {
        if (!_canBridge || _missing > _longestBridgeSamples)
        {
            SkipMissing();
        }

        for (; _missing >= 0; _missing--)
        {
            _latest += (microvolts - _latest) / (_missing + 1);
            _sampler.KeepSampling();
            if (_streamsWaveform)
            {
                _hub.OnSample(_latest);
            }

            _analyzer.Add(_latest);
        }

        _missing = 0;
        _canBridge = true;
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
