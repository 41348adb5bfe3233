using System.CommandLine;
using System.Text.Json.Nodes;
using Holter.Cli;

namespace Holter.Tests.Compatibility;

/// <summary>The flags, columns and JSON keys of <c>holter</c> may grow, but never shrink or move.</summary>
[TestClass]
public sealed class CommandSurfaceTests
{
    // Which members these objects have depends on the data, such as its leads or its episodes.
    private static readonly string[] Groupings = ["by_rhythm", "by_lead", "unreadable_s", "longest"];

    [TestMethod]
    public void Flags() =>
        Baseline.Holds("flags", HolterApp.CreateRoot().Subcommands.SelectMany(command => FlagsOf(command, "")));

    [TestMethod]
    [DataRow("beat-columns", "detect")]
    [DataRow("episode-columns", "episodes")]
    [DataRow("signal-columns", "export", "--format", "csv")]
    public void Columns(string baseline, params string[] command)
    {
        using var scratch = new ScratchFolder();
        string header = Output([.. command, new SavedEcg(scratch.PathOf("ecg.csv")).Path]).Split('\n')[0].TrimEnd();

        Baseline.Holds(baseline, header.Split(',').Select((column, index) => $"{index} {column}"));
    }

    [TestMethod]
    [DataRow("budget-keys", "budget", "--profile", "--image", "recorder")]
    [DataRow("report-keys", "report")]
    public void KeysOfARecording(string baseline, params string[] command)
    {
        using var scratch = new ScratchFolder();

        Baseline.Holds(baseline, Keys([.. command, new SavedEcg(scratch.PathOf("ecg.csv")).Path]));
    }

    [TestMethod]
    [DataRow("mitdb", "100")]
    [DataRow("ludb", "5")]
    [DataRow("vfdb", "611")]
    [DataRow("cinc2017", "A00005")]
    public void KeysOfAnEvaluation(string database, string record) =>
        Baseline.Holds($"evaluate-{database}-keys", Keys("evaluate", Needs.Database(database), "--records", record));

    private static IEnumerable<string> FlagsOf(Command command, string parents)
    {
        string name = parents + command.Name;
        return
        [
            name,
            .. command.Arguments.Select((argument, index) => $"{name} argument {index} {Count(argument.Arity)}"),
            .. command.Options.SelectMany(option => option.Aliases.Prepend(option.Name)
                .Select(flag => $"{name} {flag} {Count(option.Arity)}{(option.Required ? " required" : "")}")),
            .. command.Subcommands.SelectMany(child => FlagsOf(child, $"{name} ")),
        ];
    }

    private static string Count(ArgumentArity values) =>
        $"{values.MinimumNumberOfValues}..{(values.MaximumNumberOfValues > 1 ? "n" : $"{values.MaximumNumberOfValues}")}";

    private static IEnumerable<string> Keys(params string[] command) =>
        KeysOf(JsonNode.Parse(Output([.. command, "--json"])), "");

    private static IEnumerable<string> KeysOf(JsonNode node, string path) => node switch
    {
        JsonArray array => array.SelectMany(item => KeysOf(item, $"{path}[]")),
        JsonObject members when !Groupings.Any(path.EndsWith) =>
            members.SelectMany(member => KeysOf(member.Value, $"{path}.{member.Key}").Prepend($"{path}.{member.Key}")),
        _ => [],
    };

    private static string Output(string[] args)
    {
        var run = CliRun.Of(args);
        Assert.AreEqual(0, run.ExitCode, run.Error);
        return run.Output;
    }
}
