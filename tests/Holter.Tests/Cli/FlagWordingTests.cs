using System.CommandLine;
using System.Text.RegularExpressions;
using Holter.Cli;
using Holter.Signals;

namespace Holter.Tests.Cli;

/// <summary>Libraries name a <see cref="Setting"/>, and only the command line knows its flag.</summary>
[TestClass]
public sealed partial class FlagWordingTests
{
    private static readonly HashSet<string> AllFlags = [.. FlagsOf(HolterApp.CreateRoot())];

    [TestMethod]
    public void NoLibraryNamesAFlag()
    {
        IEnumerable<string> named =
            from project in Directory.GetDirectories(Repository.PathOf("host-tools"))
            where Path.GetFileName(project) != "Holter.Cli"
            from file in Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories)
            from flag in Flag().Matches(File.ReadAllText(file))
            where AllFlags.Contains(flag.Value)
            select $"{Path.GetFileName(file)} names {flag.Value}";
        Assert.AreEqual("", string.Join(", ", named), "Name a Setting instead.");
    }

    [TestMethod]
    public void EverySettingIsWordedAsAFlagThatExists()
    {
        foreach (string setting in typeof(Setting).GetFields().Select(field => (string)field.GetRawConstantValue()!))
        {
            Assert.Contains(Flag().Match(Flags.Word(setting)).Value, AllFlags, setting);
        }
    }

    private static IEnumerable<string> FlagsOf(Command command) =>
        command.Options.Select(option => option.Name).Concat(command.Subcommands.SelectMany(FlagsOf));

    [GeneratedRegex("--[a-z][a-z-]*")]
    private static partial Regex Flag();
}
