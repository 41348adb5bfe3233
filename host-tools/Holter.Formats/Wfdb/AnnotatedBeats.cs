using Holter.Signals;

namespace Holter.Formats.Wfdb;

/// <summary>The beats of a WFDB annotation file, as rows of the beat table.</summary>
internal static class AnnotatedBeats
{
    // Flutter and a change of signal quality. Beats may go unmarked there, so such an interval is no pause.
    private const string Interruptions = "[!]~";
    private const char Fusion = 'F';
    private const int MostDays = 366;

    public static IReadOnlyList<BeatRow> Read(WfdbHeader header, string annotator, double rateHz)
    {
        string path = WfdbAnnotations.PathOf(header, annotator);
        if (!File.Exists(path))
        {
            throw new HolterException($"{path} does not exist. Check the annotator's extension.");
        }

        var rows = new List<BeatRow>();
        WfdbAnnotation? last = null;
        bool isInterrupted = false;
        foreach (WfdbAnnotation mark in WfdbAnnotations.Read(header, annotator).OrderBy(mark => mark.Sample))
        {
            isInterrupted |= Interruptions.Contains(mark.Symbol);
            if (mark.IsBeat && mark.Sample >= 0 && mark.Sample != last?.Sample)
            {
                bool isGood = mark.Symbol is not ('Q' or '?');
                rows.Add(new BeatRow(mark.Sample / rateHz)
                {
                    RrMs = 1000 * (mark.Sample - last?.Sample) / rateHz,
                    Label = mark.Label,
                    IsGood = isGood,

                    // A fusion beat has no label of its own here, and its intervals must not pass for normal ones.
                    HasGoodInterval = isGood && rows is [.., { IsGood: true }] && !isInterrupted
                        && mark.Symbol != Fusion && last!.Symbol != Fusion,
                });
                (last, isInterrupted) = (mark, false);
            }
        }

        return Math.Max(last?.Sample ?? 0, header.FrameCount ?? 0) / rateHz <= MostDays * 86_400.0
            ? rows
            : throw new HolterException($"{path}: at {rateHz:G6} Hz it lasts over {MostDays} days. Check {Setting.Rate}.");
    }
}
