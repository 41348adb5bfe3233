namespace NanoHolter.Analysis.Waves;

/// <summary>The most prominent crests and troughs of a window, which are the candidates for its wave (Emrich et al. 2024).</summary>
internal sealed class ProminentPeaks
{
    public const int Capacity = 3;

    /// <summary>The peaks' indices in the window, most prominent first.</summary>
    public readonly int[] Indices = new int[Capacity + 1];

    /// <summary>About four times each peak's height over its surroundings, and 0 where there are no more peaks.</summary>
    public readonly int[] Prominences = new int[Capacity + 1];

    /// <summary>The sum of all the window's prominences, which noise and fibrillation raise.</summary>
    public int Total;

    private readonly IPacer _pacer;

    public ProminentPeaks(IPacer pacer) => _pacer = pacer;

    public void Find(WaveWindow window)
    {
        _pacer.KeepSampling();
        Prominences[0] = Prominences[1] = Prominences[2] = Total = 0;
        int[] levels = window.Levels;
        int last = window.Last;
        int i = window.First;
        int sign = levels[i + 1] > levels[i] ? 1 : -1;
        while (true)
        {
            // Follow the slope to its end. A plateau belongs to the slope before it.
            while (i < last && sign * (levels[i + 1] - levels[i]) >= 0)
            {
                if ((++i & 7) == 0)
                {
                    _pacer.KeepSampling();
                }
            }

            if (i == last)
            {
                return;
            }

            Rank(levels, i, sign);
            sign = -sign;
        }
    }

    private void Rank(int[] levels, int index, int sign)
    {
        _pacer.KeepSampling();

        // The bases are sought two and four steps away, not as far as a higher peak: a broad swell of the baseline is no wave.
        int top = sign * levels[index];
        int near = sign * levels[index - 2];
        int far = sign * levels[index - 4];
        int left = top - (near < far ? near : far);
        near = sign * levels[index + 2];
        far = sign * levels[index + 4];
        int right = top - (near < far ? near : far);

        // The lower side counts most, as in topographic prominence. The other tells a wave on a slope from a ripple.
        int prominence = left < right ? (3 * left) + right : left + (3 * right);
        if (prominence <= 0)
        {
            return;
        }

        Total += prominence;
        int[] prominences = Prominences;
        int[] indices = Indices;
        int rank = Capacity;
        for (; rank > 0 && prominences[rank - 1] < prominence; rank--)
        {
            prominences[rank] = prominences[rank - 1];
            indices[rank] = indices[rank - 1];
        }

        prominences[rank] = prominence;
        indices[rank] = index;
    }
}
