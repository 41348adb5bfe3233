using NanoHolter.Analysis.Filters;

namespace NanoHolter.Analysis.Waves;

/// <summary>
/// The stretch of a beat in which P or T is sought, smoothed onto a coarse grid that is anchored on R.
/// The grid is in milliseconds, so the models and the cost are the same at every sampling rate.
/// </summary>
internal sealed class WaveWindow
{
    /// <summary>The end levels are repeated this far, so that readers near an end need no checks.</summary>
    public const int Padding = 4;

    /// <summary>A level is the sum of this many samples, half a step apart.</summary>
    public const int SamplesPerLevel = 4;

    public readonly int StepMs;

    /// <summary>The indices of the local extrema of the levels. Crests and troughs alternate.</summary>
    public readonly byte[] Extrema;

    public int ExtremumCount;

    /// <summary>The levels of this beat.</summary>
    public readonly int[] Levels;

    /// <summary>The running mean of earlier beats' levels. Noise and fibrillation fade from it, and P and T do not.</summary>
    public readonly int[] Average;

    /// <summary>How many beats have gone into the mean, up to <see cref="TrackedWave.SettlingBeats"/>.</summary>
    public int AveragedBeats;

    /// <summary>The sum of the rises and falls from the first level to the last.</summary>
    public int Movement;

    /// <summary>The indices of the first and last levels that hold signal.</summary>
    public int First;
    public int Last;

    private const int AverageMemory = 12;
    private const int LevelsBetweenPolls = 16;

    // A second over 2 pi times the corner frequency.
    private const int HighPassTimeConstantMs = 159_155 / EcgFilter.HighPassMillihertz;

    private readonly BeatTimeAxis _axis;
    private readonly IPacer _pacer;
    private readonly int _originMs;

    /// <summary>One window is read at a time, so it can share the working memory of a <paramref name="longer"/>.</summary>
    public WaveWindow(BeatTimeAxis axis, IPacer pacer, int earliestMs, int latestMs, int stepMs, WaveWindow? longer = null)
    {
        _axis = axis;
        _pacer = pacer;
        _originMs = earliestMs - (Padding * stepMs);
        StepMs = stepMs;
        int points = ((latestMs - earliestMs) / stepMs) + 1;
        Average = new int[points + (2 * Padding)];
        Levels = longer?.Levels ?? new int[Average.Length];
        Extrema = longer?.Extrema ?? new byte[points];
    }

    public int MsAt(int index) => _originMs + (index * StepMs);

    /// <summary>The time of the top of the parabola through a peak and its neighbours.</summary>
    public int VertexMs(int index)
    {
        int[] levels = Levels;
        int before = levels[index] - levels[index - 1];
        int after = levels[index] - levels[index + 1];
        return MsAt(index) + (StepMs / 2 * (before - after) / (before + after));
    }

    /// <summary>Adds the beat just read, with its padding, to <see cref="Average"/>.</summary>
    public void AddToAverage()
    {
        int[] levels = Levels;
        int[] average = Average;
        AveragedBeats = IntMath.Min(AveragedBeats + 1, TrackedWave.SettlingBeats);
        int memory = IntMath.Min(AveragedBeats, AverageMemory);
        for (int i = First - Padding, last = Last + Padding; i <= last;)
        {
            _pacer.KeepSampling();
            for (int end = IntMath.Min(i + LevelsBetweenPolls, last + 1); i < end; i++)
            {
                average[i] += (levels[i] - average[i]) / memory;
            }
        }

        _pacer.KeepSampling();
    }

    /// <summary>Reads the grid points between two times. False if they are too few to hold a peak.</summary>
    public bool Read(int fromMs, int toMs)
    {
        int[] levels = Levels;
        int first = First = IntMath.Max((fromMs - _originMs + StepMs - 1) / StepMs, Padding);
        int last = Last = IntMath.Min((toMs - _originMs) / StepMs, Average.Length - 1 - Padding);
        if (last - first < 2)
        {
            return false;
        }

        Scan(levels, first, last);
        _pacer.KeepSampling();
        levels[first - 4] = levels[first - 3] = levels[first - 2] = levels[first - 1] = levels[first];
        levels[last + 4] = levels[last + 3] = levels[last + 2] = levels[last + 1] = levels[last];
        return true;
    }

    private void Scan(int[] levels, int first, int last)
    {
        short[] signal = _axis.Microvolts;
        int mask = _axis.Mask;
        int halfStep = StepMs / 2 * _axis.OneMs;
        int position = _axis.FinePosition(MsAt(first) - (3 * StepMs / 4));
        int before = signal[(position >> BeatTimeAxis.FractionBits) & mask]
            + signal[((position += halfStep) >> BeatTimeAxis.FractionBits) & mask];

        // The high-pass bends the baseline after each QRS by as much as a low T is tall. Adding back the integral undoes that.
        int areaDivisor = (HighPassTimeConstantMs + StepMs) / (2 * StepMs);
        int area = 0;
        int lastLevel = 0;
        int direction = 0;
        int turningLevel = 0;
        int movement = 0;
        int extremumCount = 0;
        _pacer.KeepSampling();
        for (int i = first; i <= last; i++)
        {
            int after = signal[((position += halfStep) >> BeatTimeAxis.FractionBits) & mask]
                + signal[((position += halfStep) >> BeatTimeAxis.FractionBits) & mask];
            int level = levels[i] = before + after + ((area += before) / areaDivisor);
            before = after;
            if (direction * (level - lastLevel) <= 0 && level != lastLevel && i > first)
            {
                if (direction != 0)
                {
                    Extrema[extremumCount++] = (byte)(i - 1);
                }

                movement += direction * (lastLevel - turningLevel);
                turningLevel = lastLevel;
                direction = level > lastLevel ? 1 : -1;
            }

            lastLevel = level;
            if ((i & 3) == 0)
            {
                _pacer.KeepSampling();
            }
        }

        ExtremumCount = extremumCount;
        Movement = movement + (direction * (lastLevel - turningLevel));
    }
}
