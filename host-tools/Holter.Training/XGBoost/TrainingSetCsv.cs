using Holter.Formats;

namespace Holter.Training;

/// <summary>The rows as a table, for training elsewhere.</summary>
internal static class TrainingSetCsv
{
    public static void Write(TrainingSet rows, string path) => PendingFile.WriteText(path, overwrite: true, file =>
    {
        file.Write($"{string.Join(',', rows.FeatureNames)},label,weight\n");
        for (int i = 0; i < rows.Count; i++)
        {
            file.Write($"{string.Join(',', rows.Row(i).ToArray())},{rows.Labels[i]},{rows.Weights[i]}\n");
        }
    });
}
