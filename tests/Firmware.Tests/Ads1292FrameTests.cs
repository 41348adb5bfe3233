#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using Firmware.Tests.Replay;
using NanoHolter.Ads1292;

namespace Firmware.Tests;

[TestClass]
public sealed class Ads1292FrameTests
{
    private const int Status = 0xC00000;

    [TestMethod]
    public void CodesAreSigned24BitNumbersOnBothChannels()
    {
        for (Channel channel = Channel.One; channel <= Channel.Two; channel++)
        {
            Assert.AreEqual(8388607, Read(channel, Status, 0x7FFFFF));
            Assert.AreEqual(-8388608, Read(channel, Status, 0x800000));
            Assert.AreEqual(-1, Read(channel, Status, 0xFFFFFF));
            Assert.AreEqual(0x12C4E6, Read(channel, Status, 0x12C4E6));
        }
    }

    [TestMethod]
    public void EachOfThe17ConstantStatusBitsIsChecked()
    {
        for (int bit = 0; bit < 24; bit++)
        {
            bool isConstant = bit is < 13 or > 19;
            Assert.AreEqual(isConstant, Read(Channel.Two, Status ^ (1 << bit), 5) == Ads1292Device.BadFrame);
        }
    }

    [TestMethod]
    public void OnlyTheSensedInputsCanBeOff()
    {
        const int RightLeg = 1 << 19, In2N = 1 << 18, In1P = 1 << 15;

        Assert.AreEqual(Ads1292Device.LeadOff + 8, Read(Channel.Two, Status | In2N | In1P, 5));
        Assert.AreEqual(Ads1292Device.LeadOff + 1, Read(Channel.One, Status | In2N | In1P, 5));
        Assert.AreEqual(5, Read(Channel.Two, Status | RightLeg | In1P, 5));
    }

    private static int Read(Channel channel, int status, int code)
    {
        const int Other = 0xA5A5A5;

        var bus = new OneFrameBus(status, channel == Channel.One ? code : Other, channel == Channel.Two ? code : Other);
        var driver = new Ads1292Device(bus, new ReplayPlatform(0));
        driver.Configure(new Ads1292Settings { Channel = channel });
        return driver.ReadSample();
    }
}

/// <summary>Keeps the registers that it is given, and answers every RDATA with the same frame.</summary>
internal sealed class OneFrameBus : IAds1292Bus
{
    private readonly int[] _fields;
    private ushort[] _registers = new ushort[0];

    public OneFrameBus(int status, int channel1, int channel2) => _fields = new[] { status, channel1, channel2 };

    public void TransferFullDuplex(ushort[] writeBuffer, ushort[] readBuffer)
    {
        switch ((byte)writeBuffer[0])
        {
            case 0x41:
                _registers = writeBuffer;
                break;
            case 0x21:
                _registers.CopyTo(readBuffer, 0);
                break;
            default:
                for (int wireByte = 1; wireByte <= 9; wireByte++)
                {
                    int value = (byte)(_fields[(wireByte - 1) / 3] >> (16 - (8 * ((wireByte - 1) % 3))));
                    readBuffer[wireByte / 2] |= (ushort)(value << (8 * (wireByte % 2)));
                }

                break;
        }
    }

    public void SetResetPin(bool isHigh)
    {
    }

    public int CountConversions() => 0;
}
