using System.Diagnostics;
using Holter.Formats.Export;
using Holter.Formats.Wfdb;

namespace Holter.Tests.Scoring;

/// <summary>Runs the programs of the WFDB software package.</summary>
internal static class WfdbPrograms
{
    public static string Program(string name) => Needs.Program(name, "the WFDB software package");

    public static string Run(string program, string folder, params string[] arguments)
    {
        // With its default path, WFDB looks on the network for what it does not find in the folder.
        var run = ChildProcess.Run(
            new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, Environment = { ["WFDB"] = "." } });
        Assert.AreEqual(0, run.ExitCode, run.Output);
        return run.Output;
    }

    /// <summary>Writes the record "r", of half an hour at 360 Hz with no signal, and its annotators "atr" and "qrs".</summary>
    public static void WriteRecord(
        ScratchFolder scratch, IEnumerable<WfdbAnnotation> reference, IEnumerable<WfdbAnnotation> found)
    {
        File.WriteAllText(scratch.PathOf("r.hea"), "r 0 360 650000\n");
        foreach ((string annotator, IEnumerable<WfdbAnnotation> marks) in new[] { ("atr", reference), ("qrs", found) })
        {
            using FileStream file = File.Create(scratch.PathOf($"r.{annotator}"));
            WfdbWriter.WriteAnnotations(file, marks);
        }
    }
}
