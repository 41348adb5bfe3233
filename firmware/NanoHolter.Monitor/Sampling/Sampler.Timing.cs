using NanoHolter.Ads1292;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Sampling;

// A hardware counter of DRDY's pulses tells which conversion the chip holds. Reading it allocates, so it is used only to keep
// the predicted times in step with the chip, and to check a read that may have got the wrong conversion.
internal sealed partial class Sampler
{
    public const int TimeoutMicroseconds = 20_000;

    // Synchronize tries so often to watch a conversion end, and in the last two attempts may lose a sample for it.
    private const int LosslessAttempts = 3;
    private const int SynchronizeAttempts = LosslessAttempts + 2;

    // The predicted times hold across a gap of this many samples, such as a full queue leaves.
    private const int TrustedPeriods = 512;

    // The counter and the clock may differ by one sample in this many.
    private const int DriftDivisor = 128;

    private const long NoDelayIsSafe = long.MinValue;

    public bool NeedsSynchronizing;

    public int LostSamples;

    // In microseconds after a sample is due: until when the chip surely still holds it, and the latest read so far.
    private long _safeDelay;
    private long _longestDelay;

    private long _haltedAt = Never;

    /// <summary>The longest that a sample has waited to be read, or would have had it not been lost.</summary>
    public int LongestDelayMicroseconds => _longestDelay < int.MaxValue ? (int)_longestDelay : int.MaxValue;

    /// <summary>The sample periods that have gone by since <see cref="Halt"/>.</summary>
    public long SamplesSinceHalt => SamplesFromHaltTo(_clock.Microseconds);

    /// <summary>Starts the chip, and returns how many samples lie between <see cref="Halt"/> and its first one.</summary>
    public long Start(long finePeriod, int fullScaleMicrovolts)
    {
        _fullScaleMicrovolts = fullScaleMicrovolts;
        _smoothStepCodes = (int)(((EcgAnalyzer.SmoothStepMicrovolts - 1L) << FullScaleBits) / fullScaleMicrovolts);
        _previousCode = NoSample;

        int first = _chip.CountConversions() + 1;
        _chip.Start();
        long now = _clock.Microseconds;
        long missed = SamplesFromHaltTo(now + ConversionClock.SettlingMicroseconds(finePeriod));
        _conversions.Start(now, first, finePeriod);
        _dueAt = _conversions.TimeOf(first);
        _period = _conversions.PeriodMicroseconds;
        CheckEveryRead();
        return missed;
    }

    /// <summary>Stops reading. What is queued stays.</summary>
    public void Halt()
    {
        _haltedAt = _dueAt;
        _dueAt = Never;
    }

    /// <summary>The next <see cref="Start"/> will count no samples as missed.</summary>
    public void ForgetHalt() => _haltedAt = Never;

    /// <summary>Watches one conversion end, and corrects the predicted times by it.</summary>
    public DeviceFault Synchronize()
    {
        KeepSampling();
        if (_countLimit == 0)
        {
            return DeviceFault.None;
        }

        _dueAt = _conversions.TimeOf(_conversions.ConversionAt(_dueAt));
        for (int attempt = 0; attempt < SynchronizeAttempts; attempt++)
        {
            // Each poll makes garbage, so polling starts just before the predicted time until that has failed twice.
            if (attempt < LosslessAttempts - 1)
            {
                _clock.WaitUntil(_dueAt - _conversions.UncertaintyMicroseconds - (_period / 8));
            }

            // A processor too slow to read one sample and then watch the next must skip one, or it would never be in step.
            bool skipsOne = attempt >= LosslessAttempts;
            int conversion = skipsOne ? _chip.CountConversions() + 1 : _conversions.ConversionAt(_dueAt);
            int uncertainty = _chip.WaitForConversion(conversion, TimeoutMicroseconds);
            if (uncertainty == Ads1292Device.TimedOut)
            {
                return DeviceFault.NoData;
            }

            if (uncertainty < _period * 3 / 4)
            {
                return Correct(conversion, uncertainty);
            }

            if (!skipsOne)
            {
                // That one ended unseen. Read it, and watch the next.
                EnqueueIfInTime(_chip.ReadSample());
                KeepSampling();
            }
        }

        return EnqueueIfInTime(_chip.ReadSample()) ? DeviceFault.None : DeviceFault.WrongRate;
    }

    /// <summary>
    /// A late read may have got a later conversion, and a code that repeats may be the last conversion again.
    /// Like the methods below, it returns false if the counter and the clock disagree.
    /// </summary>
    private bool HandleUnusualRead(int code)
    {
        _countLimit = MostQueued;

        // A saturated input repeats by nature. Any other carries about 15 codes of noise, and so seldom does.
        if (code == _previousCode && code is not (Ads1292Device.SmallestCode or Ads1292Device.LargestCode))
        {
            int lost = CountOverwritten();
            if (lost != 0)
            {
                return EnqueueLost(lost);
            }

            // The conversion that is due has ended by now, but perhaps only after the first read.
            code = _chip.ReadSample();
        }

        long delay = _clock.Microseconds - _dueAt;
        if (delay > _longestDelay)
        {
            _longestDelay = delay;
            SetSafeDelay(_safeDelay);
        }

        return delay > _safeDelay ? EnqueueIfInTime(code) : EnqueueRead(code);
    }

    private bool EnqueueIfInTime(int code)
    {
        int lost = CountOverwritten();

        // The next conversion may have ended between the read and the count. If so, the chip now holds another code.
        bool wasInTime = lost == 0
            || (lost == 1 && _chip.ReadSample() != code && _clock.Microseconds - _dueAt < _period * 3 / 2);
        return wasInTime ? EnqueueRead(code) : EnqueueLost(lost);
    }

    /// <summary>Asks the counter how many conversions have ended since the one that is due.</summary>
    private int CountOverwritten() => _chip.CountConversions() - _conversions.ConversionAt(_dueAt);

    private bool EnqueueRead(int code)
    {
        bool isSample = code <= Ads1292Device.LargestCode;
        Queue[Count++] = isSample ? (int)((code * _fullScaleMicrovolts) >> FullScaleBits) : code;
        SmoothFrom = IntMath.Abs(code - _previousCode) > _smoothStepCodes ? Count : SmoothFrom;
        _previousCode = isSample ? code : NoSample;
        _dueAt += _period;
        return true;
    }

    private bool EnqueueLost(int lost)
    {
        if (lost == 0)
        {
            return true;
        }

        // Besides a silent chip, this catches the count that is 32,767 off while the hardware counter wraps.
        long lostByClock = (_clock.Microseconds - _dueAt) / _period;
        if (lost < 0 || lost > lostByClock + (lostByClock / DriftDivisor) + 2)
        {
            CheckEveryRead();
            return false;
        }

        if (lost > TrustedPeriods)
        {
            CheckEveryRead();
        }

        LostSamples += lost;
        _dueAt += (lost * _conversions.FinePeriod) >> ConversionClock.FractionBits;
        Queue[Count] = Lost + lost;
        SmoothFrom = ++Count;
        return true;
    }

    private DeviceFault Correct(int conversion, int uncertainty)
    {
        long seenAt = _clock.Microseconds;
        int skipped = conversion - _conversions.ConversionAt(_dueAt);
        if (!EnqueueLost(skipped) || !_conversions.TryCorrect(conversion, seenAt, uncertainty))
        {
            return DeviceFault.WrongRate;
        }

        _dueAt = _conversions.TimeOf(conversion);
        _period = _conversions.PeriodMicroseconds;
        SetSafeDelay(_period - _conversions.UncertaintyMicroseconds - (_period / 16));
        NeedsSynchronizing = false;
        KeepSampling();
        return DeviceFault.None;
    }

    /// <summary>Has the counter confirm every read, until the predicted times are in step again.</summary>
    private void CheckEveryRead()
    {
        SetSafeDelay(NoDelayIsSafe);
        NeedsSynchronizing = true;
    }

    // A read needs a second look if it is unsafe or the latest so far, and one comparison tells both.
    private void SetSafeDelay(long delay)
    {
        _safeDelay = delay;
        _usualDelay = delay < _longestDelay ? delay : _longestDelay;
    }

    private long SamplesFromHaltTo(long time) => time > _haltedAt ? _conversions.PeriodsIn(time - _haltedAt) : 0;
}
