using System.CommandLine;
using System.CommandLine.Parsing;
using Holter.Cli;

namespace Holter.Tests.Cli;

[TestClass]
public sealed class HelpTests
{
    public static IEnumerable<string> Commands => Below(HolterApp.CreateRoot(), "");

    [TestMethod]
    public void HelpSaysThatThisIsNoMedicalDevice() => Assert.Contains("not a medical device", CliRun.Of("--help").Output);

    [TestMethod]
    [DynamicData(nameof(Commands))]
    public void EveryCommandHasHelpWithExamplesOfItsOwnThatParse(string command)
    {
        var run = CliRun.Of([.. command.Split(' '), "--help"]);

        Assert.AreEqual(0, run.ExitCode, run.Error);
        string[] examples =
            run.Output.Split("Examples:")[^1].Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Assert.StartsWith($"holter {command}", examples[0]);
        foreach (string example in examples)
        {
            string[] args = [.. CommandLineParser.SplitCommandLine(example).Skip(1).TakeWhile(word => word is not (">" or "|"))];
            Assert.IsEmpty(HolterApp.CreateRoot().Parse(args).Errors, example);
        }
    }

    private static IEnumerable<string> Below(Command parent, string prefix) =>
        parent.Subcommands.SelectMany(command => Below(command, $"{prefix}{command.Name} ").Prepend(prefix + command.Name));
}
