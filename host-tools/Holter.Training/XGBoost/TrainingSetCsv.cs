namespace Holter.Training;

/// <summary>The rows as a table, for training elsewhere.</summary>
internal static class TrainingSetCsv
{
    public static void Write(TrainingSet rows, string path)
    {
        using var file = new StreamWriter(path) { NewLine = "\n" };
        file.WriteLine($"{string.Join(',', rows.FeatureNames)},label,weight");
        for (int i = 0; i < rows.Count; i++)
        {
            file.WriteLine($"{string.Join(',', rows.Row(i).ToArray())},{rows.Labels[i]},{rows.Weights[i]}");
        }
    }
}
