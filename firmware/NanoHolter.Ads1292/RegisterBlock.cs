using System;

namespace NanoHolter.Ads1292;

/// <summary>
/// The registers from CONFIG1 to RESP2 (data sheet SBAS502B, p. 39-49), written and read back in one transfer each.
/// </summary>
internal sealed class RegisterBlock
{
    private const int Config1 = 0x01;
    private const int Config2 = 0x02;
    private const int LeadOffControl = 0x03;
    private const int Channel1Set = 0x04;
    private const int Channel2Set = 0x05;
    private const int RightLegSense = 0x06;
    private const int LeadOffSense = 0x07;
    private const int LeadOffStatus = 0x08;
    private const int Respiration1 = 0x09;
    private const int Respiration2 = 0x0A;

    // One word of opcode and count, five of registers, and two of padding.
    private const int TransferWords = 8;
    private const int CountLessOne = Respiration2 - Config1;

    private readonly IAds1292Bus _bus;
    private readonly ushort[] _write = new ushort[TransferWords];
    private readonly ushort[] _read = new ushort[TransferWords];
    private readonly ushort[] _reply = new ushort[TransferWords];

    public RegisterBlock(IAds1292Bus bus)
    {
        _bus = bus;
        _write[0] = (int)Command.WriteRegisters | Config1 | (CountLessOne << 8);
        _read[0] = (int)Command.ReadRegisters | Config1 | (CountLessOne << 8);
    }

    /// <summary>The two inputs of the channel, as bits of RLD_SENS, LOFF_SENS and LOFF_STAT.</summary>
    public static int InputBits(Channel channel) => channel == Channel.One ? 0x03 : 0x0C;

    public static bool SensesLeadOff(Ads1292Settings settings) => settings.DetectsLeadOff && !settings.UsesTestSignal;

    public void Write(Ads1292Settings settings, bool hasRespiration)
    {
        const int ReferenceOn = 0xA0, ComparatorsOn = 0x40, SquareWaveOn = 0x03;
        const int PoweredDownAndShorted = 0x81, TestInput = 0x05, RightLegAmplifierOn = 0x20;

        if (settings.DataRate is not (DataRate.Sps250 or DataRate.Sps500) || settings.Channel is not (Channel.One or Channel.Two))
        {
            throw new ArgumentException("The rate must be 250 or 500 SPS, and the channel 1 or 2.");
        }

        bool senses = SensesLeadOff(settings);
        int inputs = InputBits(settings.Channel);
        int ecgChannel = (GainBits(settings.Gain) << 4) | (settings.UsesTestSignal ? TestInput : 0);
        Set(Config1, (int)settings.DataRate);
        Set(Config2, ReferenceOn | (senses ? ComparatorsOn : 0) | (settings.UsesTestSignal ? SquareWaveOn : 0));
        Set(LeadOffControl, 0x10); // 6 nA DC; off above 95% of the supply.
        Set(Channel1Set, settings.Channel == Channel.One ? ecgChannel : PoweredDownAndShorted);
        Set(Channel2Set, settings.Channel == Channel.Two ? ecgChannel : PoweredDownAndShorted);
        Set(RightLegSense, settings.DrivesRightLeg ? RightLegAmplifierOn | inputs : 0);
        Set(LeadOffSense, senses ? inputs : 0);
        Set(LeadOffStatus, 0x00);
        Set(Respiration1, 0x02); // Respiration off.
        Set(Respiration2, hasRespiration ? 0x03 : 0x07); // Internal right-leg reference; bit 2 must be set on the plain part.
        _bus.TransferFullDuplex(_write, _reply);
    }

    /// <summary>The address of the first register that no longer holds what was written, or 0.</summary>
    public int FindMismatch()
    {
        const int LeadOffStatusWord = LeadOffStatus / 2, ReadOnlyBits = 0x1F00;

        _bus.TransferFullDuplex(_read, _reply);
        _reply[LeadOffStatusWord] &= ReadOnlyBits ^ 0xFFFF;
        for (int word = 1; word <= Respiration2 / 2; word++)
        {
            int difference = _reply[word] ^ _write[word];
            if (difference != 0)
            {
                return (byte)difference != 0 ? (2 * word) - 1 : 2 * word;
            }
        }

        return 0;
    }

    private static int GainBits(Gain gain) => gain switch
    {
        Gain.X6 => 0,
        Gain.X1 or Gain.X2 or Gain.X3 or Gain.X4 => (int)gain,
        Gain.X8 => 5,
        Gain.X12 => 6,
        _ => throw new ArgumentException("The gain must be 1, 2, 3, 4, 6, 8 or 12."),
    };

    private void Set(int address, int value)
    {
        int word = (address + 1) / 2;
        _write[word] = (ushort)(address % 2 == 1 ? (_write[word] & 0xFF00) | value : (_write[word] & 0x00FF) | (value << 8));
    }
}
