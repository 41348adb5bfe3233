using Holter.Signals;

namespace Holter.Methods;

/// <summary>Emrich, Gargano, Koka and Muma: each wave is the most prominent extremum in a window that physiology sets.</summary>
/// <param name="pReachMs">How far before Q the P wave may lie. The paper's text says 300 ms and its table 120 ms.</param>
internal sealed class ProminenceMethod(double pReachMs = 300) : WholeRecordMethod
{
    private const double QReachMs = 120;
    private const double LongestQrsMs = 180;
    private const double StSegmentMs = 150;
    private const double LongestRrMs = 2000;
    private const double MainsPeriodMs = 20;

    // The paper bounds the base points by "typical physiological boundaries" without values. These are half a typical wave.
    private const double PBaseReachMs = 50;
    private const double QrsBaseReachMs = 50;
    private const double TBaseReachMs = 100;

    /// <summary>A complex whose upright wave is under this share of its depth is marked at its trough.</summary>
    private const double SmallestUprightShare = 0.2;

    /// <summary>The paper allows any reliable detector of R peaks.</summary>
    private static readonly PanTompkinsMethod Detector = new();

    public override string Name => "prominence";

    /// <summary>
    /// The paper's cleaning: a 0.5 Hz high-pass of order 5, and a mean over a period of 50 Hz in each direction.
    /// </summary>
    public static Signal Clean(Signal signal)
    {
        int rest = signal.Samples(MainsPeriodMs) - 1;
        return signal.HighPass(0.5, order: 5).MovingMean(rest, 0).MovingMean(0, rest);
    }

    public override IEnumerable<BeatRow> Analyse(Signal signal)
    {
        Signal clean = Clean(signal);
        int[] peaks =
            [.. Detector.Analyse(signal).Select(beat => RPeak(clean, clean.Samples(1000 * beat.TimeSeconds))).Distinct().Order()];
        for (int i = 0; i < peaks.Length; i++)
        {
            // A segment runs to halfway to each neighbour. The first and last beats take the interval on their other side.
            int? rrBefore = i > 0 ? peaks[i] - peaks[i - 1] : null;
            int? rrAfter = i + 1 < peaks.Length ? peaks[i + 1] - peaks[i] : null;
            int longest = clean.Samples(LongestRrMs);
            int first = Math.Max(0, peaks[i] - (Math.Min(rrBefore ?? rrAfter ?? longest, longest) / 2));
            int end = Math.Min(clean.Length, peaks[i] + (Math.Min(rrAfter ?? rrBefore ?? longest, longest) / 2) + 1);
            WaveTimes waves = Delineate(clean.Slice(first, end), peaks[i] - first, index => clean.Seconds(first + index));
            yield return new BeatRow(clean.Seconds(peaks[i])) { Waves = waves };
        }
    }

    private static int RPeak(Signal clean, int near)
    {
        int reach = clean.Samples(QrsBaseReachMs);
        int top = clean.Highest(near - reach, near + reach);
        int trough = clean.Lowest(near - reach, near + reach);
        return Math.Abs(top - near) < reach && clean[top] >= -SmallestUprightShare * clean[trough] ? top : trough;
    }

    private static Extremum? MostProminent(IEnumerable<Extremum> extrema, int first, int end) =>
        extrema.Where(extremum => extremum.Index >= first && extremum.Index < end)
            .MaxBy(extremum => PeakProminence.Of(extremum.Upright, extremum.Index).Height);

    private WaveTimes Delineate(Signal segment, int r, Func<int, double> secondsAt)
    {
        double[] upright = segment.Values;
        double[] inverted = segment.Map(value => -value).Values;
        Extremum[] maxima = [.. Peaks.Maxima(upright).Select(index => new Extremum(index, upright))];
        Extremum[] minima = [.. Peaks.Maxima(inverted).Select(index => new Extremum(index, inverted))];

        int? q = MostProminent(minima, r - segment.Samples(QReachMs), r)?.Index;
        int qrsStart = q ?? r;
        int qrsLimit = qrsStart + segment.Samples(LongestQrsMs);
        int? s = minima.FirstOrDefault(minimum => minimum.Index > r && minimum.Index <= qrsLimit)?.Index;
        Extremum rPeak = minima.FirstOrDefault(minimum => minimum.Index == r) ?? new Extremum(r, upright);
        Extremum? pPeak = MostProminent(maxima, qrsStart - segment.Samples(pReachMs), qrsStart);
        Extremum? tPeak = MostProminent([.. maxima, .. minima], (s ?? r) + segment.Samples(StSegmentMs), segment.Length);

        PeakProminence? p = pPeak?.Bases(segment.Samples(PBaseReachMs));
        PeakProminence qrs = rPeak.Bases(segment.Samples(QrsBaseReachMs));
        PeakProminence? t = tPeak?.Bases(segment.Samples(TBaseReachMs));

        double? At(int? index) => index is int i ? secondsAt(i) : null;
        return new WaveTimes(
            At(p?.LeftBase), At(p?.Peak), At(p?.RightBase),
            At(qrs.LeftBase), At(q), At(s), At(qrs.RightBase),
            At(t?.LeftBase), At(t?.Peak), At(t?.RightBase));
    }

    /// <summary>A maximum or minimum, with its segment turned so that it points up.</summary>
    private sealed record Extremum(int Index, double[] Upright)
    {
        public PeakProminence Bases(int reach) => PeakProminence.Of(Upright, Index, reach);
    }
}
