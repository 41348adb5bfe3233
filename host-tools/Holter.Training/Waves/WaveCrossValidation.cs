using System.Globalization;
using Holter.Analysis;
using Holter.Datasets;
using Holter.Scoring;
using Holter.Training.Linear;

namespace Holter.Training.Waves;

/// <summary>Scores the waves of each training record with models that were trained without its wearer.</summary>
internal sealed class WaveCrossValidation(TrainingOptions options, int folds, Action<string> progress)
{
    private readonly ModelTrainer _trainer = new(options, progress);

    /// <summary>The databases that annotate waves.</summary>
    public static IReadOnlyList<string> Databases { get; } = ["ludb", "qtdb"];

    /// <summary>A record of qtdb keeps the number of the tape that it was cut from, so both fall in one fold.</summary>
    public int FoldOf(string record) =>
        int.TryParse(string.Concat(record.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture, out int number)
            ? number % folds
            : -1;

    /// <summary>The firmware with wave models that have not seen one fold.</summary>
    public DeviceMethod TrainWithout(int fold)
    {
        progress($"fold {fold + 1} of {folds}");
        ModelTrainer trainer = _trainer.Without(record => FoldOf(record) == fold);
        foreach (Recipe recipe in WaveRecipes.InTrainingOrder)
        {
            _ = recipe is LinearRecipe linear ? trainer.Train(linear) : (DeviceTable)trainer.Train((ModelRecipe)recipe).Model;
        }

        return new DeviceMethod { Models = trainer.Models() };
    }

    /// <summary>The scores of the default lead of each record, by database.</summary>
    public ILookup<string, ScoredRecord> Run()
    {
        var records = Databases.SelectMany(
            database => DataSplits.TrainingRecords(database, options.Database(database))
                .Select(path => AnnotatedRecord.Find(path, annotator: database == "qtdb" ? AnnotatedRecord.QtAnnotator : null))
                .OfType<AnnotatedRecord>(),
            (database, record) => (Database: database, Record: record)).ToList();
        DeviceMethod[] methods = [.. Enumerable.Range(0, folds).Select(TrainWithout)];
        return records.ToLookup(each => each.Database, each => each.Record.Score(methods[FoldOf(each.Record.Name)]));
    }
}
