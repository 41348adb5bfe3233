using System.CommandLine;
using Holter.Recordings;
using Holter.Training;

namespace Holter.Cli;

internal static class ModelTrainCommand
{
    private const int MaxTrees = 5000;
    private const int MaxDepth = 12;

    public static Command Create()
    {
        var names = new Argument<string[]>("NAME")
        {
            Description = $"The models to train. Default: all, which are {string.Join(", ", ModelRecipes.All.Select(recipe => recipe.Name))}.",
        };
        Option<string> data = ModelCommand.DataOption();
        var seed = new Option<int>("--seed") { Description = "Seeds the augmentation and XGBoost.", DefaultValueFactory = _ => 1 };
        var trees = new Option<int?>("--trees") { Description = "The number of trees, in place of the model's own." };
        var depth = new Option<int?>("--depth") { Description = "Their depth, in place of the model's own." };
        var outDir = new Option<string>("--out-dir") { Description = "Write under this folder, not into the checkout.", HelpName = "DIR" };
        var rowsDir = new Option<string>("--rows") { Description = "Also write the training rows to DIR/NAME.csv.", HelpName = "DIR" };
        var command = new Command("train", """
            Train on features computed by the firmware's own code. Writes each model's XGBoost JSON and C# table into the checkout.
            Example: holter model train --data data
            """)
        {
            names, data, seed, trees, depth, outDir, rowsDir,
        };

        command.SetAction(result =>
        {
            var options = new TrainingOptions(
                ModelCommand.DataFolder(result.GetValue(data)), result.GetValue(seed), result.GetValue(trees), result.GetValue(depth));
            if (options.Trees is < 1 or > MaxTrees || options.Depth is < 1 or > MaxDepth)
            {
                throw new HolterException($"That model size is out of range. Give --trees from 1 to {MaxTrees} and --depth from 1 to {MaxDepth}.");
            }

            ModelRecipe[] chosen = [.. (result.GetValue(names) ?? []).Select(ModelRecipes.Named)];
            string root = result.GetValue(outDir) ?? ModelCommand.CheckoutRoot("give --out-dir");
            Directory.CreateDirectory(root);
            Train(ModelRecipes.All.Where(recipe => chosen.Length == 0 || chosen.Contains(recipe)), options, root, result.GetValue(rowsDir), result.InvocationConfiguration);
        });
        return command;
    }

    private static void Train(IEnumerable<ModelRecipe> recipes, TrainingOptions options, string root, string? rowsDir, InvocationConfiguration console)
    {
        var trainer = new ModelTrainer(options, console.Error.WriteLine);
        var models = new List<DeviceModel>();
        foreach (ModelRecipe recipe in recipes)
        {
            (DeviceModel model, TrainingSet? rows) = trainer.Train(recipe);
            models.Add(model);
            if (rowsDir is not null && rows is not null)
            {
                TrainingSetCsv.Write(rows, Path.Combine(Directory.CreateDirectory(rowsDir).FullName, recipe.Name + ".csv"));
            }
        }

        // Later models are fitted to earlier ones, so a run that fails midway must change none.
        foreach (DeviceModel model in models)
        {
            model.Save(root);
            console.Output.WriteLine($"{model.Recipe.Name}: {TableCost.Describe(model.Words)}");
        }

        console.Error.WriteLine($"Written under {Path.Combine(root, "firmware")}. Build again to use the new tables.");
    }
}
