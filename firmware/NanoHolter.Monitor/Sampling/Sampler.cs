using System;
using NanoHolter.Ads1292;
using NanoHolter.Analysis;

namespace NanoHolter.Monitor.Sampling;

/// <summary>
/// Reads each of the chip's conversions once, and queues it. Looking at the DRDY pin allocates, so a read is timed by the
/// processor's clock instead. This file has the usual case, a new sample that is read in time. The other has all the rest.
/// </summary>
internal sealed partial class Sampler : IPacer
{
    /// <summary>An entry of this plus a count stands for so many samples that were not read in time.</summary>
    public const int Lost = 0x3000000;

    /// <summary>With this many entries queued, reading stops. The rest of the room is for <see cref="Synchronize"/>.</summary>
    public const int MostQueued = QueueLength - SynchronizeAttempts;

    /// <summary>Far from every sample, so whatever follows it looks like a large step.</summary>
    public const int NoSample = -0x4000000;

    private const int QueueLength = 304;
    private const int FullScaleBits = 23;
    private const long Never = long.MaxValue / 2;

    /// <summary>
    /// The entries, oldest first. Each is a sample in microvolts, or else <see cref="Ads1292Device.LeadOff"/>,
    /// <see cref="Ads1292Device.BadFrame"/> or <see cref="Lost"/>.
    /// </summary>
    public readonly int[] Queue = new int[QueueLength];

    public int Count;

    /// <summary>
    /// From this entry on, the queue holds only samples, each within <see cref="EcgAnalyzer.SmoothStepMicrovolts"/> of the one
    /// before. Nobody needs to look at those one by one.
    /// </summary>
    public int SmoothFrom;

    private readonly Ads1292Device _chip;
    private readonly IClock _clock;
    private readonly ConversionClock _conversions;
    private long _fullScaleMicrovolts;
    private int _smoothStepCodes;
    private int _countLimit = MostQueued;
    private int _previousCode;

    // In microseconds: when the next sample should be ready, the time between samples, and the longest delay of a read that
    // needs no second look.
    private long _dueAt = Never;
    private long _period;
    private long _usualDelay;

    public Sampler(Ads1292Device chip, IClock clock, ConversionClock conversions)
    {
        _chip = chip;
        _clock = clock;
        _conversions = conversions;
    }

    /// <summary>
    /// Reads samples as they fall due until so many entries are queued, and returns that count; or less if the chip is silent.
    /// </summary>
    public int WaitFor(int count)
    {
        while (Count < count)
        {
            int code = ReadUsualSamples(count);
            if (Count == count || !HandleUnusualRead(code))
            {
                return Count;
            }

            KeepSampling();
        }

        return count;
    }

    /// <summary>Queues the sample that is due, if there is one.</summary>
    public void KeepSampling()
    {
        if (_clock.Microseconds < _dueAt)
        {
            return;
        }

        do
        {
            if (Count >= _countLimit)
            {
                // Reading as room frees up would make every sample late, and a late one costs more. One long gap is cheaper.
                _countLimit = 0;
                return;
            }

            // This is one pass of ReadUsualSamples. Calling that would cost half as much again.
            int code = _chip.ReadSample();
            int step = code - _previousCode;
            if (step != 0 && step <= _smoothStepCodes && -step <= _smoothStepCodes && _clock.Microseconds - _dueAt <= _usualDelay)
            {
                _dueAt += _period;
                Queue[Count++] = (int)(((_previousCode = code) * _fullScaleMicrovolts) >> FullScaleBits);
                return;
            }

            if (!HandleUnusualRead(code))
            {
                return;
            }
        }
        while (_clock.Microseconds >= _dueAt);
    }

    /// <summary>Takes the oldest entries out of the queue.</summary>
    public void Remove(int count)
    {
        Array.Copy(Queue, count, Queue, 0, Count -= count);
        SmoothFrom = SmoothFrom > count ? SmoothFrom - count : 0;

        // The period is rounded to whole microseconds, which is made up for here.
        _dueAt += (count * _conversions.FineRemainder) >> ConversionClock.FractionBits;
    }

    /// <summary>Waits for the next sample and queues it. Nearly two periods may then pass before one is lost.</summary>
    public void MakeRoomForPause()
    {
        KeepSampling();
        _clock.WaitUntil(_dueAt);
        KeepSampling();
    }

    /// <summary>Stops when the queue holds so many entries, or else at a read that is not usual, whose code it returns.</summary>
    private int ReadUsualSamples(int count)
    {
        // Nearly every sample passes through this loop, and a local costs half of what a field does.
        IClock clock = _clock;
        Ads1292Device chip = _chip;
        int[] queue = Queue;
        long fullScaleMicrovolts = _fullScaleMicrovolts, dueAt = _dueAt, period = _period, usualDelay = _usualDelay;
        int smoothStep = _smoothStepCodes, smoothRange = 2 * smoothStep, previous = _previousCode, end = Count;
        int code;
        do
        {
            clock.WaitUntil(dueAt);
            if ((code = chip.ReadSample()) == previous || clock.Microseconds - dueAt > usualDelay)
            {
                break;
            }

            if ((uint)(code - previous + smoothStep) > (uint)smoothRange)
            {
                if (code > Ads1292Device.LargestCode)
                {
                    break;
                }

                SmoothFrom = end + 1;
            }

            dueAt += period;
            queue[end] = (int)(((previous = code) * fullScaleMicrovolts) >> FullScaleBits);
        }
        while (++end < count);

        _dueAt = dueAt;
        _previousCode = previous;
        Count = end;
        return code;
    }
}
