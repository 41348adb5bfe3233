using NanoHolter.Ads1292;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Sampling;

/// <summary>
/// Reads each conversion once, at the time that the clock says it is ready, and queues it while other work goes on.
/// Looking at DRDY allocates, so the pulse counter is asked only to keep the clock in step, and where a read is in doubt.
/// </summary>
/// <remarks>An entry is what <see cref="Ads1292Device.ReadSample"/> gave, or <see cref="Nothing"/> plus a count of lost samples.</remarks>
internal sealed class Sampler : IPacer
{
    /// <summary>Times and periods are in microseconds with this many fractional bits.</summary>
    public const int FractionBits = 8;

    public const int Nothing = 0x3000000;

    /// <summary>With this many waiting, samples are left to be lost. The rest of the queue is for <see cref="Synchronize"/>.</summary>
    public const int LongestBacklog = 248;

    public const int TimeoutMicroseconds = 20_000;

    private const int SynchronizeAttempts = 4;
    private const int SettlingPeriods = 4;

    // Against a chip that drifts by 0.1% a second, the clock holds for this long.
    private const int TrustedPeriods = 128;

    // Each measurement of the period is averaged with this many samples' worth of the earlier ones.
    private const int PeriodMemorySamples = 768;

    private const long Never = long.MaxValue;
    private const long NoWaitIsSafe = long.MinValue;

    /// <summary>The entries that wait in the queue.</summary>
    public int Backlog;

    public bool NeedsSynchronizing;

    private readonly Ads1292Device _chip;
    private readonly IClock _clock;
    private readonly int[] _queue = new int[256];
    private int _taken;
    private int _previous;

    // The next sample is surely ready at _dueAt, and surely not yet replaced for _safeWait after that.
    private long _dueAt = Never;
    private long _period;
    private long _safeWait;
    private long _longestWait;

    // The lesser of the last two, so that one comparison serves both.
    private long _ordinaryWait;

    // The latest conversion whose time was measured, and how much earlier than _anchorAt it may have ended.
    private int _anchorConversion;
    private long _anchorAt;
    private long _anchorDoubt;
    private long _haltedAt = Never;

    public Sampler(Ads1292Device chip, IClock clock)
    {
        _chip = chip;
        _clock = clock;
    }

    public int LostSamples { get; private set; }

    /// <summary>The longest that a sample has waited to be read, or would have had it not been lost.</summary>
    public int LongestWaitMicroseconds => _longestWait >> FractionBits > int.MaxValue ? int.MaxValue : (int)(_longestWait >> FractionBits);

    private int NextConversion => _anchorConversion + (int)((_dueAt - _anchorAt) / _period);

    /// <summary>Starts the chip, and returns how many samples have gone by since <see cref="Halt"/>.</summary>
    public long Start(long period)
    {
        _anchorConversion = _chip.CountConversions() + 1;
        _chip.Start();
        _period = period;
        _anchorDoubt = period / 8;
        _dueAt = _anchorAt = (_clock.Microseconds << FractionBits) + (SettlingPeriods * period) + (period / 16);
        Distrust();
        return _haltedAt == Never ? 0 : (_dueAt - _haltedAt + (period / 2)) / period;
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
        if (Backlog == 0)
        {
            _clock.WaitUntil(_dueAt >> FractionBits);
            return Read();
        }

        KeepSampling();
        Backlog--;
        return _queue[(byte)_taken++];
    }

    public void KeepSampling()
    {
        if (_clock.Microseconds << FractionBits >= _dueAt)
        {
            ReadIntoQueue();
        }
    }

    /// <summary>Waits for the next sample and queues it. Nearly two periods may then pass before one is lost.</summary>
    public void MakeRoomForPause()
    {
        KeepSampling();
        _clock.WaitUntil(_dueAt >> FractionBits);
        ReadIntoQueue();
    }

    /// <summary>Watches one conversion end, and corrects the phase and the period by it.</summary>
    public DeviceFault Synchronize()
    {
        KeepSampling();
        _clock.WaitUntil((_dueAt - _anchorDoubt - (_period / 16)) >> FractionBits);
        int entry = Nothing;
        for (int attempt = 0; attempt < SynchronizeAttempts; attempt++)
        {
            int doubtMicroseconds = _chip.WaitForConversion(NextConversion, TimeoutMicroseconds);
            if (doubtMicroseconds == Ads1292Device.TimedOut)
            {
                return DeviceFault.NoData;
            }

            long doubt = (long)doubtMicroseconds << FractionBits;
            if (doubt < _period * 3 / 4)
            {
                return Anchor(doubt);
            }

            // That one ended unseen. Take it, and watch the next.
            entry = Confirm(_chip.ReadSample());
            Enqueue(entry);
        }

        return entry == Nothing ? DeviceFault.WrongRate : DeviceFault.None;
    }

    private int Read()
    {
        int entry = _chip.ReadSample();
        if (entry == _previous || (_clock.Microseconds << FractionBits) - _dueAt > _ordinaryWait)
        {
            return Question(entry);
        }

        _dueAt += _period;
        return _previous = entry;
    }

    /// <summary>A late read may have got a later conversion; and a code that repeats, the earlier one again.</summary>
    private int Question(int entry)
    {
        long wait = (_clock.Microseconds << FractionBits) - _dueAt;
        if (wait > _longestWait)
        {
            _longestWait = wait;
            SetSafeWait(_safeWait);
        }

        if (wait > _safeWait)
        {
            return Confirm(entry);
        }

        // The rails and the stand-ins repeat by nature; any other code carries 15 counts of noise.
        if (entry == _previous && entry is > Ads1292Device.SmallestCode and < Ads1292Device.LargestCode)
        {
            // The conversion may have ended since the read, so read again.
            entry = Confirm(entry);
            return entry < Nothing ? _previous = _chip.ReadSample() : entry;
        }

        _dueAt += _period;
        return _previous = entry;
    }

    /// <summary>Asks the counter whether what was just read is the conversion that is due.</summary>
    private int Confirm(int entry)
    {
        int lost = _chip.CountConversions() - NextConversion;
        if (lost == 0)
        {
            _dueAt += _period;
            return _previous = entry;
        }

        // Besides a silent chip, this catches the reading that is 32,767 off while the hardware counter wraps.
        long lostByClock = ((_clock.Microseconds << FractionBits) - _dueAt) / _period;
        if (lost < 0 || lost > lostByClock + (lostByClock / TrustedPeriods) + 2)
        {
            NeedsSynchronizing = true;
            return Nothing;
        }

        if (lost > TrustedPeriods)
        {
            Distrust();
        }

        LostSamples += lost;
        _dueAt += lost * _period;
        return Nothing + lost;
    }

    private void ReadIntoQueue()
    {
        // After a count of lost samples, the one that the chip holds is still to be read.
        int entry = int.MaxValue;
        while (entry > Nothing && Backlog < LongestBacklog)
        {
            entry = Read();
            Enqueue(entry);
        }
    }

    private void Enqueue(int entry)
    {
        if (entry != Nothing)
        {
            _queue[(byte)(_taken + Backlog++)] = entry;
        }
    }

    private DeviceFault Anchor(long doubt)
    {
        long margin = _period / 32;
        long dueAt = (_clock.Microseconds << FractionBits) + margin;
        long error = dueAt - _dueAt;
        long tolerance = (_period * 3 / 4) + ((_dueAt - _anchorAt) / 1024);
        if (error > tolerance || error < -tolerance)
        {
            return DeviceFault.WrongRate;
        }

        int samples = NextConversion - _anchorConversion;
        _period += error / (samples + PeriodMemorySamples);
        _anchorConversion += samples;
        _dueAt = _anchorAt = dueAt;
        _anchorDoubt = doubt + margin;
        SetSafeWait(_period - _anchorDoubt - (_period / 8));
        NeedsSynchronizing = false;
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
}
