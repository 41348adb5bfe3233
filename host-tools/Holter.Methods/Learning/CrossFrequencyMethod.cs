using Holter.Formats.Wfdb;
using Holter.Scoring;
using Holter.Signals;
using Holter.Training;

namespace Holter.Methods;

/// <summary>
/// Yoshida and Yokoyama (2026): R peaks learned at 128 Hz, found at any rate without resampling, and snapped into place.
/// </summary>
internal sealed class CrossFrequencyMethod : WholeRecordMethod, ITrainedMethod
{
    public const double WindowMs = 32;

    private const string File = "cross-frequency.json";
    private const int RecordsPerValidationRecord = 5;
    private const double SegmentMs = 120_000;
    private const double SegmentPeriodMs = 600_000;

    // The model rests on svdb 800-829 and on this much of nsrdb 16265, whatever else has been downloaded.
    private const int ExcerptSamples = 1_000_000;

    private static readonly Lazy<CrossFrequencyModel> ShippedModel =
        new(() => new CrossFrequencyModel(ShippedModels.Load(File), ShippedModels.Rules<CrossFrequencyRules>(File)));

    public static CrossFrequencyModel Shipped => ShippedModel.Value;

    public override string Name => "cross-frequency";

    /// <summary>For each training record, two minutes of every ten.</summary>
    public static LabelledSignal[][] TrainingRecords(TrainingOptions options)
    {
        IEnumerable<string> Records(string database, params string[] prefixes) => WfdbHeader.RecordsIn(options.Database(database))
            .Where(path => prefixes.Any(prefix => Path.GetFileName(path).StartsWith(prefix, StringComparison.Ordinal)));

        string[] paths = [.. Records("svdb", "80", "81", "82"), .. Records("nsrdb", "16265").Take(1)];
        return paths.Length > RecordsPerValidationRecord
            ? [.. paths.Select(Segments)]
            : throw new HolterException(
                $"there are only {paths.Length} records at 128 Hz. Get them with 'holter data download svdb'.");
    }

    public override IEnumerable<BeatRow> Analyse(Signal signal)
    {
        Signal clean = Passband.Default.Apply(signal);
        return Shipped.Detect(clean)
            .Select(found => new BeatRow(clean.Seconds(CrossFrequencyModel.Snap(clean, found.Peak))) { Score = found.Score })
            .DistinctBy(beat => beat.TimeSeconds);
    }

    public IReadOnlyDictionary<string, string> Train(TrainingOptions options, Action<string> progress)
    {
        LabelledSignal[][] records = TrainingRecords(options);
        LabelledSignal[] Side(bool validates) =>
            [.. records.Where((_, i) => (i % RecordsPerValidationRecord == 0) == validates).SelectMany(record => record)];

        progress($"{Name}: fitting to every sample of two minutes in ten of {records.Length} records");
        var model =
            CrossFrequencyModel.Fit(Side(validates: false), Side(validates: true), WindowMs, Effort.ToShip(options.Seed));
        progress($"{Name}: {model.Rules}");
        return new Dictionary<string, string> { [File] = ShippedModels.ToJson(model.Classifier, model.Rules) };
    }

    private static LabelledSignal[] Segments(string path)
    {
        var whole = Signal.Read(path, "0");
        Signal clean = Passband.Default.Apply(whole.Slice(0, Math.Min(whole.Length, ExcerptSamples)));
        int[] beats = [.. ReferenceBeats.Read(path).Beats.Select(beat => (int)beat.Sample)];
        int length = clean.Samples(SegmentMs);
        return
        [
            .. from first in Enumerable.Sequence(0, Math.Max(0, clean.Length - length), clean.Samples(SegmentPeriodMs))
               select LabelledSignal.WithRPeaks(
                   clean.Slice(first, Math.Min(clean.Length, first + length)),
                   beats.Select(beat => beat - first).Where(beat => beat >= 0 && beat < length)),
        ];
    }
}
