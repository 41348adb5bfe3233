namespace NanoHolter.Analysis.Waves;

/// <summary>A wave as an <see cref="IBoundaryModel"/> sees it: levels on an even grid, with the wave's peak among them.</summary>
internal sealed class Outline
{
    /// <summary>The value of <c>Context[0]</c>, whose weight is the model's intercept.</summary>
    public const int Constant = 256;

    /// <summary>How many steps of the grid the model reads before the peak, and after it.</summary>
    public readonly int StepsBefore;
    public readonly int StepsAfter;

    /// <summary>What else is known of the wave.</summary>
    public readonly int[] Context;

    /// <summary>The delineator lends these before it asks the model.</summary>
    public int[] Levels = null!;

    /// <summary>The indices of the first and last levels that hold signal, and of the peak.</summary>
    public int First;
    public int Last;
    public int Peak;

    /// <summary>The time of the peak from R.</summary>
    public int PeakMs;

    /// <summary>1 for a crest and -1 for a trough, so that one model serves both.</summary>
    public int Sign;

    /// <summary>The change in one step that counts as half steep. It is positive, and follows the wave's height.</summary>
    public int Knee;

    /// <summary>The model's answers, from the peak, in units of 1 / <see cref="BoundaryTable.OneMs"/>.</summary>
    public int Onset;
    public int Offset;

    private const int ShortestSideMs = 16;

    public Outline(int stepsBefore, int stepsAfter, int contextCount)
    {
        StepsBefore = stepsBefore;
        StepsAfter = stepsAfter;
        Context = new int[contextCount];
        Context[0] = Constant;
    }

    /// <summary>The time from the onset to the peak.</summary>
    public int RiseMs => IntMath.Max(-Onset / BoundaryTable.OneMs, ShortestSideMs);

    /// <summary>The time from the peak to the offset.</summary>
    public int FallMs => IntMath.Max(Offset / BoundaryTable.OneMs, ShortestSideMs);
}
