namespace Holter.Tests;

/// <summary>Finds what a test needs from outside the checkout, or skips the test and says why.</summary>
internal static class Needs
{
    /// <summary>The folder of a PhysioNet database under <c>HOLTER_DATA</c>.</summary>
    public static string Database(string name)
    {
        string root = Environment.GetEnvironmentVariable("HOLTER_DATA") ?? Repository.PathOf("data");
        string folder = Path.Combine(root, name);
        if (!Directory.Exists(folder))
        {
            Assert.Inconclusive($"Skipped: needs the folder '{name}' under HOLTER_DATA; see docs/development.md.");
        }

        return folder;
    }

    /// <summary>The full path of a program on PATH.</summary>
    public static string Program(string name, string whereFrom)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => new[] { Path.Combine(folder, name), Path.Combine(folder, name + ".exe") })
            .FirstOrDefault(File.Exists);
        if (path is null)
        {
            Assert.Inconclusive($"Skipped: needs '{name}' on PATH ({whereFrom}).");
        }

        return path;
    }
}
