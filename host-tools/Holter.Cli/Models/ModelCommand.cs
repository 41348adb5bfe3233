using System.CommandLine;
using Holter.Signals;
using Holter.Training;

namespace Holter.Cli;

internal static class ModelCommand
{
    public static string DeviceModelNames => string.Join(", ", ModelRecipes.InTrainingOrder.Select(recipe => recipe.Name));

    public static Command Create() =>
        new HolterCommand(
            "model", "Trains the models, or converts one that was trained elsewhere.", "holter model train --data data")
        {
            ModelTrainCommand.Create(),
            ModelExportCommand.Create(),
            ModelCrossValidateCommand.Create(),
            ModelImportanceCommand.Create(),
        };

    /// <summary>The checkout that holds the current folder.</summary>
    public static string CheckoutRoot(string remedy)
    {
        var folder = new DirectoryInfo(Environment.CurrentDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "nf.sln")))
        {
            folder = folder.Parent
                ?? throw new HolterException($"This folder is in no NanoHolter checkout. Go to one, or {remedy}.");
        }

        return folder.FullName;
    }
}
