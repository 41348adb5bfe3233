using Holter.Scoring.Waves;
using Holter.Signals;
using Holter.Training;

namespace Holter.Methods;

/// <summary>
/// Yoshida and Yokoyama (2026): a score for every sample, and physiological temporal constraints that choose among them.
/// </summary>
internal sealed class PtcMethod : WholeRecordMethod, ITrainedMethod
{
    private const double RateHz = 500;
    private const double TuningShare = 0.1;

    private static readonly Lazy<PtcModel> Shipped = new(() => new PtcModel(
        PtcModel.Marks.ToDictionary(mark => mark, ISampleClassifier (mark) => ShippedModels.Load(FileOf(mark))),
        ShippedModels.Rules<PtcRules>(FileOf(WaveMark.RPeak))));

    public override string Name => "ptc";

    /// <summary>The paper's preprocessing for recordings from anywhere (its section 2.9).</summary>
    public static Signal Preprocess(Signal signal, Passband band) => Passband.Standardise(band.Filter(signal).Resampled(RateHz));

    /// <summary>The shipped model's beats in a signal that has been preprocessed.</summary>
    public static IEnumerable<BeatRow> BeatsOf(Signal preprocessed) =>
        from beat in Shipped.Value.Detect(preprocessed)
        select new BeatRow(beat.R / RateHz)
        {
            Score = beat.Score,
            Waves = WaveTimes.None with { PPeak = beat.P / RateHz, TPeak = beat.T / RateHz },
        };

    public override IEnumerable<BeatRow> Analyse(Signal signal) => BeatsOf(Preprocess(signal, Passband.Default));

    /// <summary>Nine in ten of the sinus records on LUDB's training side train, and the tenth tunes.</summary>
    public IReadOnlyDictionary<string, string> Train(TrainingOptions options, Action<string> progress)
    {
        LudbSubject[] subjects =
            [.. LudbSubject.In(options.Database("ludb")).Where(subject => subject.IsSinus && !subject.IsTest)];
        LudbSubject[][] sides = LudbSubject.Split(subjects, options.Seed, TuningShare);
        progress($"{Name}: fitting three classifiers to every sample of {sides[1].Length} records, tuning on {sides[0].Length}");
        LabelledSignal[] Signals(LudbSubject[] side) => LudbSubject.Signals(side, signal => Preprocess(signal, Passband.Default));

        var model =
            PtcModel.Fit(ClassifierKind.XGBoost, Signals(sides[1]), Signals(sides[0]), Effort.ToShip(options.Seed));
        progress($"{Name}: {model.Rules}");
        return PtcModel.Marks.ToDictionary(FileOf, mark => ShippedModels.ToJson(model.Classifiers[mark], model.Rules));
    }

    private static string FileOf(WaveMark mark) => $"ptc-{char.ToLowerInvariant(mark.ToString()[0])}.json";
}
