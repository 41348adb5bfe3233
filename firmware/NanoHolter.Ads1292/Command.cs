namespace NanoHolter.Ads1292;

/// <summary>The opcodes that the driver uses (data sheet SBAS502B, p. 35).</summary>
internal enum Command
{
    Start = 0x08,
    Stop = 0x0A,
    StopContinuousRead = 0x11,
    ReadData = 0x12,
    ReadRegisters = 0x20,
    WriteRegisters = 0x40,
}
