using System;
using NanoHolter.Analysis;

namespace NanoHolter.Monitor.Links;

/// <summary>
/// Gathers the next value of the Heart Rate Measurement characteristic. Its rate field cannot be left out and apps plot a 0,
/// so while no rate can be trusted there is no value at all, except for one that reports the loss of contact.
/// </summary>
internal sealed class HeartRateMeasurement
{
    private const int WideRateFlag = 0x01;
    private const int NoContactFlags = 0x04;
    private const int ContactFlags = 0x06;
    private const int IntervalsFlag = 0x10;

    // As many as the smallest MTU holds beside a 16-bit rate.
    private const int MostIntervalBytes = 16;

    public readonly byte[] Bytes = new byte[3 + MostIntervalBytes];

    /// <summary>Whether there is something new to send.</summary>
    public bool IsDue;

    private readonly byte[] _intervals = new byte[MostIntervalBytes];
    private int _intervalBytes;
    private int _bpm;
    private bool _hasContact;
    private bool _isWithheld;

    public void OnBeat(Beat beat, int rateMillihertz)
    {
        // In 1/1024 s, rounded.
        long interval = ((beat.RrSamples * 1_024_000L) + (rateMillihertz >> 1)) / rateMillihertz;
        if (!beat.HasGoodInterval || _isWithheld || interval > ushort.MaxValue)
        {
            return;
        }

        if (_intervalBytes == MostIntervalBytes)
        {
            _intervalBytes -= 2;
            Array.Copy(_intervals, 2, _intervals, 0, _intervalBytes);
        }

        _intervals[_intervalBytes] = (byte)interval;
        _intervals[_intervalBytes + 1] = (byte)(interval >> 8);
        _intervalBytes += 2;
    }

    public void OnHeartRate(int bpm)
    {
        if (!_isWithheld)
        {
            _bpm = bpm;
            _hasContact = true;
            IsDue = bpm > 0;
        }
    }

    /// <summary>Takes a bit for each kind of episode that is open.</summary>
    public void OnEpisodes(int openKinds)
    {
        _isWithheld = (openKinds & OpenEpisodes.KindsWithoutRate) != 0;
        if (_isWithheld)
        {
            OnSignalState(SignalState.Noisy);
        }

        // After a pause or fibrillation has begun, even a loss of contact must not repeat the rate from before it.
        if ((openKinds & OpenEpisodes.KindsWithoutRate & ~(1 << (int)EpisodeKind.Unreadable)) != 0)
        {
            _bpm = 0;
        }
    }

    public void OnSignalState(SignalState state)
    {
        if (state == SignalState.Noisy)
        {
            // The rate lapses, but a loss of contact that is still unsent stands.
            IsDue &= !_hasContact;
            _intervalBytes = 0;
        }
        else if (state != SignalState.Good && _hasContact)
        {
            _hasContact = false;
            IsDue = _bpm > 0;
            _intervalBytes = 0;
        }
    }

    /// <summary>Fills <see cref="Bytes"/>, and returns their count.</summary>
    public int Encode()
    {
        bool isWide = _bpm > byte.MaxValue;
        int intervalsAt = isWide ? 3 : 2;
        Bytes[0] = (byte)((isWide ? WideRateFlag : 0) | (_hasContact ? ContactFlags : NoContactFlags)
            | (_intervalBytes > 0 ? IntervalsFlag : 0));
        Bytes[1] = (byte)_bpm;
        Bytes[2] = (byte)(_bpm >> 8);
        Array.Copy(_intervals, 0, Bytes, intervalsAt, _intervalBytes);
        return intervalsAt + _intervalBytes;
    }

    /// <summary>Forgets what was sent, or had nobody to go to.</summary>
    public void Clear()
    {
        IsDue = false;
        _intervalBytes = 0;
    }
}
