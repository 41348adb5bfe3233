namespace Holter.Tests.Compatibility;

/// <summary>A list of names that users' programs may rely on, kept in a text file beside these tests.</summary>
internal static class Baseline
{
    public static void Holds(string name, IEnumerable<string> actual)
    {
        string path = Repository.PathOf($"tests/Holter.Tests/Compatibility/{name}.txt");
        string[] promised = File.ReadAllLines(path);
        string[] present = [.. actual.Distinct()];

        string[] gone = [.. promised.Except(present)];
        Assert.IsEmpty(gone, $"Programs may rely on these lines of {path}:\n{string.Join('\n', gone)}\n");

        string[] added = [.. present.Except(promised)];
        Assert.IsEmpty(added, $"If these are meant to be kept for good, add them to {path}:\n{string.Join('\n', added)}\n");
    }
}
