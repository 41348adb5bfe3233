namespace NanoHolter.Analysis;

/// <summary>The points of a beat other than R, in time order.</summary>
public enum WavePoint
{
    /// <summary>The start of the P wave.</summary>
    POnset = 0,

    /// <summary>The peak of the P wave.</summary>
    PPeak = 1,

    /// <summary>The end of the P wave.</summary>
    POffset = 2,

    /// <summary>The start of the QRS complex.</summary>
    QrsOnset = 3,

    /// <summary>The deflection before the R mark, opposite to it.</summary>
    QPeak = 4,

    /// <summary>The deflection after the R mark, opposite to it.</summary>
    SPeak = 5,

    /// <summary>The end of the QRS complex.</summary>
    QrsOffset = 6,

    /// <summary>The start of the T wave.</summary>
    TOnset = 7,

    /// <summary>The peak of the T wave.</summary>
    TPeak = 8,

    /// <summary>The end of the T wave.</summary>
    TOffset = 9,
}
