namespace NanoHolter.Protocol;

/// <summary>What a frame holds. A receiver passes over the types that it does not know.</summary>
public enum FrameType
{
    /// <summary>The rate, scale and versions of a run.</summary>
    Description = 0x01,

    /// <summary>The device's health.</summary>
    Status = 0x02,

    /// <summary>A heartbeat.</summary>
    Beat = 0x03,

    /// <summary>The wave points of a beat.</summary>
    Waves = 0x04,

    /// <summary>The heart rate, or another rhythm event.</summary>
    Rhythm = 0x05,

    /// <summary>A change in how far the signal can be trusted.</summary>
    SignalState = 0x06,

    /// <summary>A change in which electrodes are off.</summary>
    LeadOff = 0x07,

    /// <summary>Samples that the device does not have.</summary>
    Gap = 0x08,

    /// <summary>A block of unfiltered samples.</summary>
    Samples = 0x09,

    /// <summary>The answer to a command.</summary>
    Reply = 0x0A,

    /// <summary>When a sample was taken, by the processor's crystal.</summary>
    Clock = 0x0B,

    /// <summary>The wearer pressed the button.</summary>
    Marker = 0x0C,

    /// <summary>An episode of a rhythm is going on, or has ended.</summary>
    Episode = 0x0D,

    /// <summary>In a capture file only: its version and start time.</summary>
    CaptureHeader = 0x70,

    /// <summary>In a capture file only: the host's time by which the frames before it had arrived.</summary>
    ClockMark = 0x71,

    /// <summary>In a capture file only: the recording was ended in good order.</summary>
    CaptureEnd = 0x72,

    /// <summary>Command: start sampling. This and all higher types are commands.</summary>
    Start = 0x80,

    /// <summary>Command: stop sampling.</summary>
    Stop = 0x81,

    /// <summary>Command: send the waveform on this link (argument 1) or do not (0).</summary>
    Waveform = 0x82,

    /// <summary>Command: sample at the rate that the argument gives, in samples a second.</summary>
    Rate = 0x83,

    /// <summary>Command: test the chip with its test signal.</summary>
    SelfTest = 0x84,
}
