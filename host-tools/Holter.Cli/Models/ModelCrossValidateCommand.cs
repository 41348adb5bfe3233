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
        var command = new HolterCommand(
            "cross-validate",
            "Scores the waves of the training records of LUDB and qtdb, each with wave models that were trained without it.",
            "holter model cross-validate --data data");
        Option<int?> folds = command.AddOption<int?>(
            "--folds", null, "Into how many parts the records are divided.").Within(2, MostFolds).WithDefault(4);
        var json = command.AddSwitch("--json", "Prints JSON, and not tables.");
        var data = new DataFlags(command);
        command.SetAction(parse =>
        {
            XGBoostLibrary.Require();
            int foldCount = parse.GetValue(folds)!.Value;
            var section = new WaveSection();
            var result = new JsonObject();
            foreach (IGrouping<string, ScoredRecord> database in
                new WaveCrossValidation(data.Read(parse), foldCount, parse.Error.WriteLine).Run())
            {
                if (parse.GetValue(json))
                {
                    section.AddJson([.. database], (result[database.Key] = new JsonObject()).AsObject());
                    continue;
                }

                parse.Output.WriteLine($"{database.Key}, cross-validated by record in {foldCount} folds.");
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
