using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Holter.Formats.Wfdb;
using Holter.Signals;

namespace Holter.Formats.Export;

/// <summary>Writes a WFDB record of one signal in whole microvolts, and its annotations.</summary>
internal static partial class WfdbWriter
{
    /// <summary>The customary name of a detector's annotator.</summary>
    public const string Annotator = "qrs";

    private const int LongestName = 40;

    /// <summary>WFDB allows only letters, digits and underscores in a record's name.</summary>
    public static string RecordName(string name) => NotInNames().Replace(name[..Math.Min(name.Length, LongestName)], "_");

    /// <summary>Writes format 16, or 32 where 16 bits cannot hold the signal. Returns the header's text.</summary>
    public static string WriteSignal(Stream output, string recordName, IRecording recording, SignalSurvey survey)
    {
        bool isWide = survey.LowMicrovolts <= short.MinValue || survey.HighMicrovolts > short.MaxValue;
        var format = WfdbFormat.Of(isWide ? 32 : 16);
        using var writer = new BinaryWriter(output, Encoding.ASCII, leaveOpen: true);
        int? firstCount = null;
        short checksum = 0;
        long sampleCount = 0;
        foreach (double millivolts in recording.Samples())
        {
            int count = double.IsFinite(millivolts) ? Voltage.Microvolts(millivolts) : format.InvalidCount;
            firstCount ??= count;
            checksum += (short)count;
            sampleCount++;
            writer.Write((short)count);
            if (isWide)
            {
                writer.Write((short)(count >> 16));
            }
        }

        RecordingInfo info = recording.Info;
        string start = $" {info.StartTime?.Time:HH:mm:ss.fff} {info.StartTime?.Date:dd/MM/yyyy}".TrimEnd();
        string zone = StoredStart.ZoneNote(info.StartTime) is { } note ? $"# {note}\n" : "";
        string lead = Excerpt.Printable(info.Lead[..Math.Min(info.Lead.Length, LongestName)]);
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{recordName} 1 {info.RateHz:G12} {sampleCount}{start}\n"
            + $"{recordName}.dat {format.Code} 1000(0)/mV {format.Bits} 0 {firstCount} {checksum} 0 {lead}\n{zone}");
    }

    /// <summary>Writes the times and symbols of marks that are in time order, in the MIT format.</summary>
    public static void WriteAnnotations(Stream output, IEnumerable<WfdbAnnotation> marks)
    {
        using var writer = new BinaryWriter(output, Encoding.ASCII, leaveOpen: true);
        void WriteWord(int code, long value) => writer.Write((ushort)((code << AnnotationWord.ValueBits) | (int)value));

        long time = 0;
        foreach (WfdbAnnotation mark in marks)
        {
            while (mark.Sample - time is < 0 or > AnnotationWord.ValueMask)
            {
                int skip = (int)Math.Clamp(mark.Sample - time, int.MinValue, int.MaxValue);
                WriteWord(AnnotationWord.Skip, 0);
                writer.Write((short)(skip >> 16));
                writer.Write((short)skip);
                time += skip;
            }

            WriteWord(WfdbAnnotation.Symbols.IndexOf(mark.Symbol), mark.Sample - time);
            time = mark.Sample;
            if (mark.Aux.Length > 0)
            {
                // The text is padded to whole words.
                WriteWord(AnnotationWord.Aux, mark.Aux.Length);
                writer.Write(Encoding.Latin1.GetBytes(mark.Aux.PadRight(mark.Aux.Length + (mark.Aux.Length & 1), '\0')));
            }
        }

        WriteWord(0, 0);
    }

    [GeneratedRegex("[^A-Za-z0-9_]")]
    private static partial Regex NotInNames();
}
