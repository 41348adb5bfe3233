using System.CommandLine;
using Holter.Formats;
using Holter.Methods;
using Holter.Signals;
using Holter.Training;
using Holter.Training.Linear;

namespace Holter.Cli;

internal static class ModelTrainCommand
{
    private const int MaxTrees = 5000;
    private const int MaxDepth = 12;

    private static readonly ITrainedMethod[] Methods = [.. PublishedMethods.All.OfType<ITrainedMethod>()];

    private static string MethodNames => string.Join(", ", Methods.Select(method => method.Name));

    public static Command Create()
    {
        var names = new Argument<string[]>("name")
        {
            Description = $"The default is all of the device's: {ModelCommand.DeviceModelNames}. Or a method's: {MethodNames}.",
        };
        var command = new HolterCommand(
            "train",
            "Trains on features from the firmware's own code, and writes each model's JSON and C# table into the checkout.",
            "holter model train --data data",
            "holter model train candidate --trees 24 --depth 3") { names };
        var trees = command.AddOption<int?>("--trees", null, "The number of trees, in place of the device model's own.");
        var depth = command.AddOption<int?>("--depth", null, "Their depth, in place of the device model's own.");
        var outDir = command.AddText("--out-dir", "dir", "Writes under <dir>, and not into the checkout.");
        var rowsDir = command.AddText("--rows", "dir", "Also writes the training rows to <dir>/<name>.csv.");
        var data = new DataFlags(command);
        command.SetAction(parse =>
        {
            TrainingOptions options = data.Read(parse) with { Trees = parse.GetValue(trees), Depth = parse.GetValue(depth) };
            string[] chosen = parse.GetValue(names) ?? [];
            ITrainedMethod[] methods = [.. Methods.Where(method => chosen.Contains(method.Name))];
            Recipe[] recipes =
                [.. ModelRecipes.InTrainingOrder.Where(recipe => chosen.Length == 0 || chosen.Contains(recipe.Name))];
            string[] known = [.. methods.Select(method => method.Name), .. recipes.Select(recipe => recipe.Name)];
            if (chosen.Except(known).FirstOrDefault() is { } unknown)
            {
                throw new HolterException(
                    $"There is no model '{unknown}'. Choose from: {ModelCommand.DeviceModelNames}, {MethodNames}.");
            }

            if (options.Trees is < 1 or > MaxTrees || options.Depth is < 1 or > MaxDepth)
            {
                throw new HolterException(
                    $"That size is out of range. Give --trees from 1 to {MaxTrees}, and --depth from 1 to {MaxDepth}.");
            }

            if (methods.Length > 0
                && (options.Trees is not null || options.Depth is not null || parse.GetValue(rowsDir) is not null))
            {
                throw new HolterException(
                    $"{methods[0].Name} is trained as its paper has it. Leave out --trees, --depth and --rows.");
            }

            string root = parse.GetValue(outDir) ?? ModelCommand.CheckoutRoot("give --out-dir");
            XGBoostLibrary.Require();
            Directory.CreateDirectory(root);
            TrainDeviceModels(recipes, options, root, parse.GetValue(rowsDir), parse);
            TrainMethods(methods, options, root, parse);
            parse.Error.WriteLine($"Written under {root}. Build again to use the new models.");
        });
        return command;
    }

    private static void TrainDeviceModels(
        Recipe[] recipes, TrainingOptions options, string root, string? rowsDir, ParseResult parse)
    {
        var trainer = new ModelTrainer(options, parse.Error.WriteLine);
        var models = new List<DeviceTable>();
        foreach (Recipe recipe in recipes)
        {
            if (recipe is LinearRecipe linear)
            {
                models.Add(trainer.Train(linear));
                continue;
            }

            (DeviceModel model, TrainingSet? rows) = trainer.Train((ModelRecipe)recipe);
            models.Add(model);
            if (rowsDir is not null && rows is not null)
            {
                TrainingSetCsv.Write(rows, Path.Combine(rowsDir, recipe.Name + ".csv"));
            }
        }

        // Later models are fitted to earlier ones, so a run that fails midway must change none.
        foreach (DeviceTable model in models)
        {
            model.Save(root);
            parse.Output.WriteLine($"{model.Recipe.Name}: {model.Description}");
        }
    }

    private static void TrainMethods(ITrainedMethod[] methods, TrainingOptions options, string root, ParseResult parse)
    {
        foreach ((string name, string json) in methods.SelectMany(method => method.Train(options, parse.Error.WriteLine)))
        {
            PendingFile.WriteText(Path.Combine(root, ShippedModels.Folder, name), overwrite: true, file => file.Write(json));
            parse.Output.WriteLine($"{name}: {json.Length} bytes");
        }
    }
}
