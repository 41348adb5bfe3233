using System;
using NanoHolter.Analysis;

namespace NanoHolter.Monitor.Links;

/// <summary>
/// The Heart Rate service, open to all, and the protocol, for a trusted client only. One client is connected at a time.
/// The public methods are for the radio's event thread. They and the loop never write the same field,
/// so no lock can hold up the loop.
/// </summary>
public sealed class BleLink : Link
{
    /// <summary>For how long after power-on a new client can pair.</summary>
    internal const int PairingWindowSeconds = 120;

    private const int SmallestMtu = 23;

    // A notification must fit one of the stack's 256-byte buffers. Where a congested stack has one free but needs two, it
    // asks the event thread for the value, and blocks all managed threads for the 2 s that it waits.
    private const int LargestMtu = 185;

    private const int NotificationHeaderBytes = 3;
    private const int NotificationsPerVisit = 4;
    private const int HeartRateIntervalMicroseconds = 700_000;
    private const int InboxCapacity = 64;

    // The longest supervision timeout: for so long, the stack can go on accepting bytes for a client that has gone.
    private const int UnnoticedDropMicroseconds = 32_000_000;

    private readonly IBleRadio _radio;
    private readonly HeartRateMeasurement _heartRate = new();
    private readonly byte[] _inbox = new byte[InboxCapacity];

    // Written by the event thread.
    private int _mtu = SmallestMtu;
    private bool _isTrusted;
    private bool _wantsStream;
    private bool _wantsHeartRate;
    private int _drops;
    private int _inboxWritten;

    // Written by the loop.
    private int _dropsSeen;
    private int _inboxRead;
    private bool _pairingIsOpen = true;
    private long _heartRateDueAt;
    private long _checkpointDueAt;
    private int _lastCheckpoint;
    private int _bytesBeforeCheckpoint;
    private int _firstUnconfirmedEvent = -1;

    /// <summary>Uses a radio that accepts new pairings, and advertises by itself whenever it has no client.</summary>
    public BleLink(IBleRadio radio)
    {
        _radio = radio;
        HeartRate = _heartRate;
    }

    /// <summary>The link's security changed. It is trusted where it is encrypted with a key from the pairing window.</summary>
    public void OnSecurityChanged(bool isTrusted) => _isTrusted = isTrusted;

    /// <summary>The client and the stack agreed on an MTU.</summary>
    public void OnMtuChanged(int mtu) => _mtu = mtu < SmallestMtu ? SmallestMtu : mtu > LargestMtu ? LargestMtu : mtu;

    /// <summary>The client turned notifications of the heart rate on or off.</summary>
    public void OnHeartRateSubscription(bool isOn) => _wantsHeartRate = isOn;

    /// <summary>The client turned notifications of the stream on or off.</summary>
    public void OnStreamSubscription(bool isOn)
    {
        _wantsStream = isOn;
        if (!isOn)
        {
            _drops++;
        }
    }

    /// <summary>The client has gone.</summary>
    public void OnDisconnected()
    {
        _isTrusted = false;
        _wantsHeartRate = false;
        _mtu = SmallestMtu;
        OnStreamSubscription(false);
    }

    /// <summary>Takes bytes that the client wrote. Returns false where the client is not trusted, or they do not fit.</summary>
    public bool OnWritten(byte[] bytes)
    {
        if (!_isTrusted || bytes.Length > InboxCapacity - (_inboxWritten - _inboxRead))
        {
            return false;
        }

        int at = _inboxWritten & (InboxCapacity - 1);
        int beforeWrap = bytes.Length < InboxCapacity - at ? bytes.Length : InboxCapacity - at;
        Array.Copy(bytes, 0, _inbox, at, beforeWrap);
        Array.Copy(bytes, beforeWrap, _inbox, 0, bytes.Length - beforeWrap);
        _inboxWritten += bytes.Length;
        return true;
    }

    internal override void Transmit(long nowMicroseconds, Backlog backlog, IPacer pacer)
    {
        if (_pairingIsOpen && nowMicroseconds >= PairingWindowSeconds * 1_000_000L)
        {
            _radio.ClosePairing();
            _pairingIsOpen = false;
            pacer.KeepSampling();
        }

        if (_drops != _dropsSeen || IsUp != (_isTrusted && _wantsStream))
        {
            FollowConnection(nowMicroseconds, backlog);
        }

        if (QueuedBytes > 0)
        {
            SendStream(nowMicroseconds, pacer);
        }

        if (_heartRate.IsDue && nowMicroseconds >= _heartRateDueAt)
        {
            SendHeartRate(nowMicroseconds);
            pacer.KeepSampling();
        }
    }

    private protected override int Read(byte[] bytes)
    {
        int count = _inboxWritten - _inboxRead;
        if (count > 0)
        {
            int at = _inboxRead & (InboxCapacity - 1);
            count = count < InboxCapacity - at ? count : InboxCapacity - at;
            count = count < bytes.Length ? count : bytes.Length;
            Array.Copy(_inbox, at, bytes, 0, count);
            _inboxRead += count;
        }

        return count;
    }

    private void FollowConnection(long nowMicroseconds, Backlog backlog)
    {
        _dropsSeen = _drops;
        IsUp = _isTrusted && _wantsStream;

        // The rest of a half-sent frame would be noise to the next connection.
        QueuedBytes = 0;
        if (!IsUp)
        {
            return;
        }

        if (_firstUnconfirmedEvent < 0)
        {
            // The first client has missed nothing.
            NextEvent = backlog.End;
        }
        else if (NextEvent >= backlog.First)
        {
            NextEvent = _firstUnconfirmedEvent > backlog.First ? _firstUnconfirmedEvent : backlog.First;
        }

        _firstUnconfirmedEvent = _lastCheckpoint = NextEvent;
        _checkpointDueAt = nowMicroseconds + UnnoticedDropMicroseconds;
        NeedsDescription = true;
    }

    private void SendStream(long nowMicroseconds, IPacer pacer)
    {
        for (int sent = 0; sent < NotificationsPerVisit && QueuedBytes > 0 && _drops == _dropsSeen; sent++)
        {
            int count = QueuedBytes < _mtu - NotificationHeaderBytes ? QueuedBytes : _mtu - NotificationHeaderBytes;
            AllocatingCalls++;
            bool wasTaken = _radio.NotifyStream(Queue, count);
            pacer.KeepSampling();
            if (!wasTaken)
            {
                return;
            }

            Dequeue(count);
            if (_bytesBeforeCheckpoint > 0)
            {
                _bytesBeforeCheckpoint -= count;
                _checkpointDueAt = nowMicroseconds + UnnoticedDropMicroseconds;
            }
        }

        // Notifications are not acknowledged. But the link is still up, so what was sent a whole timeout ago has arrived.
        // The queue may never empty during a long catch-up, so the timeout runs from when a checkpoint's last byte left it.
        if (nowMicroseconds >= _checkpointDueAt && _drops == _dropsSeen)
        {
            _bytesBeforeCheckpoint = QueuedBytes;
            _firstUnconfirmedEvent = _lastCheckpoint;
            _lastCheckpoint = NextEvent;
            _checkpointDueAt = nowMicroseconds + UnnoticedDropMicroseconds;
        }
    }

    private void SendHeartRate(long nowMicroseconds)
    {
        if (_wantsHeartRate)
        {
            AllocatingCalls++;
            if (!_radio.NotifyHeartRate(_heartRate.Bytes, _heartRate.Encode()))
            {
                return;
            }
        }

        _heartRate.Clear();
        _heartRateDueAt = nowMicroseconds + HeartRateIntervalMicroseconds;
    }
}
