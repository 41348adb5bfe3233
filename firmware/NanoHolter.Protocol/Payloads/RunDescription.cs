using NanoHolter.Analysis;

namespace NanoHolter.Protocol;

/// <summary>The payload of a description frame: what it takes to turn a run's numbers into seconds and volts.</summary>
public sealed class RunDescription
{
    private const int PayloadLength = 13;
    private const int LimitsLength = 12;

    /// <summary>The nominal sampling rate, in thousandths of a hertz.</summary>
    public int RateMillihertz { get; set; }

    /// <summary>The size of one unit of the waveform.</summary>
    public int NanovoltsPerUnit { get; set; }

    /// <summary>The firmware's version: major, minor and patch in one byte each, major highest.</summary>
    public int FirmwareVersion { get; set; }

    /// <summary>Identifies the model tables.</summary>
    public int ModelVersion { get; set; }

    /// <summary>Writes a description frame.</summary>
    public void Write(FrameWriter frame, long sampleIndex)
    {
        frame.Begin(FrameType.Description, sampleIndex);
        frame.Put32(RateMillihertz);
        frame.Put32(NanovoltsPerUnit);
        frame.Put16(FirmwareVersion);
        frame.Put8(FirmwareVersion >> 16);
        frame.Put16(ModelVersion);
    }

    /// <summary>Adds the rhythm limits to the description just written. They also tell a client that episodes are sent.</summary>
    internal static void AppendLimits(FrameWriter frame, AnalysisSettings limits)
    {
        frame.Pacer.KeepSampling();
        frame.PutCapped16(limits.BradycardiaBpm);
        frame.PutCapped16(limits.TachycardiaBpm);
        frame.Put32(limits.PauseMs);
        frame.Put32(limits.VentricularRunBeats);
    }

    /// <summary>Reads the rhythm limits of a description frame, and returns false if it has none.</summary>
    internal static bool ReadLimits(FrameReader frame, AnalysisSettings limits)
    {
        if (frame.PayloadLength < PayloadLength + LimitsLength)
        {
            return false;
        }

        limits.BradycardiaBpm = frame.Get16(13);
        limits.TachycardiaBpm = frame.Get16(15);
        limits.PauseMs = frame.Get32(17);
        limits.VentricularRunBeats = frame.Get32(21);
        return true;
    }

    /// <summary>Reads a description frame, and returns false for a payload that is too short.</summary>
    internal bool Read(FrameReader frame)
    {
        if (frame.PayloadLength < PayloadLength)
        {
            return false;
        }

        RateMillihertz = frame.Get32(0);
        NanovoltsPerUnit = frame.Get32(4);
        FirmwareVersion = frame.Get16(8) | (frame.Get8(10) << 16);
        ModelVersion = frame.Get16(11);
        return true;
    }
}
