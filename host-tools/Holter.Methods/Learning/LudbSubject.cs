using Holter.Scoring.Waves;
using Holter.Signals;

namespace Holter.Methods;

/// <summary>
/// A LUDB record as the PTC paper uses it: leads II, V5 and V6, unfiltered, and the paper's code for its rhythm.
/// </summary>
internal sealed record LudbSubject(string Rhythm, bool IsTest, IReadOnlyList<LabelledSignal> Leads)
{
    private const string SinusRhythm = "SR";

    private static readonly string[] LeadNames = ["ii", "v5", "v6"];

    public bool IsSinus => Rhythm == SinusRhythm;

    public static LudbSubject[] In(string folder) =>
        [.. LudbRecord.In(folder)
            .Select(record => new LudbSubject(CodeOf(record), record.IsTest, [.. LeadNames.Select(lead => Read(record, lead))]))];

    /// <summary>Shuffles, and gives a part for each share, and then the rest.</summary>
    public static LudbSubject[][] Split(IEnumerable<LudbSubject> subjects, int seed, params double[] shares)
    {
        LudbSubject[] rest = [.. subjects];
        int[] sizes = [.. shares.Select(share => (int)Math.Ceiling(share * rest.Length))];
        if (sizes.Sum() >= rest.Length)
        {
            throw new HolterException(
                $"LUDB has only {rest.Length} sinus records here. Get it whole with 'holter data download ludb'.");
        }

        new Random(seed).Shuffle(rest);
        return [.. sizes.Select((size, i) => rest[sizes[..i].Sum()..][..size]), rest[sizes.Sum()..]];
    }

    public static LabelledSignal[] Signals(IEnumerable<LudbSubject> subjects, Func<Signal, Signal> preprocess) =>
        [.. subjects.SelectMany(subject => subject.Leads).Select(lead => lead with { Signal = preprocess(lead.Signal) })];

    private static LabelledSignal Read(LudbRecord record, string lead)
    {
        var signal = Signal.Read(record.Header.RecordPath, lead);
        ReferenceWaves waves = record.Waves(lead);
        int[] PeaksOf(WaveMark mark) => [.. waves.SecondsOf(mark).Select(seconds => signal.Samples(1000 * seconds))];

        return new LabelledSignal(signal, PtcModel.Marks.ToDictionary(mark => mark, PeaksOf));
    }

    private static string CodeOf(LudbRecord record)
    {
        bool Has(string finding) =>
            record.Header.Comments.Any(comment => comment.Contains(finding, StringComparison.OrdinalIgnoreCase));

        bool wanders = Has("wandering atrial pacemaker");
        return record.Rhythm switch
        {
            "Sinus rhythm" => wanders ? "SRW" : SinusRhythm,
            "Sinus arrhythmia" => wanders ? "SAW" : "SNA",
            "Sinus bradycardia" => wanders ? "SBW" : "SNB",
            "Sinus tachycardia" => "SNT",
            "Irregular sinus rhythm" => "ISN",
            "Atrial fibrillation" => Has("aberrant") ? "AFA" : "AF",
            "Atrial flutter, typical" => "AFLT",
            string other => other,
        };
    }
}
