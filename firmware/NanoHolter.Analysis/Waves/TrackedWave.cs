namespace NanoHolter.Analysis.Waves;

/// <summary>
/// The P or T wave that the last search found. Most beats repeat the one before, so a wave that was found is mostly only
/// looked for at its old place, and takes its onset and offset along. That costs a small part of a search.
/// </summary>
internal sealed class TrackedWave
{
    /// <summary>No wave is followed until this many beats have been measured in full, which is most of a short strip.</summary>
    public const int SettlingBeats = 16;

    /// <summary>After this many beats the wave is measured in full again.</summary>
    public const int MostFollowedBeats = 7;

    /// <summary>1 for a crest and -1 for a trough.</summary>
    public int Sign;

    public int PeakMs;

    /// <summary>The sum of the drops on both sides of the peak.</summary>
    public int Height;

    /// <summary>The time from the onset to the peak, and from there to the offset.</summary>
    public int RiseMs;
    public int FallMs;

    /// <summary>For how many more beats the wave may be followed.</summary>
    public int FollowsLeft;

    private const int ReachSteps = 3;
    private const int AlikePercent = 175;

    private int _index;

    /// <summary>Takes a wave that has just been found and bounded.</summary>
    public void Take(Outline found)
    {
        _index = found.Peak;
        Sign = found.Sign;
        PeakMs = found.PeakMs;
        RiseMs = found.RiseMs;
        FallMs = found.FallMs;
        Height = HeightAt(found.Levels, _index);
    }

    /// <summary>Moves the peak to that of this beat, if the beat has one of about the same place and height.</summary>
    public bool TryFollow(WaveWindow window, int firstMs, int lastMs)
    {
        FollowsLeft--;
        int index = _index;
        firstMs = IntMath.Max(firstMs, window.MsAt(index - ReachSteps));
        lastMs = IntMath.Min(lastMs, window.MsAt(index + ReachSteps));
        if (!window.Read(firstMs, lastMs) || index <= window.First || index >= window.Last)
        {
            return false;
        }

        int[] levels = window.Levels;
        int sign = Sign;
        index += sign * (levels[index + 1] - levels[index]) > 0 ? 1 : sign * (levels[index - 1] - levels[index]) > 0 ? -1 : 0;
        bool isPeak = sign * (levels[index] - levels[index + 1]) > 0 && sign * (levels[index] - levels[index - 1]) >= 0;
        int height = HeightAt(levels, index);
        if (!isPeak || 100 * height > AlikePercent * Height || 100 * Height > AlikePercent * height)
        {
            return false;
        }

        PeakMs = window.VertexMs(index);
        return true;
    }

    // A tilted baseline lowers one side as much as it raises the other.
    private int HeightAt(int[] levels, int top) =>
        Sign * ((2 * levels[top]) - levels[_index - ReachSteps] - levels[_index + ReachSteps]);
}
