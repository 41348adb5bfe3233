using System.CommandLine;
using Holter.Training;

namespace Holter.Cli;

internal static class ModelImportanceCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("file") { Description = "A tree model of the device, as XGBoost JSON." };
        var command = new HolterCommand(
            "importance",
            "Shows how much each feature, and each group of features, contributes to a tree model.",
            "holter model importance firmware/models/candidate.json") { file };
        command.SetAction(parse =>
        {
            TreeModel model = TreeModelReader.Read(parse.GetRequiredValue(file));
            ModelRecipe? recipe = ModelRecipes.All
                .FirstOrDefault(each => each.Name == model.Attributes.GetValueOrDefault(DeviceModel.NameAttribute));
            string NameOf(int feature) => model.FeatureNames.ElementAtOrDefault(feature) ?? $"f{feature}";
            string GroupOf(string name) =>
                (recipe?.FeatureNames.ToList().IndexOf(name) is >= 0 and int at ? recipe.GroupOf(at) : null) ?? "All features";

            Row[] features =
            [
                .. model.TotalGainShares().Zip(model.Importance())
                    .Select((each, i) => new Row(NameOf(i), each.First, each.Second.Splits))
                    .OrderByDescending(row => row.GainShare),
            ];
            parse.Output.WriteLine($"{"Feature",-36}{"Gain, %",8}{"Splits",8}");
            foreach (IGrouping<string, Row> group in features.GroupBy(row => GroupOf(row.Name))
                .OrderByDescending(group => group.Sum(row => row.GainShare)))
            {
                parse.Output.WriteLine(new Row(group.Key, group.Sum(row => row.GainShare), group.Sum(row => row.Splits)));
                foreach (Row row in group)
                {
                    parse.Output.WriteLine(row with { Name = "  " + row.Name });
                }
            }
        });
        return command;
    }

    private sealed record Row(string Name, double GainShare, int Splits)
    {
        public override string ToString() => $"{Name,-36}{100 * GainShare,8:F1}{Splits,8}";
    }
}
