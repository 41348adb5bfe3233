using NanoHolter.Analysis;

namespace NanoHolter.Protocol;

/// <summary>The payload of a status frame. Counts run from power-on.</summary>
public sealed class DeviceStatus
{
    /// <summary>The length of the payload that <see cref="Write"/> makes, which is the longest of any event.</summary>
    public const int PayloadLength = 37;

    /// <summary>The length with the open episodes, which the device appends.</summary>
    internal const int FullPayloadLength = PayloadLength + 2;

    /// <summary>What the device is doing.</summary>
    public DeviceActivity Activity { get; set; }

    /// <summary>What is wrong with the front end now.</summary>
    public DeviceFault Fault { get; set; }

    /// <summary>The byte last read from the chip's ID register.</summary>
    public int ChipId { get; set; }

    /// <summary>The state of the signal, for a client that missed its last change.</summary>
    public SignalState SignalState { get; set; }

    /// <summary>The share of the last second spent working, in thousandths.</summary>
    public int LoadPermille { get; set; }

    /// <summary>The sampling rate as timed by the processor's clock, in samples a second; 0 until it is known.</summary>
    public int MeasuredSps { get; set; }

    /// <summary>The longest time from a sample being due to its being read.</summary>
    public int LongestStallMicroseconds { get; set; }

    /// <summary>Samples that the chip made and the loop did not read.</summary>
    public int LostSamples { get; set; }

    /// <summary>The free managed heap after the latest collection.</summary>
    public int FreeHeapBytes { get; set; }

    /// <summary>Frames that a link had no room for, all links together.</summary>
    public int DroppedFrames { get; set; }

    /// <summary>Samples that failed their checks.</summary>
    public int BadSamples { get; set; }

    /// <summary>How often the chip was restarted.</summary>
    public int ChipRestarts { get; set; }

    /// <summary>Exceptions that a link threw.</summary>
    public int LinkErrors { get; set; }

    /// <summary>The firmware's version: major, minor and patch in one byte each, major highest.</summary>
    public int FirmwareVersion { get; set; }

    /// <summary>Identifies the model tables.</summary>
    public int ModelVersion { get; set; }

    /// <summary>Writes a status frame.</summary>
    public void Write(FrameWriter frame, long sampleIndex)
    {
        frame.Begin(FrameType.Status, sampleIndex);
        frame.Put32((int)Activity | ((int)Fault << 8) | ((byte)ChipId << 16) | ((int)SignalState << 24));
        frame.PutCapped16(LoadPermille);
        frame.PutCapped16(MeasuredSps);
        frame.Put32(LongestStallMicroseconds);
        frame.Put32(LostSamples);
        frame.Pacer.KeepSampling();
        frame.Put32(FreeHeapBytes);
        frame.Put32(DroppedFrames);
        frame.Put32(BadSamples);
        frame.Pacer.KeepSampling();
        frame.PutCapped16(ChipRestarts);
        frame.PutCapped16(LinkErrors);
        frame.Put16(FirmwareVersion);
        frame.Put8(FirmwareVersion >> 16);
        frame.Put16(ModelVersion);
    }

    /// <summary>Reads a bit for each kind of episode that is open, and returns false if the status frame does not say.</summary>
    internal static bool ReadOpenEpisodes(FrameReader frame, out int kinds)
    {
        bool isThere = frame.PayloadLength >= FullPayloadLength;
        kinds = isThere ? frame.Get16(PayloadLength) : 0;
        return isThere;
    }

    /// <summary>Reads a status frame, and returns false for a payload that is too short.</summary>
    internal bool Read(FrameReader frame)
    {
        if (frame.PayloadLength < PayloadLength)
        {
            return false;
        }

        Activity = (DeviceActivity)frame.Get8(0);
        Fault = (DeviceFault)frame.Get8(1);
        ChipId = frame.Get8(2);
        SignalState = (SignalState)frame.Get8(3);
        LoadPermille = frame.Get16(4);
        MeasuredSps = frame.Get16(6);
        LongestStallMicroseconds = frame.Get32(8);
        LostSamples = frame.Get32(12);
        FreeHeapBytes = frame.Get32(16);
        DroppedFrames = frame.Get32(20);
        BadSamples = frame.Get32(24);
        ChipRestarts = frame.Get16(28);
        LinkErrors = frame.Get16(30);
        FirmwareVersion = frame.Get16(32) | (frame.Get8(34) << 16);
        ModelVersion = frame.Get16(35);
        return true;
    }
}
