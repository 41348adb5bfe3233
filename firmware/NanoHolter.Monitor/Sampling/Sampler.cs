using NanoHolter.Ads1292;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Sampling;

/// <summary>
/// Reads each conversion once, when the clock says that it is ready, and queues it while other work goes on.
/// Looking at DRDY allocates, so the pulse counter is asked only to keep the clock in step, and where a read is in doubt.
/// </summary>
/// <remarks>
/// An entry is what <see cref="Ads1292Device.ReadSample"/> gave, <see cref="NotReady"/>, or <see cref="Lost"/> plus a count.
/// </remarks>
internal sealed class Sampler : IPacer
{
    public const int Lost = 0x3000000;
    public const int NotReady = Lost - 1;

    /// <summary>
    /// With this many waiting, none is read until all are taken. The rest of the queue is for <see cref="Synchronize"/>.
    /// </summary>
    public const int LongestBacklog = QueueLength - SynchronizeAttempts;

    public const int TimeoutMicroseconds = 20_000;

    private const int QueueLength = 192;
    private const int PatientAttempts = 3;
    private const int SynchronizeAttempts = PatientAttempts + 2;

    // Even with a chip that has drifted by 0.1%, the clock holds for this long.
    private const int TrustedPeriods = 128;

    private const long Never = long.MaxValue;
    private const long NoWaitIsSafe = long.MinValue;

    /// <summary>The entries that wait in the queue.</summary>
    public int Backlog;

    public bool NeedsSynchronizing;

    private readonly Ads1292Device _chip;
    private readonly IClock _clock;
    private readonly ConversionClock _conversions;
    private readonly int[] _queue = new int[QueueLength];
    private int _backlogLimit = LongestBacklog;
    private int _oldest;
    private int _previous;

    // The next sample should be ready at _dueAt, and not replaced for _safeWait after that.
    private long _dueAt = Never;
    private long _period;
    private long _safeWait;
    private long _longestWait;

    // The lesser of the last two, so that one comparison serves both.
    private long _ordinaryWait;
    private long _haltedAt = Never;

    public Sampler(Ads1292Device chip, IClock clock, ConversionClock conversions)
    {
        _conversions = conversions;
        _chip = chip;
        _clock = clock;
    }

    public int LostSamples { get; private set; }

    /// <summary>The longest that a sample has waited to be read, or would have had it not been lost.</summary>
    public int LongestWaitMicroseconds => _longestWait < int.MaxValue ? (int)_longestWait : int.MaxValue;

    /// <summary>The sample periods that have gone by since <see cref="Halt"/>.</summary>
    public long SamplesSinceHalt => SamplesFromHaltTo(_clock.Microseconds);

    /// <summary>Starts the chip, and returns how many samples lie between <see cref="Halt"/> and its first one.</summary>
    public long Start(long finePeriod)
    {
        int first = _chip.CountConversions() + 1;
        _chip.Start();
        long now = _clock.Microseconds;
        long missed = SamplesFromHaltTo(now + ConversionClock.SettlingMicroseconds(finePeriod));
        _conversions.Start(now, first, finePeriod);
        _dueAt = _conversions.TimeOf(first);
        _period = _conversions.PeriodMicroseconds;
        Distrust();
        return missed;
    }

    /// <summary>Stops reading. What is in the queue can still be taken.</summary>
    public void Halt()
    {
        _haltedAt = _dueAt;
        _dueAt = Never;
    }

    /// <summary>Makes the next <see cref="Start"/> the beginning of time.</summary>
    public void ForgetHalt() => _haltedAt = Never;

    /// <summary>The next entry, waiting for it if need be. Most samples find the queue empty, and pass it by.</summary>
    public int Take()
    {
        if (Backlog != 0)
        {
            KeepSampling();
            int oldest = _oldest;
            _oldest = (oldest + 1) % QueueLength;
            Backlog--;
            return _queue[oldest];
        }

        _clock.WaitUntil(_dueAt);
        int entry = _chip.ReadSample();
        if (entry == _previous || _clock.Microseconds - _dueAt > _ordinaryWait)
        {
            entry = Question(entry);
            KeepSampling();
            return entry;
        }

        _previous = entry;
        _dueAt += _period;
        return entry;
    }

    public void KeepSampling()
    {
        while (_clock.Microseconds >= _dueAt)
        {
            if (Backlog >= _backlogLimit)
            {
                // Reading as room frees up would make every sample late, and so dearer. One long gap costs far less.
                _backlogLimit = 0;
                return;
            }

            // As in Take. A method for the two would add a tenth to the cost of a sample.
            int entry = _chip.ReadSample();
            if (entry != _previous && _clock.Microseconds - _dueAt <= _ordinaryWait)
            {
                _dueAt += _period;
                _previous = entry;
                _queue[(_oldest + Backlog++) % QueueLength] = entry;
                return;
            }

            if (!TryEnqueue(Question(entry)))
            {
                return;
            }
        }
    }

    /// <summary>Waits for the next sample and queues it. Nearly two periods may then pass before one is lost.</summary>
    public void MakeRoomForPause()
    {
        KeepSampling();
        _clock.WaitUntil(_dueAt);
        KeepSampling();
    }

    /// <summary>Makes up for the rounding of the period to whole microseconds, over the samples since the last call.</summary>
    public void Trim(int sampleCount) => _dueAt += (sampleCount * _conversions.FineRemainder) >> ConversionClock.FractionBits;

    /// <summary>Watches one conversion end, and corrects the phase and the period by it.</summary>
    public DeviceFault Synchronize()
    {
        KeepSampling();
        if (_backlogLimit == 0)
        {
            return DeviceFault.None;
        }

        _dueAt = _conversions.TimeOf(_conversions.ConversionAt(_dueAt));
        _clock.WaitUntil(_dueAt - _conversions.DoubtMicroseconds - (_period / 8));
        for (int attempt = 0; attempt < SynchronizeAttempts; attempt++)
        {
            // A processor that cannot read one sample in time to watch the next gives one up, or it would never be in step.
            bool givesOneUp = attempt >= PatientAttempts;
            int conversion = givesOneUp ? _chip.CountConversions() + 1 : _conversions.ConversionAt(_dueAt);
            int doubtMicroseconds = _chip.WaitForConversion(conversion, TimeoutMicroseconds);
            if (doubtMicroseconds == Ads1292Device.TimedOut)
            {
                return DeviceFault.NoData;
            }

            if (doubtMicroseconds < _period * 3 / 4)
            {
                return Correct(conversion, doubtMicroseconds);
            }

            if (!givesOneUp)
            {
                // That one ended unseen. Take it, and watch the next.
                TryEnqueue(Confirm(_chip.ReadSample()));
                KeepSampling();
            }
        }

        return TryEnqueue(Confirm(_chip.ReadSample())) ? DeviceFault.None : DeviceFault.WrongRate;
    }

    /// <summary>A late read may have got a later conversion; and a code that repeats, the earlier one again.</summary>
    private int Question(int entry)
    {
        _backlogLimit = LongestBacklog;
        long wait = _clock.Microseconds - _dueAt;
        if (wait > _longestWait)
        {
            _longestWait = wait;
            SetSafeWait(_safeWait);
        }

        // The rails and the stand-ins repeat by nature; any other code carries 15 counts of noise.
        if (entry == _previous && entry is > Ads1292Device.SmallestCode and < Ads1292Device.LargestCode)
        {
            // Even if none is lost, the conversion may have ended after the read. So it stays due, and any code will do.
            entry = Lose(CountReplaced());
            _previous = entry == NotReady ? _previous : Lost;
            return entry;
        }

        return wait > _safeWait ? Confirm(entry) : Accept(entry);
    }

    /// <summary>Keeps what was just read only if it is the conversion that is due.</summary>
    private int Confirm(int entry)
    {
        int lost = CountReplaced();

        // The next conversion may have ended between the read and the count. If so, the chip now holds another code.
        bool wasInTime = lost == 0
            || (lost == 1 && _chip.ReadSample() != entry && _clock.Microseconds - _dueAt < _period * 3 / 2);
        return wasInTime ? Accept(entry) : Lose(lost);
    }

    private int Accept(int entry)
    {
        _dueAt += _period;
        return _previous = entry;
    }

    /// <summary>Asks the counter how many conversions have ended since the one that is due.</summary>
    private int CountReplaced() => _chip.CountConversions() - _conversions.ConversionAt(_dueAt);

    private int Lose(int lost)
    {
        if (lost == 0)
        {
            return Lost;
        }

        // Besides a silent chip, this catches the reading that is 32,767 off while the hardware counter wraps.
        long lostByClock = (_clock.Microseconds - _dueAt) / _period;
        if (lost < 0 || lost > lostByClock + (lostByClock / TrustedPeriods) + 2)
        {
            Distrust();
            return NotReady;
        }

        if (lost > TrustedPeriods)
        {
            Distrust();
        }

        LostSamples += lost;
        _dueAt += (lost * _conversions.FinePeriod) >> ConversionClock.FractionBits;
        return Lost + lost;
    }

    private bool TryEnqueue(int entry)
    {
        if (entry == NotReady)
        {
            return false;
        }

        _queue[(_oldest + Backlog++) % QueueLength] = entry;
        return true;
    }

    private DeviceFault Correct(int conversion, int doubtMicroseconds)
    {
        long seenAt = _clock.Microseconds;
        int givenUp = conversion - _conversions.ConversionAt(_dueAt);
        if ((givenUp != 0 && !TryEnqueue(Lose(givenUp))) || !_conversions.TryCorrect(conversion, seenAt, doubtMicroseconds))
        {
            return DeviceFault.WrongRate;
        }

        _dueAt = _conversions.TimeOf(conversion);
        _period = _conversions.PeriodMicroseconds;
        SetSafeWait(_period - _conversions.DoubtMicroseconds - (_period / 16));
        NeedsSynchronizing = false;
        KeepSampling();
        return DeviceFault.None;
    }

    /// <summary>Has the counter confirm every read until the clock is in step again.</summary>
    private void Distrust()
    {
        SetSafeWait(NoWaitIsSafe);
        NeedsSynchronizing = true;
    }

    private void SetSafeWait(long wait)
    {
        _safeWait = wait;
        _ordinaryWait = wait < _longestWait ? wait : _longestWait;
    }

    private long SamplesFromHaltTo(long time) => time > _haltedAt ? _conversions.PeriodsIn(time - _haltedAt) : 0;
}
