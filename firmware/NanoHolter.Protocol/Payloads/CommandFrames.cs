namespace NanoHolter.Protocol;

/// <summary>Writes and reads commands, and the replies to them.</summary>
public static class CommandFrames
{
    /// <summary>Writes a command. Those that take no argument ignore it.</summary>
    internal static void Write(FrameWriter frame, FrameType command, int argument)
    {
        frame.Begin(command, 0);
        frame.Put16(argument);
    }

    /// <summary>The argument of the current command, or -1 if it came without one.</summary>
    public static int ReadArgument(FrameReader frame) => frame.PayloadLength >= 2 ? frame.Get16(0) : -1;

    /// <summary>Writes the reply to the command that had this type and sequence number.</summary>
    public static void WriteReply(FrameWriter frame, long sampleIndex, CommandResult result, FrameType command, int sequence) =>
        EventFrames.Write(frame, FrameType.Reply, sampleIndex, (int)result, (int)command | (sequence << 8));

    /// <summary>Reads a reply, and returns false for a payload that is too short.</summary>
    internal static bool ReadReply(FrameReader frame, out CommandResult result, out FrameType command, out int sequence)
    {
        bool isWhole = EventFrames.Read(frame, out int code, out int value);
        result = (CommandResult)code;
        command = (FrameType)(byte)value;
        sequence = value >> 8;
        return isWhole;
    }
}
