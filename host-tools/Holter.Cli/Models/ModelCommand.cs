using System.CommandLine;
using Holter.Recordings;

namespace Holter.Cli;

internal static class ModelCommand
{
    public static Command Create() => new("model", """
        Train the device's models, or convert one trained elsewhere.
        Example: holter model train --data data
        """)
    {
        ModelTrainCommand.Create(),
        ModelExportCommand.Create(),
    };

    public static Option<string> DataOption() => new("--data")
    {
        Description = "The folder that holds the databases. Default: HOLTER_DATA, or else ./data.",
        HelpName = "DIR",
    };

    public static string DataFolder(string? option) => option ?? Environment.GetEnvironmentVariable("HOLTER_DATA") ?? "data";

    /// <summary>The checkout that holds the current folder.</summary>
    public static string CheckoutRoot(string remedy)
    {
        var folder = new DirectoryInfo(Environment.CurrentDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "nf.sln")))
        {
            folder = folder.Parent ?? throw new HolterException($"This folder is not in a NanoHolter checkout. Go to one, or {remedy}.");
        }

        return folder.FullName;
    }
}
