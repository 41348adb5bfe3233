namespace Holter.Board.Chip;

/// <summary>
/// The chip's analog half: when conversions end, and the frame that the latest one gave. Times are microseconds.
/// </summary>
internal sealed class Converter(ChipRegisters registers, ChipFaults faults, InputStage inputStage)
{
    public const int FrameBytes = 9;

    private const int ElectrodeInput = 0, TestInput = 5;
    private const double ReferenceMv = 2420, LargestCode = 0x7FFFFF;
    private const double ModulatorMicroseconds = 1e6 / 128_000;

    private readonly byte[] _frame = new byte[FrameBytes];
    private long _framedConversion = -1;
    private double _latestAt;
    private double _nextAt = double.PositiveInfinity;
    private bool _stopsAfterNext;

    /// <summary>The conversions that have ended. Each makes DRDY fall once, read or not.</summary>
    public long Count { get; private set; }

    /// <summary>When the first conversion of the electrodes ends, which is time 0 on the input's axis.</summary>
    public double? InputOrigin { get; private set; }

    /// <summary>The chip's own noise at its input; the default is the data sheet's at gain 6.</summary>
    public double NoiseMicrovoltsRms { get; set; } = 0.7;

    /// <summary>The inputs that were off at the latest frame: 2N, 2P, 1N and 1P in bits 3 to 0.</summary>
    public int LeadOffBits { get; private set; }

    public bool IsRunning => double.IsFinite(_nextAt);

    private double Period => 1e6 / (registers.SamplesPerSecond * faults.ClockFactor);

    public void Start(double now)
    {
        _nextAt = now + (4 * Period) + (4 * ModulatorMicroseconds / faults.ClockFactor);
        _stopsAfterNext = false;
        if (registers.IsReferenceOn && (registers.InputOf(1) == ElectrodeInput || registers.InputOf(2) == ElectrodeInput))
        {
            InputOrigin ??= _nextAt;
        }
    }

    public void StopAfterNext() => _stopsAfterNext = true;

    public void Halt() => _nextAt = double.PositiveInfinity;

    public void AdvanceTo(double now)
    {
        if (now < _nextAt)
        {
            return;
        }

        double period = Period;
        long ended = _stopsAfterNext ? 1 : (long)((now - _nextAt) / period) + 1;
        double latestAt = _nextAt + ((ended - 1) * period);
        _nextAt = _stopsAfterNext ? double.PositiveInfinity : latestAt + period;
        if (!faults.IsSilent)
        {
            Count += ended;
            _latestAt = latestAt;
        }
    }

    public ReadOnlySpan<byte> LatestFrame()
    {
        if (_framedConversion != Count)
        {
            _framedConversion = Count;
            Convert();
        }

        return _frame;
    }

    private static void Write24(Span<byte> bytes, int value)
    {
        bytes[0] = (byte)(value >> 16);
        bytes[1] = (byte)(value >> 8);
        bytes[2] = (byte)value;
    }

    private void Convert()
    {
        double seconds = (_latestAt - InputOrigin ?? -1) / 1e6;
        bool isPlaying = seconds >= 0;
        double electrodesMv = isPlaying ? inputStage.MillivoltsAt(seconds, Period / 1e6, registers.SamplesPerSecond) : 0;
        bool isOff = double.IsNaN(electrodesMv) || (isPlaying && inputStage.TripsLeadOff(seconds));
        LeadOffBits = isOff ? registers.SensedInputs : 0;

        Write24(_frame, 0xC00000 | (LeadOffBits << 15) | ((registers[ChipRegisters.Gpio] & 0x03) << 13));
        Write24(_frame.AsSpan(3), CodeOf(1, electrodesMv));
        Write24(_frame.AsSpan(6), CodeOf(2, electrodesMv));
        if (isPlaying)
        {
            faults.DamageFrame?.Invoke(seconds, _frame);
        }
    }

    private int CodeOf(int channel, double electrodesMv)
    {
        if (registers.InputOf(channel) is not int input || !registers.IsReferenceOn)
        {
            return 0;
        }

        // Missing input is played as an electrode that has long been off.
        double millivolts = input switch
        {
            ElectrodeInput => double.IsNaN(electrodesMv) ? double.PositiveInfinity : electrodesMv,
            TestInput => TestSignalMv(),
            _ => 0,
        };
        double code = (millivolts + NoiseMv()) * registers.GainOf(channel) * faults.GainFactor * (LargestCode / ReferenceMv);
        return (int)Math.Round(Math.Clamp(code, -LargestCode - 1, LargestCode));
    }

    private double TestSignalMv()
    {
        int config2 = registers[ChipRegisters.Config2];
        bool isLow = (config2 & 0x01) != 0 && _latestAt * faults.ClockFactor % 1e6 >= 0.5e6;
        return (config2 & 0x02) == 0 ? 0 : (isLow ? -ReferenceMv : ReferenceMv) / 2400;
    }

    /// <summary>
    /// Triangular noise from a hash of the conversion's number, so that it does not depend on which frames are read.
    /// </summary>
    private double NoiseMv()
    {
        ulong hash = (ulong)Count * 0x9E3779B97F4A7C15;
        hash = (hash ^ (hash >> 30)) * 0xBF58476D1CE4E5B9;
        hash ^= hash >> 31;
        double triangular = ((double)(uint)hash - (uint)(hash >> 32)) / uint.MaxValue;
        return triangular * Math.Sqrt(6) * NoiseMicrovoltsRms / 1000;
    }
}
