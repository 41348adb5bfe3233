using Holter.Signals;

namespace Holter.Datasets.Annotations;

/// <summary>The classes of the PhysioNet/CinC Challenge 2017.</summary>
internal enum StripLabel
{
    Normal,
    AtrialFibrillation,
    Other,
    Noisy,
}

/// <summary>Reads the file that gives each strip of cinc2017 one label for its whole length.</summary>
internal static class StripLabels
{
    public const string FileName = "REFERENCE-v3.csv";

    private const string Symbols = "NAO~";

    public static bool AreIn(string folder) => File.Exists(Path.Combine(folder, FileName));

    /// <summary>The labels by record name, such as A00001.</summary>
    public static IReadOnlyDictionary<string, StripLabel> Read(string folder)
    {
        string path = Path.Combine(folder, FileName);
        var labels = new Dictionary<string, StripLabel>();
        foreach (string line in File.ReadLines(path).Where(line => !string.IsNullOrWhiteSpace(line)))
        {
            if (line.Split(',', StringSplitOptions.TrimEntries) is not [var record, [var symbol]] || !Symbols.Contains(symbol))
            {
                throw new HolterException(
                    $"{path} has the line {Excerpt.Of(line)}, and not a record with N, A, O or ~. Get the file again.");
            }

            // One of the published copies puts each record's folder before its name.
            labels[Path.GetFileName(record)] = (StripLabel)Symbols.IndexOf(symbol);
        }

        return labels;
    }
}
