using Holter.Formats.Captures;
using Holter.Signals;
using NanoHolter.Ads1292;
using NanoHolter.Analysis;
using NanoHolter.Monitor.Links;
using NanoHolter.Protocol;

namespace Holter.Tests.Links;

/// <summary>The link hub with both links, fed scripted events. It stands in for the loop, the port and the radio.</summary>
internal sealed class LinkRig : ISerialPort, IBleRadio, IClock, ICommandHandler, IAnalysisListener
{
    private const int StepsPerSecond = 25;

    private readonly int _baudRate;
    private EcgAnalyzer _counter = null!;
    private int _rateHz;
    private double _fifoEmptyAt;
    private int _radioCredit;
    private int _steps;

    public LinkRig(
        int runId = 0x1234, int baudRate = 115_200, bool waveform = false, long firstIndex = 0,
        int backlogEvents = Backlog.UsualCapacity)
    {
        _baudRate = baudRate;
        Uart = new UartLink(this, baudRate, this) { StreamsWaveform = waveform };
        Ble = new BleLink(this) { StreamsWaveform = waveform };
        Hub = new LinkHub([Uart, Ble], this, new NoPacer(), runId, backlogEvents);
        BeginRun(250, firstIndex);
    }

    public LinkHub Hub { get; }

    public UartLink Uart { get; }

    public BleLink Ble { get; }

    public List<byte> UartBytes { get; } = [];

    public Queue<byte> UartInput { get; } = new();

    public List<byte[]> Notifications { get; } = [];

    public List<string> HeartRates { get; } = [];

    public List<string> CommandsRun { get; } = [];

    public List<long> BeatIndices { get; } = [];

    public int BeatsPerMinute { get; set; } = 75;

    public int NotificationsPerSecond { get; set; } = 1000;

    public bool PortThrows { get; set; }

    public long StallBeforeWriteMicroseconds { get; set; }

    public double FullestFifoBytes { get; private set; }

    public double? PairingClosedAtSeconds { get; private set; }

    public long Microseconds { get; private set; }

    public long Index => _counter.SampleCount;

    public DeviceStatus Status { get; } = new() { Activity = DeviceActivity.Sampling, ChipId = 0x73 };

    public List<StreamEvent> UartEvents => Decode(UartBytes);

    public List<StreamEvent> BleEvents => Decode(Notifications.SelectMany(bytes => bytes));

    /// <summary>A sawtooth on an offset, with steps of one and of two bytes.</summary>
    public static int MicrovoltsAt(long index) => -200_000 + (int)(index % 50 * 30);

    public static List<StreamEvent> Decode(IEnumerable<byte> bytes)
    {
        var events = new List<StreamEvent>();
        var decoder = new StreamDecoder(events.Add);
        decoder.Add([.. bytes]);
        decoder.Finish();
        return events;
    }

    public void BeginRun(int rateHz, long firstIndex = 0)
    {
        _rateHz = rateHz;
        var settings = new AnalysisSettings { RateMillihertz = rateHz * 1000 };
        _counter = new EcgAnalyzer(settings, this, new NoPacer());
        Skip(firstIndex);
        Hub.BeginRun(_counter, settings);
    }

    public void Skip(long sampleCount)
    {
        for (; sampleCount > 0; sampleCount -= int.MaxValue)
        {
            _counter.Skip((int)Math.Min(sampleCount, int.MaxValue));
        }
    }

    public void Connect(int mtu = 23)
    {
        Ble.OnMtuChanged(mtu);
        Ble.OnHeartRateSubscription(true);
        Ble.OnStreamSubscription(true);
        Ble.OnSecurityChanged(true);
    }

    /// <summary>Lets time pass with samples, beats and statuses.</summary>
    public LinkRig Run(double seconds)
    {
        for (int left = (int)Math.Round(seconds * StepsPerSecond); left > 0; left--)
        {
            bool streams = Hub.WantsWaveform;
            for (int i = 0; i < _rateHz / StepsPerSecond; i++)
            {
                if (streams)
                {
                    Hub.OnSample(MicrovoltsAt(Index));
                }

                _counter.Add(0);
                SendBeatIfDue();
            }

            Wait(1.0 / StepsPerSecond);
            if (++_steps % StepsPerSecond == 0)
            {
                Hub.SendStatus(Status);
            }
        }

        return this;
    }

    /// <summary>Lets time pass with nothing to say.</summary>
    public LinkRig Wait(double seconds)
    {
        for (int left = (int)Math.Round(seconds * StepsPerSecond); left > 0; left--)
        {
            Microseconds += 1_000_000 / StepsPerSecond;
            _radioCredit = Math.Min(_radioCredit + NotificationsPerSecond, Math.Max(NotificationsPerSecond, 4 * StepsPerSecond));
            Hub.Poll(Microseconds);
        }

        return this;
    }

    /// <summary>Sends all that waits.</summary>
    public LinkRig Drain()
    {
        Hub.EndWaveform();
        return Wait(1);
    }

    void ISerialPort.Write(byte[] bytes, int count)
    {
        if (PortThrows)
        {
            throw new IOException();
        }

        Microseconds += StallBeforeWriteMicroseconds;
        double byteMicroseconds = 10e6 / _baudRate;
        _fifoEmptyAt = Math.Max(_fifoEmptyAt, Microseconds) + (count * byteMicroseconds);
        FullestFifoBytes = Math.Max(FullestFifoBytes, (_fifoEmptyAt - Microseconds) / byteMicroseconds);
        UartBytes.AddRange(bytes.AsSpan(0, count));
    }

    int ISerialPort.Read(byte[] bytes, int maxCount)
    {
        int count = 0;
        while (count < maxCount && UartInput.TryDequeue(out byte next))
        {
            bytes[count++] = next;
        }

        return count;
    }

    bool IBleRadio.NotifyHeartRate(byte[] bytes, int count)
    {
        HeartRates.Add(Convert.ToHexString(bytes, 0, count));
        return true;
    }

    bool IBleRadio.NotifyStream(byte[] bytes, int count)
    {
        if (_radioCredit < StepsPerSecond)
        {
            return false;
        }

        _radioCredit -= StepsPerSecond;
        Notifications.Add(bytes[..count]);
        return true;
    }

    void IBleRadio.ClosePairing() => PairingClosedAtSeconds ??= Microseconds / 1e6;

    void IClock.WaitUntil(long microseconds) => Assert.Fail("A link must never wait.");

    CommandResult ICommandHandler.Start() => Note("start");

    CommandResult ICommandHandler.Stop() => Note("stop");

    CommandResult ICommandHandler.SetRate(int samplesPerSecond) => Note($"rate {samplesPerSecond}");

    CommandResult ICommandHandler.SelfTest() => Note("self-test");

    // The analyzer here only counts samples.
    void IAnalysisListener.OnBeat(Beat beat) { }

    void IAnalysisListener.OnWaves(BeatWaves waves) { }

    void IAnalysisListener.OnRhythm(RhythmEvent kind, long sampleIndex, int value) { }

    void IAnalysisListener.OnSignalState(SignalState state, long sampleIndex) { }

    private CommandResult Note(string command)
    {
        CommandsRun.Add(command);
        return CommandResult.Accepted;
    }

    private void SendBeatIfDue()
    {
        int interval = _rateHz * 60 / BeatsPerMinute;
        if (Index % interval != 0)
        {
            return;
        }

        long peak = Index - (interval / 2);
        BeatIndices.Add(peak);
        Hub.OnBeat(
            new Beat { SampleIndex = peak, RrSamples = interval, ScorePercent = 97, IsGood = true, HasGoodInterval = true });
        Hub.OnRhythm(RhythmEvent.HeartRate, peak, BeatsPerMinute);
        var waves = new BeatWaves { BeatSampleIndex = peak };
        foreach (WavePoint point in Enum.GetValues<WavePoint>())
        {
            waves[point] = point == WavePoint.QPeak ? BeatWaves.Absent : ((int)point * 4) - 18;
        }

        Hub.OnWaves(waves);
    }
}
