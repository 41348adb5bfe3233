using System.CommandLine;
using System.Text.Json.Nodes;
using Holter.Cli.Evaluation;
using Holter.Cli.Workflow;
using Holter.Scoring;
using Holter.Training;
using Holter.Training.Waves;

namespace Holter.Cli;

internal static class ModelCrossValidateCommand
{
    private const int MostFolds = 20;

    public static Command Create()
    {
        Option<int> folds = new Option<int>("--folds")
        {
            Description = "Into how many parts the records are divided.",
            DefaultValueFactory = _ => 4,
        }.Within(2, MostFolds);
        var json = new Option<bool>("--json") { Description = "Prints JSON, and not tables." };
        var command = new HolterCommand(
            "cross-validate",
            "Scores the waves of the training records of LUDB and qtdb, each with wave models that were trained without it.",
            "holter model cross-validate --data data") { folds, json };
        var data = new DataFlags(command);
        command.SetAction(parse =>
        {
            XGBoostLibrary.Require();
            var section = new WaveSection();
            var result = new JsonObject();
            foreach (IGrouping<string, ScoredRecord> database in
                new WaveCrossValidation(data.Read(parse), parse.GetValue(folds), parse.Error.WriteLine).Run())
            {
                if (parse.GetValue(json))
                {
                    section.AddJson([.. database], (result[database.Key] = new JsonObject()).AsObject());
                    continue;
                }

                parse.Output.WriteLine($"{database.Key}, cross-validated by record in {parse.GetValue(folds)} folds.");
                section.WriteText([.. database], parse.Output);
                parse.Output.WriteLine();
            }

            if (parse.GetValue(json))
            {
                parse.Output.WriteLine(result);
            }
        });
        return command;
    }
}
