using System.CommandLine;
using Holter.Recordings;
using Holter.Training;

namespace Holter.Cli;

internal static class ModelExportCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A model that XGBoost 1.7 to 3.x saved as JSON." };
        var name = new Option<string>("--model")
        {
            Description = $"Which model it replaces: {string.Join(", ", ModelRecipes.All.Select(recipe => recipe.Name))}. " +
                "Default: the one that its attributes, file name or features point to.",
            HelpName = "NAME",
        };
        var features = new Option<string>("--features") { Description = "Names for its columns, in order.", HelpName = "A,B,..." };
        var outFile = new Option<string>("--out") { Description = "Write the C# here, not to standard output.", HelpName = "FILE" };
        var install = new Option<bool>("--install") { Description = "Replace the checkout's JSON and C# table with this model." };
        var command = new Command("export", """
            Convert an XGBoost model to the firmware's C# table, and give its size and cost.
            Example: holter model export firmware/models/beat.json --out BeatModel.g.cs
            """)
        {
            file, name, features, outFile, install,
        };

        command.SetAction(result =>
        {
            string path = result.GetRequiredValue(file);
            string? outPath = result.GetValue(outFile);
            if (outPath is not null && (result.GetValue(install) || Path.GetFullPath(outPath) == Path.GetFullPath(path)))
            {
                throw new HolterException("--out goes neither with --install nor onto the model itself. Name another file, or leave it out.");
            }

            TreeModel model = TreeModelReader.Read(path);
            string[]? columns = result.GetValue(features)?.Split(',', StringSplitOptions.TrimEntries);
            ModelRecipe recipe = result.GetValue(name) is { } given ? ModelRecipes.Named(given) : RecipeFor(model, path, columns);
            int otherBytes = ModelTrainer.OtherTableBytes(recipe);
            var converted = DeviceModel.From(recipe, model, otherBytes, columns);
            if (result.GetValue(install))
            {
                (converted with { Model = columns is null ? model : model.WithFeatureNames(columns) }).Save(ModelCommand.CheckoutRoot("use --out"));
            }
            else if (outPath is not null)
            {
                DeviceModel.ReplaceFile(outPath, converted.Source);
            }
            else
            {
                result.InvocationConfiguration.Output.Write(converted.Source);
            }

            Describe(converted, otherBytes, result.InvocationConfiguration.Error);
        });
        return command;
    }

    private static ModelRecipe RecipeFor(TreeModel model, string path, string[]? columns)
    {
        if (model.Attributes.TryGetValue(DeviceModel.NameAttribute, out string? stamped))
        {
            return ModelRecipes.Named(stamped);
        }

        IReadOnlyList<string> names = columns ?? model.FeatureNames;
        int Shared(ModelRecipe recipe) => names.Intersect(recipe.FeatureNames).Count()
            + (recipe.FeatureNames.Count == model.FeatureCount ? 1 : 0);

        ModelRecipe[] fitting = [.. ModelRecipes.All.Where(recipe => Objectives.IsBinary(recipe.Objective) == Objectives.IsBinary(model.Objective))];
        ModelRecipe[] best = [.. fitting.Where(recipe => Shared(recipe) == fitting.Max(Shared))];
        return ModelRecipes.All.FirstOrDefault(recipe => recipe.Name == Path.GetFileNameWithoutExtension(path))
            ?? (best.Length == 1 ? best[0] : throw new HolterException(
                $"The {model.FeatureCount} features of '{path}' do not show which model it replaces. " +
                $"Say so with --model: {string.Join(", ", ModelRecipes.All.Select(recipe => recipe.Name))}."));
    }

    private static void Describe(DeviceModel model, int otherBytes, TextWriter error)
    {
        error.WriteLine($"{model.Recipe.Name}: {TableCost.Describe(model.Words)}");
        error.WriteLine(
            $"All tables: {model.Bytes + otherBytes} of the {TreeTableBuilder.AssemblyTableBytes - TreeTableBuilder.ReservedBytes} " +
            "bytes that the assembly can hold. `holter budget` gives the heap and load after a build.");
        if (model.Model.SurplusTrees > 0)
        {
            error.WriteLine($"Left out: {model.Model.SurplusTrees} trees after the best round of early stopping.");
        }
    }
}
