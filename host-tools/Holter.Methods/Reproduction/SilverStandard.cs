using Holter.Scoring;

namespace Holter.Methods;

/// <summary>
/// The cross-frequency paper's stand-in for annotations (its Algorithm 1): the peaks on which two detectors agree.
/// Its detectors are NeuroKit's Pan-Tompkins and WFDB's gqrs; these are our Pan-Tompkins and the template method.
/// </summary>
internal static class SilverStandard
{
    private const double SnapMs = 30;
    private const double AgreementMs = 8;

    public static int[] Of(Signal raw)
    {
        Signal signal = new Passband(0.4, 40).Filter(raw);
        long[] PeaksOf(WholeRecordMethod detector) =>
            [.. detector.Analyse(signal)
                .Select(beat => CrossFrequencyModel.Snap(signal, signal.Samples(1000 * beat.TimeSeconds), SnapMs))];

        long[] first = PeaksOf(new PanTompkinsMethod());
        long[] second = PeaksOf(new TemplateMethod());
        return
        [
            .. BeatMatcher.Align(first, second, signal.Samples(AgreementMs))
                .Where(pair => pair is (not null, not null))
                .Select(pair => CrossFrequencyModel.Snap(
                    signal, (int)((first[pair.Reference!.Value] + second[pair.Found!.Value]) / 2), SnapMs))
                .Distinct(),
        ];
    }
}
