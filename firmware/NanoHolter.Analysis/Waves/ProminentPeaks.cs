namespace NanoHolter.Analysis.Waves;

/// <summary>The most prominent crests and troughs of a window, the candidates for its wave (Emrich et al. 2024).</summary>
internal sealed class ProminentPeaks
{
    public const int Capacity = 3;

    /// <summary>A prominence is about this many times the peak's height over its surroundings.</summary>
    public const int PerLevel = 4;

    /// <summary>The peaks' indices in the window, most prominent first.</summary>
    public readonly int[] Indices = new int[Capacity];

    /// <summary>Their prominences, and 0 where there are no more peaks.</summary>
    public readonly int[] Prominences = new int[Capacity];

    private readonly IPacer _pacer;

    public ProminentPeaks(IPacer pacer) => _pacer = pacer;

    /// <summary>Peaks of no more than the <paramref name="faintest"/> prominence are passed over.</summary>
    public void Find(WaveWindow window, int faintest)
    {
        Prominences[0] = Prominences[1] = Prominences[2] = 0;
        int[] levels = window.Levels;
        byte[] extrema = window.Extrema;
        for (int extremum = window.ExtremumCount - 1; extremum >= 0; extremum--)
        {
            // The bases are two and four steps away, not as far as a higher peak: a broad swell of the baseline is no wave.
            int index = extrema[extremum];
            int top = levels[index];
            int sign = top > levels[index + 1] ? 1 : -1;
            int near = sign * (top - levels[index - 2]);
            int far = sign * (top - levels[index - 4]);
            int left = near > far ? near : far;
            near = sign * (top - levels[index + 2]);
            far = sign * (top - levels[index + 4]);
            int right = near > far ? near : far;

            // The lower side counts most, as in topographic prominence. The other tells a wave on a slope from a ripple.
            int prominence = left < right ? (3 * left) + right : left + (3 * right);
            if (prominence > faintest)
            {
                faintest = Rank(index, prominence, faintest);
            }
            else if ((extremum & 1) == 0)
            {
                _pacer.KeepSampling();
            }
        }
    }

    /// <summary>Returns the prominence that the next peak has to beat.</summary>
    private int Rank(int index, int prominence, int faintest)
    {
        _pacer.KeepSampling();
        int[] prominences = Prominences;
        int[] indices = Indices;
        int rank = Capacity - 1;
        for (; rank > 0 && prominences[rank - 1] < prominence; rank--)
        {
            prominences[rank] = prominences[rank - 1];
            indices[rank] = indices[rank - 1];
        }

        prominences[rank] = prominence;
        indices[rank] = index;
        return prominences[Capacity - 1] > 0 ? prominences[Capacity - 1] : faintest;
    }
}
