using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Holter.Analysis;
using Holter.Board;
using Holter.Formats;
using Holter.Scoring;
using Holter.Signals;

namespace Holter.Cli.Evaluation;

internal sealed class EvaluateCommand(Command command)
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    private readonly RecordFlags _records = new(command);
    private readonly MethodFlag _method = new(command);
    private readonly Option<int?> _sps =
        command.AddSps("Scores the whole firmware on the virtual board at this rate, as 'simulate' runs it.");

    private readonly Option<string> _beats = command.AddText(
        "--beats", "extension",
        "Takes the beats from these annotation files, and finds the rhythms from them alone. Needs no signal.");

    private readonly Option<double?> _tolerance = command.AddPositive(
        "--tolerance", "ms", "How far a beat may lie from its reference.").WithDefault(BeatMatcher.StandardToleranceMs);

    private readonly Option<bool> _byRecord = command.AddSwitch("--by-record", "Lists the records in the rhythm tables too.");
    private readonly Option<bool> _json = command.AddSwitch("--json", "Prints JSON, and not tables.");

    public static Command Create()
    {
        var command = new HolterCommand(
            "evaluate",
            "Scores beats, waves and rhythms against reference annotations, by record and in total.",
            "holter evaluate data/mitdb",
            "holter evaluate data/ludb --records test --lead all --json",
            "holter evaluate data/afdb --beats qrs --by-record");
        command.SetAction(new EvaluateCommand(command).Run);
        return command;
    }

    private void Run(ParseResult parse)
    {
        IDetectionMethod method = Method(parse);
        string? beats = parse.GetValue(_beats);
        double toleranceMs = parse.GetRequiredValue(_tolerance)!.Value;
        var records = _records.Read(parse).ToDictionary(record => record.HasWaves ? $"{record.Name} {record.Lead}" : record.Name);
        if (beats is null && records.Values.All(record => !record.HasSignalFile))
        {
            throw new HolterException(
                "these records have no signal files. Get them, or name the annotations that hold the beats, as in --beats qrs.");
        }

        ScoredRecord Score(AnnotatedRecord record) => beats is null
            ? record.Score(_method.For(parse, method, record.Header.RecordPath, InputOptions.Default), toleranceMs, parse.Warn)
            : new ScoredRecord(record, Findings.Of(record.ScoredPart, beats), toleranceMs);

        ScoredRecord[] scored = Batch.Run([.. records.Keys], parse.Error, name => Score(records[name]));
        Write(parse, scored, beats is null ? method.Name : $"beats from .{beats}", toleranceMs);
    }

    private IDetectionMethod Method(ParseResult parse)
    {
        IDetectionMethod method = _method.Read(parse);
        int? samplesPerSecond = parse.GetValue(_sps);
        if (parse.GetValue(_beats) is not null && (method is not DeviceMethod || samplesPerSecond is not null))
        {
            throw new HolterException("--beats runs no detector. Leave out --method and --sps.");
        }

        return samplesPerSecond is null ? method
            : method is DeviceMethod ? new BoardMethod(samplesPerSecond.Value)
            : throw new HolterException($"--sps runs the firmware, not the method '{method.Name}'. Leave out one of the two.");
    }

    private void Write(ParseResult parse, ScoredRecord[] scored, string methodName, double toleranceMs)
    {
        IEvaluationSection[] sections =
            [new BeatSection(), new WaveSection(), .. new RhythmSections(parse.GetValue(_byRecord)).All];
        if (parse.GetValue(_json))
        {
            var result = new JsonObject { ["method"] = methodName, ["tolerance_ms"] = toleranceMs };
            Array.ForEach(sections, section => section.AddJson(scored, result));
            parse.Output.WriteLine(result.ToJsonString(Indented));
        }
        else
        {
            parse.Output.WriteLine($"Method {methodName}, matched within {toleranceMs} ms. Se, PPV and F1 are in percent.");
            Array.ForEach(sections, section => section.WriteText(scored, parse.Output));
        }
    }
}
