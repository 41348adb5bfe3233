namespace Holter.Board.Chip;

/// <summary>The register file. It shares nothing with the driver, so that a mistake there is not repeated here.</summary>
internal sealed class ChipRegisters
{
    public const int Count = 12;
    public const int Id = 0x00, Config1 = 0x01, Config2 = 0x02, Channel1Set = 0x04, RightLegSense = 0x06;
    public const int LeadOffSense = 0x07, LeadOffStatus = 0x08, Resp1 = 0x09, Resp2 = 0x0A, Gpio = 0x0B;
    public const byte Ads1292Id = 0x53, Ads1292RId = 0x73;

    private readonly byte[] _values = new byte[Count];

    public ChipRegisters(byte id)
    {
        _values[Id] = id;
        Reset();
    }

    public int SamplesPerSecond => 125 << (_values[Config1] & 0x07);

    public bool IsReferenceOn => (_values[Config2] & 0x20) != 0;

    /// <summary>The inputs whose lead-off state is sensed: 2N, 2P, 1N and 1P in bits 3 to 0.</summary>
    public int SensedInputs => (_values[Config2] & 0x40) != 0 ? _values[LeadOffSense] & 0x0F : 0;

    private static ReadOnlySpan<byte> Defaults => [0x02, 0x80, 0x10, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x02, 0x0C];

    private static ReadOnlySpan<byte> MustBeZero => [0x00, 0x78, 0x04, 0x02, 0x00, 0x00, 0x00, 0xC0, 0xA0, 0x00, 0x78, 0xF0];

    private static ReadOnlySpan<byte> MustBeOne => [0x00, 0x00, 0x80, 0x10, 0x00, 0x00, 0x00, 0x00, 0x00, 0x02, 0x01, 0x00];

    private static ReadOnlySpan<byte> Gains => [6, 1, 2, 3, 4, 8, 12];

    /// <summary>A register's value. Setting it passes by every rule, as a glitch would.</summary>
    public byte this[int address]
    {
        get => _values[address];
        set => _values[address] = value;
    }

    public void Reset() => Defaults.CopyTo(_values.AsSpan(Config1));

    public int GainOf(int channel) => Gains[(ChannelSet(channel) >> 4) & 0x07];

    /// <summary>The input multiplexer's setting, or null if the channel is powered down.</summary>
    public int? InputOf(int channel) => (ChannelSet(channel) & 0x80) != 0 ? null : ChannelSet(channel) & 0x0F;

    public void Write(int address, byte value)
    {
        if ((value & MustBeZero[address]) != 0 || (value & MustBeOne[address]) != MustBeOne[address]
            || IsForbidden(address, value))
        {
            throw new DataSheetViolationException($"Register {address:X2} must not be set to {value:X2}.");
        }

        _values[address] = address == LeadOffStatus ? (byte)(value & 0x40) : value;
    }

    private int ChannelSet(int channel) => _values[Channel1Set + channel - 1];

    private bool IsForbidden(int address, byte value) => address switch
    {
        Id => true,
        Config1 => (value & 0x07) == 7,
        Channel1Set or Channel1Set + 1 => (value & 0x70) == 0x70 || (value & 0x0F) > 9 || (value >= 0x80 && (value & 0x0F) != 1),
        RightLegSense => value >> 6 == 1,
        Resp1 => _values[Id] == Ads1292Id && value != 0x02,
        Resp2 => _values[Id] == Ads1292Id && (value & 0x04) == 0,
        _ => false,
    };
}
