namespace NanoHolter.Analysis.Waves;

/// <summary>
/// What the trees know of a candidate for P or T. None depends on the lead's gain or polarity.
/// Levels are signed so that the candidate is a crest, and scaled so that its prominence is 512.
/// </summary>
internal enum PeakFeature
{
    /// <summary>The time from R.</summary>
    TimeMs,

    /// <summary>The time from the nearer end of the QRS complex.</summary>
    GapMs,

    /// <summary>The time from the window's other end.</summary>
    RoomMs,

    /// <summary>The time from the middle of the QRS complex, where 256 is that of a usual T at this heart rate.</summary>
    Phase,

    /// <summary>The prominence against that of the strongest other candidate; 256 is a tie.</summary>
    ShareOfRival,

    /// <summary>The same against the third of the candidates: flutter has no lone wave.</summary>
    ShareOfThird,

    /// <summary>The crests and troughs in 64 steps of the window, which noise and fibrillation raise.</summary>
    Extrema,

    /// <summary>The height against that of the QRS complex.</summary>
    ShareOfQrs,

    /// <summary>How far the QRS complex points the candidate's way, from -256 to 256.</summary>
    QrsPolarity,

    /// <summary>For P, 1 if the T wave before it pointed the same way and -1 if the other. Otherwise 0.</summary>
    SignOfT,

    /// <summary>The drop to the neighbouring levels, which gives a pacing spike away.</summary>
    Sharpness,

    /// <summary>How far the level has dropped two steps before the peak, and so on.</summary>
    DropNearBefore,
    DropNearAfter,
    DropFarBefore,
    DropFarAfter,

    /// <summary>
    /// How far the level moves from eight steps before the peak to four: hardly at all, where the wave leaves a baseline.
    /// </summary>
    DriftBefore,

    /// <summary>The height at the same place in the mean of the earlier beats.</summary>
    Recurrence,

    /// <summary>How far the slopes around the peak differ from those of that mean; -1 in a first beat.</summary>
    Mismatch,

    /// <summary>The mean RR interval, in units of 2 ms.</summary>
    MeanRr,

    /// <summary>The mean change from one RR interval to the next, in thousandths; -1 until known.</summary>
    Irregularity,

    /// <summary>The width of the QRS complex.</summary>
    QrsMs,

    /// <summary>The lower of the two sides of <see cref="Recurrence"/>, which a mere slope does not have.</summary>
    LesserRecurrence,

    /// <summary>How far the level moves in four steps of the rest of the window. Flutter never rests on a baseline.</summary>
    MovementElsewhere,

    /// <summary>For P, its size against the T wave before it, times <see cref="SignOfT"/>; 256 is a tie.</summary>
    ShareOfT,

    /// <summary>For P, the time since that T wave, where 256 is a cycle. Flutter waves come at even fractions of one.</summary>
    PhaseFromT,

    Count,
}
