using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Holter.Analysis;
using Holter.Board;
using Holter.Formats;
using Holter.Scoring;
using Holter.Signals;

namespace Holter.Cli.Evaluation;

internal static class EvaluateCommand
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static Command Create()
    {
        var tolerance = new Option<double?>("--tolerance")
        {
            HelpName = "ms",
            Description = "How far a beat may lie from its reference.",
            DefaultValueFactory = _ => BeatMatcher.StandardToleranceMs,
            CustomParser = PositiveNumber.Parse,
        };
        var json = new Option<bool>("--json") { Description = "Prints JSON, and not tables." };
        var byRecord = new Option<bool>("--by-record") { Description = "Lists the records in the tables of rhythms too." };
        var command = new HolterCommand(
            "evaluate",
            "Scores beats, waves and rhythms against reference annotations, by record and in total.",
            "holter evaluate data/mitdb",
            "holter evaluate data/ludb --records test --lead all --json");
        var recordFlags = new RecordFlags(command);
        var methodFlag = new MethodFlag(command);
        Option<int?> sps = SpsFlag.Create("Scores the whole firmware on the virtual board at this rate, as 'simulate' runs it.");
        command.Add(sps);
        command.Add(tolerance);
        command.Add(byRecord);
        command.Add(json);
        command.SetAction(parse =>
        {
            IDetectionMethod method = methodFlag.Read(parse);
            if (parse.GetValue(sps) is int samplesPerSecond)
            {
                method = method is DeviceMethod
                    ? new BoardMethod(samplesPerSecond)
                    : throw new HolterException(
                        $"--sps runs the firmware, not the method '{method.Name}'. Leave out one of the two.");
            }

            double toleranceMs = parse.GetRequiredValue(tolerance)!.Value;
            var records =
                recordFlags.Read(parse).ToDictionary(record => record.HasWaves ? $"{record.Name} {record.Lead}" : record.Name);
            ScoredRecord[] scored = Batch.Run([.. records.Keys], parse.Error, name => records[name].Score(
                methodFlag.For(parse, method, records[name].Header.RecordPath, InputOptions.Default), toleranceMs, parse.Warn));
            IEvaluationSection[] sections =
                [new BeatSection(), new WaveSection(), .. new RhythmSections(parse.GetValue(byRecord)).All];
            if (parse.GetValue(json))
            {
                var result = new JsonObject { ["method"] = method.Name, ["tolerance_ms"] = toleranceMs };
                Array.ForEach(sections, section => section.AddJson(scored, result));
                parse.Output.WriteLine(result.ToJsonString(Indented));
            }
            else
            {
                parse.Output.WriteLine($"Method {method.Name}, matched within {toleranceMs} ms. Se, PPV and F1 are in percent.");
                Array.ForEach(sections, section => section.WriteText(scored, parse.Output));
            }
        });
        return command;
    }
}
