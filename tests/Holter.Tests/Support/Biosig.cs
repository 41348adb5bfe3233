using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Holter.Tests;

/// <summary>An EDF file as biosig-tools read it.</summary>
internal static class Biosig
{
    private static string Program => Needs.Program("save2gdf", "Debian's biosig-tools");

    /// <summary>A channel's samples in its own units.</summary>
    public static double[] Samples(string path, int channel)
    {
        using var scratch = new ScratchFolder();
        ChildProcess run =
            ChildProcess.Run(new ProcessStartInfo(Program, ["-f=ASCII", path, "out"]) { WorkingDirectory = scratch.Root });
        Assert.AreEqual(0, run.ExitCode, run.Output);
        return
        [
            .. File.ReadLines(scratch.PathOf($"out.a{channel + 1:00}"))
                .Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
        ];
    }

    /// <summary>The header and the annotations.</summary>
    public static JsonNode Header(string path)
    {
        string output = ChildProcess.Run(Program, "-JSON", path).Output;
        return JsonNode.Parse(output[..(output.LastIndexOf('}') + 1)]);
    }
}
