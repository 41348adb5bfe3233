using System.Globalization;
using System.Text;
using Holter.Signals;

namespace Holter.Formats.Wfdb;

/// <summary>Reads annotation files in the MIT format.</summary>
internal static class WfdbAnnotations
{
    public const int MostBytes = 64 << 20;

    private const string ResolutionNote = "## time resolution:";

    public static string PathOf(WfdbHeader header, string annotator) => $"{header.RecordPath}.{annotator}";

    /// <summary>The marks of an annotator, such as "atr" or LUDB's "ii", up to the record's end.</summary>
    public static IReadOnlyList<WfdbAnnotation> Read(WfdbHeader header, string annotator = "atr")
    {
        string path = PathOf(header, annotator);
        using var file = new BinaryReader(File.OpenRead(path));
        if (file.BaseStream.Length > MostBytes)
        {
            throw new HolterException($"{path} is over the limit of {MostBytes >> 20} MB. Check that it holds WFDB annotations.");
        }

        try
        {
            return [.. InFrames(Parse(file), header.FrameRateHz).Where(mark => !(mark.Sample > header.FrameCount))];
        }
        catch (EndOfStreamException failure)
        {
            throw new HolterException($"{path} is cut short, or holds no WFDB annotations. Get the file again.", failure);
        }
    }

    private static List<WfdbAnnotation> Parse(BinaryReader file)
    {
        var marks = new List<WfdbAnnotation>();
        var mark = new WfdbAnnotation(0, ' ');
        long time = 0;
        for (int word; (word = file.ReadUInt16()) != 0;)
        {
            int code = word >> AnnotationWord.ValueBits;
            int value = word & AnnotationWord.ValueMask;
            if (code == AnnotationWord.Skip)
            {
                // The high half comes first, as on a PDP-11.
                time += (file.ReadInt16() << 16) | file.ReadUInt16();
            }
            else if (code < AnnotationWord.Skip)
            {
                marks.Add(mark);
                time += value;
                char symbol = code < WfdbAnnotation.Symbols.Length ? WfdbAnnotation.Symbols[code] : ' ';
                mark = new WfdbAnnotation(time, symbol) { Channel = mark.Channel, Number = mark.Number };
            }
            else
            {
                mark = code switch
                {
                    AnnotationWord.Number => mark with { Number = (sbyte)value },
                    AnnotationWord.Subtype => mark with { Subtype = (sbyte)value },
                    AnnotationWord.Channel => mark with { Channel = (byte)value },
                    _ => mark with { Aux = Encoding.Latin1.GetString(file.ReadBytes(value + (value & 1))).Split('\0')[0] },
                };
            }
        }

        marks.Add(mark);
        marks.RemoveAll(each => each.Symbol == ' ');
        return marks;
    }

    // A note at sample 0 can say that the file counts time at a rate of its own.
    private static IEnumerable<WfdbAnnotation> InFrames(List<WfdbAnnotation> marks, double frameRateHz) =>
        marks is [{ Sample: 0, Aux: var note }, ..] && note.StartsWith(ResolutionNote, StringComparison.Ordinal)
        && double.TryParse(note.AsSpan(ResolutionNote.Length), CultureInfo.InvariantCulture, out double rateHz) && rateHz > 0
            ? marks.Skip(1).Select(mark => mark with { Sample = (long)Math.Floor((mark.Sample * frameRateHz / rateHz) + 0.5) })
            : marks;
}
