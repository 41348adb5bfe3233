using System.Globalization;
using Holter.Tests;

namespace Esp32.Tests;

/// <summary>The GPIO numbers that hardware/README.md gives, by signal.</summary>
internal static class PinTable
{
    public static IReadOnlyDictionary<string, int> Of(string board)
    {
        string[][] rows =
        [
            .. File.ReadLines(Repository.PathOf("hardware/README.md"))
                .SkipWhile(line => !line.StartsWith("| Signal |", StringComparison.Ordinal))
                .TakeWhile(line => line.StartsWith('|'))
                .Select(line => line.Split('|', StringSplitOptions.TrimEntries)),
        ];
        int column = Array.IndexOf(rows[0], board);
        return rows.Skip(2).Where(row => row[column].Length > 0)
            .ToDictionary(row => row[1], row => int.Parse(row[column], CultureInfo.InvariantCulture));
    }
}
