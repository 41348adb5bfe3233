using System.CommandLine;
using Holter.Formats;
using Holter.Signals;
using Holter.Training;
using Holter.Training.Linear;

namespace Holter.Cli;

internal static class ModelExportCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("file")
        {
            Description = "A model that XGBoost 1.7 to 3.x saved as JSON, or a linear one from 'model train'.",
        };
        var command = new HolterCommand(
            "export",
            "Converts an XGBoost model to the firmware's C# table, and gives its size and cost.",
            "holter model export firmware/models/candidate.json",
            "holter model export mine.json --model candidate --install") { file };
        var name = command.AddText(
            "--model", "name",
            $"The model that it replaces: {ModelCommand.DeviceModelNames}. "
            + "The default is the one that its attributes, file name or features point to.");
        var features = command.AddText("--features", "a,b,...", "Names for its columns, in order.");
        var outFile = command.AddText("--out", "file", "Writes the C# here, and not to standard output.");
        var install = command.AddSwitch("--install", "Replaces the checkout's JSON and C# table with this model.");
        command.SetAction(parse =>
        {
            string path = parse.GetRequiredValue(file);
            string? outPath = parse.GetValue(outFile);
            if (outPath is not null && parse.GetValue(install))
            {
                throw new HolterException("--out and --install each say where the table goes. Give one of them.");
            }

            if (File.Exists(outPath) && !TableSource.IsTable(outPath))
            {
                throw new HolterException($"{outPath} is no exported table, and would be lost. Give another --out.");
            }

            string[]? columns = parse.GetValue(features)?.Split(',', StringSplitOptions.TrimEntries);
            DeviceTable converted = (DeviceTable?)LinearModel.TryRead(path) ?? ReadTrees(path, parse.GetValue(name), columns);
            if (converted is LinearModel
                && (columns is not null || (parse.GetValue(name) ?? converted.Recipe.Name) != converted.Recipe.Name))
            {
                throw new HolterException(
                    $"{path} is '{converted.Recipe.Name}', and names its own features. Leave out --model and --features.");
            }

            if (parse.GetValue(install))
            {
                string root = ModelCommand.CheckoutRoot("use --out");
                converted.Save(root);
                parse.Wrote($"{DeviceTable.JsonPath(converted.Recipe)} and {DeviceTable.SourcePath(converted.Recipe)} in {root}");
            }
            else if (outPath is not null)
            {
                PendingFile.WriteText(outPath, overwrite: true, writer => writer.Write(converted.Source));
                parse.Wrote(outPath);
            }
            else
            {
                parse.Output.Write(converted.Source);
            }

            Describe(converted, parse.Error);
        });
        return command;
    }

    private static DeviceModel ReadTrees(string path, string? name, string[]? columns)
    {
        TreeModel model = TreeModelReader.Read(path);
        ModelRecipe recipe = name is null ? RecipeFor(model, path, columns) : ModelRecipes.Named(name);
        var converted = DeviceModel.From(recipe, model, ModelTrainer.OtherTableBytes(recipe), columns);
        return columns is null ? converted : converted with { Model = model.WithFeatureNames(columns) };
    }

    private static ModelRecipe RecipeFor(TreeModel model, string path, string[]? columns)
    {
        if (model.Attributes.TryGetValue(DeviceModel.NameAttribute, out string? stamped))
        {
            return ModelRecipes.Named(stamped);
        }

        IReadOnlyList<string> names = columns ?? model.FeatureNames;
        int Shared(ModelRecipe recipe) => names.Intersect(recipe.FeatureNames).Count()
            + (StoredFeatureNames.ForColumns(recipe, model.FeatureCount) is not null ? 1 : 0);

        ModelRecipe[] fitting =
            [.. ModelRecipes.All.Where(recipe => Objectives.IsBinary(recipe.Objective) == Objectives.IsBinary(model.Objective))];
        ModelRecipe[] best = [.. fitting.Where(recipe => Shared(recipe) == fitting.Max(Shared))];
        return ModelRecipes.All.FirstOrDefault(recipe => recipe.Name == Path.GetFileNameWithoutExtension(path))
            ?? (best.Length == 1 ? best[0] : throw new HolterException(
                $"The {model.FeatureCount} features of '{path}' do not show which model it replaces. " +
                $"Say so with --model: {string.Join(", ", ModelRecipes.All.Select(each => each.Name))}."));
    }

    private static void Describe(DeviceTable model, TextWriter error)
    {
        int otherBytes = ModelTrainer.OtherTableBytes(model.Recipe);
        error.WriteLine($"{model.Recipe.Name}: {model.Description}");
        int room = TreeTableBuilder.AssemblyTableBytes - TreeTableBuilder.ReservedBytes;
        error.WriteLine($"All tables: {model.Bytes + otherBytes} of the {room} bytes that the assembly can hold.");
        error.WriteLine("After a build, 'holter budget' gives the heap and the load.");
        if (model is DeviceModel { Model.SurplusTrees: > 0 and int surplus })
        {
            error.WriteLine($"Left out: {surplus} trees after the best round of early stopping.");
        }
    }
}
