using static Holter.Board.Chip.DataSheetViolationException;

namespace Holter.Board.Chip;

/// <summary>
/// An ADS1292 at the level of pins and SPI bytes, after data sheet SBAS502B. It throws
/// <see cref="DataSheetViolationException"/> at what that forbids. Times are microseconds since power-on.
/// </summary>
internal sealed class VirtualAds1292
{
    private const byte NoOperation = 0x00, WakeUp = 0x02, Standby = 0x04, Reset = 0x06, Start = 0x08, Stop = 0x0A;
    private const byte ReadContinuously = 0x10, StopReadingContinuously = 0x11, ReadData = 0x12, CalibrateOffset = 0x1A;
    private const byte ReadRegisters = 0x20, WriteRegisters = 0x40;

    private const double Clock = 1e6 / 512_000, Modulator = 4 * Clock;
    private const double PowerDownAfter = 512 * Modulator, WakeUpTime = 10_000;

    private Phase _phase = Phase.Deselected;
    private bool _readsContinuously = true;
    private bool _isInStandby;
    private bool _wasUpset;
    private bool _isWriting;
    private double _readyAt = 4096 * Modulator;
    private double? _resetLowSince;
    private double _lastCommandByteAt = double.NegativeInfinity;
    private double _deselectedAt = double.NegativeInfinity;
    private int _address;
    private int _remaining;
    private long _conversionAtSelect;
    private long _conversionAtLastClock;
    private ulong _frameHead;
    private byte _frameTail;

    public VirtualAds1292(Electrodes electrodes, byte id = ChipRegisters.Ads1292RId)
    {
        Registers = new ChipRegisters(id);
        Input = new InputStage(Faults, electrodes);
        Converter = new Converter(Registers, Faults, Input);
    }

    private enum Phase
    {
        Deselected,
        Opcode,
        RegisterCount,
        RegisterData,
        FrameData,
    }

    public ChipFaults Faults { get; } = new();

    public ChipRegisters Registers { get; }

    public InputStage Input { get; }

    public Converter Converter { get; }

    /// <summary>The START pin, which must be low for the START and STOP commands.</summary>
    public bool IsStartPinHigh { get; set; }

    /// <summary>The DRDY pin falls when a conversion ends and rises at the next clock edge.</summary>
    public bool IsDataReadyLow(double now) => CountDataReadyEdges(now) != _conversionAtLastClock;

    public long CountDataReadyEdges(double now)
    {
        Converter.AdvanceTo(now);
        return Converter.Count;
    }

    public void SetResetPin(bool isHigh, double now)
    {
        Converter.AdvanceTo(now);
        if (!isHigh && !Faults.IsResetPinLoose)
        {
            ThrowIf(now < _readyAt, "The chip must have finished powering up before its reset pulse.");
            _resetLowSince ??= now;
            Converter.Halt();
        }
        else if (_resetLowSince is double since)
        {
            ThrowIf(now - since < Modulator, "The reset pulse must last at least 1 tMOD.");
            _resetLowSince = null;
            ResetState(now + (now - since > PowerDownAfter ? WakeUpTime : 18 * Clock));
        }
    }

    public void SetChipSelect(bool isHigh, double now)
    {
        Converter.AdvanceTo(now);
        if (isHigh)
        {
            ThrowIf(_phase is Phase.RegisterCount or Phase.RegisterData, "CS must stay low throughout a register access.");
            ThrowIf(now - _lastCommandByteAt < 4 * Clock, "CS must stay low for 4 tCLK after a command.");
            _phase = Phase.Deselected;
            _deselectedAt = now;
            return;
        }

        ThrowIf(now - _deselectedAt < 2 * Clock, "CS must stay high for 2 tCLK.");
        _phase = Phase.Opcode;
        _conversionAtSelect = Converter.Count;
        if (_readsContinuously)
        {
            LoadFrame();
        }
    }

    /// <summary>Clocks one byte each way; <paramref name="now"/> is the time of its last bit.</summary>
    public byte Exchange(byte input, SpiSettings spi, double now)
    {
        _conversionAtLastClock = CountDataReadyEdges(now);
        byte output = 0;
        if (_phase != Phase.Deselected)
        {
            ThrowIf(spi.Mode != 1, "SPI must be in mode 1.");
            ThrowIf(spi.ClockHz > 20e6, "SCLK must not exceed 20 MHz.");
            output = _readsContinuously ? StreamByte(input, now) : Respond(input, spi, now);
        }

        return Faults.StuckMiso ?? output;
    }

    /// <summary>
    /// A dip in the supply resets the chip behind the firmware's back, so the commands that follow are ignored, not blamed.
    /// </summary>
    public void BrownOut(double now)
    {
        Converter.AdvanceTo(now);
        ResetState(now);
        _wasUpset = true;
    }

    private byte StreamByte(byte input, double now)
    {
        if (input == StopReadingContinuously)
        {
            Execute(input, now);
        }
        else if (!_wasUpset)
        {
            ThrowIf(input != NoOperation, "SDATAC must come before any other command in RDATAC mode.");
            ThrowIf(Converter.Count != _conversionAtSelect, "A read in RDATAC mode must not span the end of a conversion.");
        }

        return ShiftFrame();
    }

    private byte Respond(byte input, SpiSettings spi, double now)
    {
        switch (_phase)
        {
            case Phase.FrameData:
                ThrowIf(input != 0, "DIN must stay low while data is read.");
                return ShiftFrame();

            case Phase.RegisterCount:
                ThrowIf(spi.ClockHz > 1.024e6, "SCLK must not exceed 1.024 MHz during a register access.");
                ThrowIf(_address + input >= ChipRegisters.Count, "A register access must end at 0B or before.");
                _lastCommandByteAt = now;
                _remaining = input + 1;
                _phase = Phase.RegisterData;
                return 0;

            case Phase.RegisterData:
                _phase = --_remaining == 0 ? Phase.Opcode : Phase.RegisterData;
                return AccessRegister(_address++, input, now);

            default:
                if (input != NoOperation)
                {
                    Execute(input, now);
                }

                return 0;
        }
    }

    private byte AccessRegister(int address, byte input, double now)
    {
        if (!_isWriting)
        {
            ThrowIf(input != 0, "DIN must stay low while registers are read.");
            return (byte)(Registers[address] | (address == ChipRegisters.LeadOffStatus ? Converter.LeadOffBits : 0));
        }

        bool restartsFilter = address is ChipRegisters.Config1 or ChipRegisters.Resp1 or ChipRegisters.Resp2
            && Registers[address] != input;
        Registers.Write(address, input);
        _lastCommandByteAt = now;
        if (restartsFilter && Converter.IsRunning)
        {
            Converter.Start(now);
        }

        return 0;
    }

    private void Execute(byte opcode, double now)
    {
        ThrowIf(
            _resetLowSince is not null || now < _readyAt,
            "Commands must wait until the chip has powered up or finished its reset.");
        ThrowIf(now - _lastCommandByteAt < 4 * Clock, "Command bytes must end at least 4 tCLK apart.");
        ThrowIf(_isInStandby && opcode != WakeUp, "Only WAKEUP may follow STANDBY.");
        ThrowIf(IsStartPinHigh && opcode is Start or Stop, "The START pin must be low for the START and STOP commands.");
        _lastCommandByteAt = now;
        switch (opcode)
        {
            case ReadData:
                LoadFrame();
                _phase = Phase.FrameData;
                break;
            case Start:
                Converter.Start(now);
                break;
            case Stop:
                Converter.StopAfterNext();
                break;
            case Standby:
                _isInStandby = true;
                Converter.Halt();
                break;
            case WakeUp:
                _isInStandby = false;
                break;
            case Reset:
                ResetState(now + (9 * Modulator));
                break;
            case ReadContinuously or StopReadingContinuously:
                _readsContinuously = opcode == ReadContinuously;
                _wasUpset = false;
                break;
            case CalibrateOffset:
                ThrowIf(Registers[ChipRegisters.Resp2] < 0x80, "OFFSETCAL needs CALIB_ON in RESP2.");
                break;
            case >= ReadRegisters and < WriteRegisters + 0x20:
                _isWriting = opcode >= WriteRegisters;
                _address = opcode & 0x1F;
                _phase = Phase.RegisterCount;
                break;
            default:
                throw new DataSheetViolationException($"{opcode:X2} is not a command.");
        }
    }

    private void ResetState(double readyAt)
    {
        Registers.Reset();
        Converter.Halt();
        _readsContinuously = true;
        _isInStandby = false;
        _readyAt = readyAt;
    }

    private void LoadFrame()
    {
        ReadOnlySpan<byte> frame = Converter.LatestFrame();
        _frameHead = System.Buffers.Binary.BinaryPrimitives.ReadUInt64BigEndian(frame);
        _frameTail = frame[^1];
    }

    /// <summary>The 72-bit shift register is a ring: extra clocks repeat the frame.</summary>
    private byte ShiftFrame()
    {
        byte output = (byte)(_frameHead >> 56);
        _frameHead = (_frameHead << 8) | _frameTail;
        _frameTail = output;
        return output;
    }
}
