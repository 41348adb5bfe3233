using Holter.Scoring;
using Holter.Signals;

namespace Holter.Methods;

/// <summary>A record of MIT-BIH Arrhythmia as the papers count it: a detection during ventricular flutter is false.</summary>
internal sealed record MitdbRecord(string Name, Signal Signal, ReferenceBeats Reference)
{
    /// <summary>The order of the papers' tables.</summary>
    private static readonly string[] Names = """
        100 101 102 103 104 105 106 107 108 109 111 112 113 114 115 116 117 118 119 121 122 123 124 200
        201 202 203 205 207 208 209 210 212 213 214 215 217 219 220 221 222 223 228 230 231 232 233 234
        """.Split(' ', '\n');

    public static MitdbRecord Read(string path, string lead = "0") =>
        new(Path.GetFileName(path), Signal.Read(path, lead), ReferenceBeats.Read(path) with { Unscored = [] });

    /// <summary>Null where the folder lacks it.</summary>
    public static MitdbRecord? Find(IReadOnlyList<string> paths, string name) =>
        paths.FirstOrDefault(path => Path.GetFileName(path) == name) is { } path ? Read(path) : null;

    /// <summary>A record's figure in a published column.</summary>
    public static double? Published(double[] column, string name) =>
        Array.IndexOf(Names, name) is >= 0 and int row ? column[row] : null;

    public BeatScore Score(IEnumerable<BeatRow> beats, double toleranceMs = BeatMatcher.StandardToleranceMs) =>
        BeatScore.Of(Reference, [.. beats], toleranceMs);
}
