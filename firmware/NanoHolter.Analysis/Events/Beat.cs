namespace NanoHolter.Analysis;

/// <summary>One heartbeat.</summary>
public sealed class Beat
{
    /// <summary>The R peak, with the filters' delay removed.</summary>
    public long SampleIndex { get; set; }

    /// <summary>Samples since the previous beat; 0 for the first, and across a gap, lead-off or lost signal.</summary>
    public int RrSamples { get; set; }

    /// <summary>The model's confidence that this is a beat, 0 to 100.</summary>
    public int ScorePercent { get; set; }

    /// <summary>Where the beat seems to arise.</summary>
    public BeatLabel Label { get; set; }

    /// <summary>False where noise makes the beat doubtful.</summary>
    public bool IsGood { get; set; }

    /// <summary>Whether <see cref="RrSamples"/> lies between two good beats, and so may be shown as an RR interval.</summary>
    public bool HasGoodInterval { get; set; }
}
