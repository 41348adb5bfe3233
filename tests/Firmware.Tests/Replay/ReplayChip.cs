using NanoHolter.Ads1292;

namespace Firmware.Tests.Replay;

/// <summary>Just enough of an ADS1292 at 250 SPS to play an array. Unlike the virtual chip, it runs in nanoCLR too.</summary>
internal sealed class ReplayChip : IAds1292Bus
{
    public const int PeriodMicroseconds = 4000;

    private const int Start = 0x08, Stop = 0x0A, ReadData = 0x12, ReadRegisters = 0x20, WriteRegisters = 0x40;
    private const int Id = 0x73, Config2 = 2, TestSignalOn = 0x02;
    private const int TestSignalCode = 20_972, SamplesPerTestLevel = 125;
    private const int SettlingPeriods = 3;
    private const int CodesPerMillivolt = 20_798;

    private readonly short[] _microvolts;
    private readonly ReplayPlatform _platform;
    private readonly byte[] _registers = new byte[12];
    private int _earlierConversions;
    private long _startedAt;
    private bool _isConverting;

    public ReplayChip(short[] microvolts, ReplayPlatform platform)
    {
        _microvolts = microvolts;
        _platform = platform;
        _registers[0] = Id;
    }

    /// <summary>The conversions since the last start.</summary>
    public int Position
    {
        get
        {
            int count = (int)((_platform.Now - _startedAt) / PeriodMicroseconds) - SettlingPeriods;
            return _isConverting && count > 0 ? count : 0;
        }
    }

    public int CountConversions() => _earlierConversions + Position;

    public void SetResetPin(bool isHigh)
    {
    }

    public void TransferFullDuplex(ushort[] writeBuffer, ushort[] readBuffer)
    {
        int opcode = ByteOf(writeBuffer, 0);
        if (opcode is Start or Stop)
        {
            _earlierConversions = CountConversions();
            _startedAt = _platform.Now;
            _isConverting = opcode == Start;
        }
        else if (opcode == ReadData)
        {
            // After the opcode come three bytes each of status, channel 1 and channel 2.
            int code = Code();
            readBuffer[0] = 0xC000;
            readBuffer[1] = 0;
            readBuffer[3] = (ushort)((code >> 8) & 0xFF00);
            readBuffer[4] = (ushort)(((code >> 8) & 0xFF) | (code << 8));
        }
        else if (opcode >= ReadRegisters)
        {
            AccessRegisters(opcode, writeBuffer, readBuffer);
        }
    }

    private static int ByteOf(ushort[] words, int index) => (byte)(words[index / 2] >> (8 * (index % 2)));

    private void AccessRegisters(int opcode, ushort[] writeBuffer, ushort[] readBuffer)
    {
        for (int i = 0; i <= ByteOf(writeBuffer, 1); i++)
        {
            int address = (opcode & 0x1F) + i;
            if (opcode >= WriteRegisters)
            {
                _registers[address] = (byte)ByteOf(writeBuffer, 2 + i);
            }

            int word = 1 + (i / 2);
            readBuffer[word] = (ushort)(i % 2 == 0 ? _registers[address] : readBuffer[word] | (_registers[address] << 8));
        }
    }

    private int Code()
    {
        int index = Position > 0 ? Position - 1 : 0;
        if ((_registers[Config2] & TestSignalOn) != 0)
        {
            return index / SamplesPerTestLevel % 2 == 0 ? TestSignalCode : -TestSignalCode;
        }

        // A real chip's noise keeps two codes in a row apart, and the loop relies on that.
        int microvolts = _microvolts[index < _microvolts.Length ? index : _microvolts.Length - 1];
        return (microvolts * CodesPerMillivolt / 1000) + (index % 2);
    }
}
