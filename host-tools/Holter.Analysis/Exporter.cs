using System.Text;
using Holter.Formats;
using Holter.Formats.Export;
using Holter.Formats.Wfdb;
using Holter.Signals;

namespace Holter.Analysis;

/// <summary>Exports one input. It reads the input anew for each pass, and so never holds the signal.</summary>
/// <remarks>Each way to save returns the paths that it wrote.</remarks>
internal sealed record Exporter(string Input, AnalysedInput Source, string Folder, bool Overwrite, Action<string> Warn)
{
    public void WriteBeats(TextWriter output) => BeatTable.Table.Write(output, Source.Events);

    public void WriteCsv(TextWriter output)
    {
        using IRecording recording = Source.OpenWaveform();
        CsvWriter.Write(output, recording);
    }

    public string[] SaveText(Action<TextWriter> write)
    {
        string path = Target(Recording.NameOf(Input) + ".csv");
        PendingFile.WriteText(path, Overwrite, write);
        return [path];
    }

    public string[] SaveEdf()
    {
        string path = Target(Recording.NameOf(Input) + ".edf");
        using IRecording recording = Source.OpenWaveform();
        using var file = new PendingFile(path, Overwrite);
        var writer = new EdfWriter(recording.Info, Survey(), new ExportMarks(recording.Info, Source.Events));
        if (writer.StepMicrovolts > 1)
        {
            Warn($"{Input}: its range leaves EDF's 16 bits steps of {writer.StepMicrovolts} uV. A WFDB export keeps 1 uV.");
        }

        writer.Write(file.Stream, recording);
        file.Commit();
        return [path];
    }

    public string[] SaveWfdb()
    {
        string name = WfdbWriter.RecordName(Recording.NameOf(Input));
        string[] paths = [Target($"{name}.dat"), Target($"{name}.{WfdbWriter.Annotator}"), Target(name + WfdbHeader.Extension)];
        using IRecording recording = Source.OpenWaveform();
        using var signal = new PendingFile(paths[0], Overwrite);
        using var annotations = new PendingFile(paths[1], Overwrite);
        using var header = new PendingFile(paths[2], Overwrite);
        header.Stream.Write(Encoding.UTF8.GetBytes(WfdbWriter.WriteSignal(signal.Stream, name, recording, Survey())));
        WfdbWriter.WriteAnnotations(annotations.Stream, new ExportMarks(recording.Info, Source.Events).Annotations());
        PendingFile.CommitAll(signal, annotations, header);
        return paths;
    }

    private SignalSurvey Survey()
    {
        using IRecording recording = Source.OpenWaveform();
        return SignalSurvey.Of(recording);
    }

    // An export holds one lead at most, so it may never replace its own input.
    private string Target(string fileName)
    {
        string path = Path.Combine(Folder, fileName);
        InputFile.Find(Input).Protect(path, Setting.OutputFolder);
        return path;
    }
}
