using System.Globalization;
using Holter.Signals;

namespace Holter.Formats.Wfdb;

/// <summary>A line of a multi-segment header: a record of its own beside that header, or a gap.</summary>
internal sealed record WfdbSegment(string RecordPath, int FrameCount)
{
    public bool IsGap => Name == "~";

    private string Name => Path.GetFileName(RecordPath);

    /// <exception cref="FormatException">The length is absent, or no whole number.</exception>
    public static WfdbSegment Parse(string line, string masterPath)
    {
        string[] fields = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        return new WfdbSegment(
            Path.Combine(Path.GetDirectoryName(masterPath) ?? "", fields[0].Split('/', '\\')[^1]),
            int.Parse(fields.ElementAtOrDefault(1) ?? "", NumberStyles.None, CultureInfo.InvariantCulture));
    }

    public WfdbHeader ReadHeader()
    {
        string path = RecordPath + WfdbHeader.Extension;
        WfdbHeader header = File.Exists(path)
            ? HolterException.About($"segment {Excerpt.Of(Name)}", () => WfdbHeader.ReadAlone(path))
            : throw new HolterException($"the segment {Excerpt.Of(Name)} is missing. Put its files beside the header.");
        return header.Segments is []
            ? header
            : throw new HolterException($"the segment {Excerpt.Of(Name)} has segments of its own. Mend the header.");
    }
}
