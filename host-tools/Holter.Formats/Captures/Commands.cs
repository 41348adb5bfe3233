using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Formats.Captures;

internal static class Commands
{
    /// <summary>The bytes of a command. The reply repeats <paramref name="sequence"/>.</summary>
    public static byte[] Encode(FrameType command, int argument = 0, int sequence = 0)
    {
        var frame = new FrameWriter(FrameLayout.LongestCommandPayload, new NoPacer());
        CommandFrames.Write(frame, command, argument);
        return frame.ToArray(sequence);
    }

    public static byte[] ToArray(this FrameWriter frame, int sequence = 0)
    {
        byte[] bytes = new byte[frame.Length];
        frame.CopyTo(bytes, 0, sequence);
        return bytes;
    }
}
