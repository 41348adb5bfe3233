using Holter.Formats.Arrays;
using Holter.Formats.Captures;
using Holter.Formats.Edf;
using Holter.Formats.Ishne;
using Holter.Formats.Text;
using Holter.Formats.Wfdb;
using Holter.Signals;

namespace Holter.Formats;

/// <summary>How a format is recognised, how its signals are listed, and how one of them is opened.</summary>
internal sealed record InputFormat(
    Func<InputFile, bool> Recognises,
    Func<InputFile, IReadOnlyList<string>> Leads,
    Func<InputFile, InputOptions, Action<string>, IRecording> Open)
{
    /// <summary>A new format is a class and a line here. The first to recognise a file reads it, so text comes last.</summary>
    public static IReadOnlyList<InputFormat> All { get; } =
    [
        WfdbRecording.Format,
        new(file => file.IsCapture, _ => [Capture.Lead], OpenWaveform),
        EdfRecording.Format,
        IshneFile.Format,
        MatFile.Format,
        NumpyFile.Format,
        RowRecordings.Format,
        TextTable.Format,
    ];

    private static IRecording OpenWaveform(InputFile file, InputOptions options, Action<string> warn) =>
        Recording.OpenCapture(file.Path, options, warn).OpenWaveform();
}
