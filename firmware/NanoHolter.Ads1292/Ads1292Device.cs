namespace NanoHolter.Ads1292;

/// <summary>One ECG lead from a Texas Instruments ADS1292 or ADS1292R. Page numbers are those of data sheet SBAS502B.</summary>
/// <remarks>
/// Frames are read on demand (RDATA): a late read may then skip a sample but never mixes two, and the registers stay
/// readable. Every transfer ends in at least two zero bytes. They give the chip its 4 clocks with chip select low after the
/// last byte that matters, which the SPI library does not, and fill the whole 4-byte units that DMA writes.
/// </remarks>
public sealed class Ads1292Device
{
    /// <summary>The code at positive full scale.</summary>
    public const int LargestCode = 0x7FFFFF;

    /// <summary>The code at negative full scale.</summary>
    public const int SmallestCode = -0x800000;

    /// <summary>Stands for a sample taken with an electrode off. Bits 3 to 0 are added for IN2N, IN2P, IN1N and IN1P.</summary>
    public const int LeadOff = 0x2000000;

    /// <summary>Stands for a sample whose frame has wrong status bits.</summary>
    public const int BadFrame = LeadOff + 0x10;

    /// <summary>What <see cref="WaitForConversion"/> returns when the chip stays silent.</summary>
    public const int TimedOut = -1;

    /// <summary>The distance between the two levels of the test signal.</summary>
    public const int TestSignalMicrovolts = 2017;

    private const int Ads1292Id = 0x53;
    private const int Ads1292RId = 0x73;
    private const int ResetAttempts = 3;

    // From p. 10, 28-31 and 62, rounded up for the oscillator's error.
    private const int PowerUpMicroseconds = 33_000;
    private const int ResetPulseMicroseconds = 20;
    private const int WakeUpMicroseconds = 11_000;
    private const int SlowestConversionMicroseconds = 8_200;
    private const int PollMicroseconds = 100;

    // The first four bytes of a reply as two joined words: status bits 23:16, the opcode's slot, bits 7:0, bits 15:8.
    private const int ConstantStatusBits = unchecked((int)0xF000FF1F);
    private const int GoodStatus = unchecked((int)0xC0000000);

    private readonly IAds1292Bus _bus;
    private readonly IClock _clock;
    private readonly RegisterBlock _registers;
    private readonly ushort[] _readData = { (int)Command.ReadData, 0, 0, 0, 0, 0 };
    private readonly ushort[] _frame = new ushort[6];
    private readonly ushort[] _command = new ushort[6];
    private int _watchedStatusBits = ConstantStatusBits;

    // The same, or none on channel 1: one test then picks out the usual case, a good frame of channel 2.
    private int _channelTwoStatusBits = ConstantStatusBits;

    /// <summary>Makes the driver. It does not touch the chip until <see cref="Reset"/>.</summary>
    public Ads1292Device(IAds1292Bus bus, IClock clock)
    {
        _bus = bus;
        _clock = clock;
        _registers = new RegisterBlock(bus);
    }

    /// <summary>The ID register: 0x53 for an ADS1292 and 0x73 for an ADS1292R.</summary>
    public int Id { get; private set; }

    /// <summary>How often the pulse counter has been read. That is the only call that may allocate while the chip runs.</summary>
    public int CounterReads { get; private set; }

    /// <summary>The conversions so far. The count may wrap.</summary>
    public int CountConversions()
    {
        CounterReads++;
        return _bus.CountConversions();
    }

    /// <summary>Powers the chip up, resets it and checks its ID, with three attempts of about 50 ms each.</summary>
    /// <exception cref="Ads1292Exception">The ID is wrong.</exception>
    public void Reset()
    {
        for (int attempt = 0; attempt < ResetAttempts; attempt++)
        {
            _bus.SetResetPin(true);
            Wait(PowerUpMicroseconds);
            _bus.SetResetPin(false);
            Wait(ResetPulseMicroseconds);
            _bus.SetResetPin(true);

            // Had another thread stretched the pulse to 4 ms, the chip would have powered down.
            Wait(WakeUpMicroseconds);

            // With the reset pin not wired, the chip may still be streaming from before the processor's own reset.
            Send(Command.StopContinuousRead);
            Stop();

            Send(Command.ReadRegisters);
            Id = (byte)_frame[1];
            if (Id is Ads1292Id or Ads1292RId)
            {
                return;
            }
        }

        throw new Ads1292Exception(
            Ads1292Error.WrongId, Id, "The ADS1292's ID reads " + Id.ToString("X2") + ", not 53 or 73: " + LikelyCause(Id));
    }

    /// <summary>Writes the registers and reads them back. The reference needs 100 ms to settle after the first call.</summary>
    /// <exception cref="Ads1292Exception">A register does not hold its value.</exception>
    public void Configure(Ads1292Settings settings)
    {
        _registers.Write(settings, Id == Ads1292RId);

        // The lead-off bits of inputs that are not sensed mean nothing. IN1P lies in the second status byte.
        int sensed = RegisterBlock.SensesLeadOff(settings) ? RegisterBlock.InputBits(settings.Channel) : 0;
        _watchedStatusBits = ConstantStatusBits | (sensed >> 1 << 24) | ((sensed & 1) << 7);
        _channelTwoStatusBits = settings.Channel == Channel.Two ? _watchedStatusBits : 0;

        int address = FindChangedRegister();
        if (address != 0)
        {
            throw new Ads1292Exception(
                Ads1292Error.ReadBack,
                address,
                "The ADS1292's register " + address.ToString("X2")
                    + " does not hold what was written: check MOSI, and keep SCLK at 1 MHz or less.");
        }
    }

    /// <summary>The address of a register that has lost its setting, or 0. It may be called between samples.</summary>
    public int FindChangedRegister() => _registers.FindMismatch();

    /// <summary>Starts converting. The first sample is ready four sample periods later, and is settled.</summary>
    public void Start() => Send(Command.Start);

    /// <summary>Stops converting, and waits for the conversion under way to end.</summary>
    public void Stop()
    {
        Send(Command.Stop);
        Wait(SlowestConversionMicroseconds);
    }

    /// <summary>Polls until <see cref="CountConversions"/> reaches <paramref name="count"/>.</summary>
    /// <returns>
    /// At most how many microseconds ago that happened, which is <see cref="int.MaxValue"/> if it was before the first poll;
    /// or <see cref="TimedOut"/>.
    /// </returns>
    public int WaitForConversion(int count, int timeoutMicroseconds)
    {
        long poll = _clock.Microseconds;
        if (CountConversions() - count >= 0)
        {
            return int.MaxValue;
        }

        long deadline = poll + timeoutMicroseconds;
        while (poll < deadline)
        {
            long previousPoll = poll;
            _clock.WaitUntil(poll + PollMicroseconds);
            poll = _clock.Microseconds;
            if (CountConversions() - count >= 0)
            {
                return (int)(_clock.Microseconds - previousPoll);
            }
        }

        return TimedOut;
    }

    /// <summary>Reads the latest conversion, without waiting or allocating.</summary>
    /// <returns>Its signed 24-bit code, or <see cref="LeadOff"/>, or <see cref="BadFrame"/>.</returns>
    public int ReadSample()
    {
        ushort[] frame = _frame;
        _bus.TransferFullDuplex(_readData, frame);
        if ((((frame[0] << 16) | frame[1]) & _channelTwoStatusBits) != GoodStatus)
        {
            return DecodeOtherFrame(frame);
        }

        // Codes are big-endian and words little-endian. Times 0x10001, a word holds its bytes swapped in bits 23:8.
        return ((sbyte)(frame[3] >> 8) << 16) | (ushort)((frame[4] * 0x10001) >> 8);
    }

    private static string LikelyCause(int id) => id switch
    {
        0x00 => "check the chip's supply, PWDN/RESET and MISO, which stays low.",
        0xFF => "check CS and MISO, which stays high.",
        0x50 or 0x51 or 0x52 => "this is an ADS1191, ADS1192 or ADS1291.",
        _ => "check SCLK and MOSI, and that SPI is in mode 1 at 1 MHz or less.",
    };

    private int DecodeOtherFrame(ushort[] frame)
    {
        int status = ((frame[0] << 16) | frame[1]) & _watchedStatusBits;
        if (status == GoodStatus)
        {
            return (((frame[2] * 0x10001) & 0xFFFF00) | (byte)frame[3]) << 8 >> 8;
        }

        return (status & ConstantStatusBits) == GoodStatus
            ? LeadOff | ((status >> 23) & 0x0E) | ((status >> 7) & 0x01)
            : BadFrame;
    }

    private void Send(Command command)
    {
        _command[0] = (ushort)command;
        _bus.TransferFullDuplex(_command, _frame);
    }

    private void Wait(int microseconds) => _clock.WaitUntil(_clock.Microseconds + microseconds);
}
