namespace NanoHolter.Analysis.Ventricular;

/// <summary>
/// Measures how much the last two seconds are like one steady oscillation, with no regard to beats. It takes a point every
/// 16 ms, and removes what is slower than about 1.3 Hz, since wander would hide the zero crossings.
/// </summary>
internal sealed class WaveformSummary
{
    /// <summary>The period of a waveform with no whole cycle. Longer ones look alike.</summary>
    public const int LongestPeriodMs = 1000;

    /// <summary>A waveform repeats itself if its residual is below this.</summary>
    public const int RepeatingResidual = 400;

    private const int StrideMs = 16;
    private const int PointCount = 128;
    private const int WanderMemoryPoints = 8;
    private const int PollMask = 3;

    // The mean amplitude of a wave of 0.11 mV from crest to trough. Finer fibrillation cannot be told from a silent baseline.
    private const int LeastAmplitudeMicrovolts = 36;

    // A zero crossing must go on to this much of the mean amplitude.
    private const int HysteresisPercent = 60;

    // Complexes with two large waves cross zero twice a cycle. They repeat this many times better at twice the period.
    private const int DoublePeriodGain = 2;

    public readonly int LengthSamples;

    private readonly SampleRate _rate;
    private readonly SignalHistory _history;
    private readonly IPacer _pacer;

    // In units of 2 µV, so that the whole range of the history fits.
    private readonly short[] _points = new short[PointCount];

    public WaveformSummary(SampleRate rate, SignalHistory history, IPacer pacer)
    {
        _rate = rate;
        _history = history;
        _pacer = pacer;
        LengthSamples = PointCount * rate.Samples(StrideMs);
    }

    /// <summary>Fills in the features up to <see cref="TachyarrhythmiaFeature.Residual"/>, if there is a wave.</summary>
    public bool TryMeasure(int[] features)
    {
        int amplitude = ReadPoints() / PointCount;
        if (2 * amplitude < LeastAmplitudeMicrovolts)
        {
            return false;
        }

        int slope = MeasureSlopes(amplitude, features);
        int periodInSixteenths = MeasureCycles(amplitude * HysteresisPercent / 100, features);

        // A sine wave cancels itself half a period later. Any wave that repeats does so, turned over, a whole period later.
        features[(int)TachyarrhythmiaFeature.Leakage] = Remainder((periodInSixteenths + 16) / 32, 1);
        int residual = Remainder((periodInSixteenths + 8) / 16, -1);
        int doubled = residual > RepeatingResidual ? Remainder((periodInSixteenths + 4) / 8, -1) : residual;
        features[(int)TachyarrhythmiaFeature.SlopePerCycle] = 4 * slope * periodInSixteenths / (amplitude + 1);
        if (DoublePeriodGain * doubled < residual)
        {
            residual = doubled;
            periodInSixteenths *= 2;
        }

        features[(int)TachyarrhythmiaFeature.AmplitudeIn4Microvolts] = amplitude / 2;
        features[(int)TachyarrhythmiaFeature.Residual] = residual;
        features[(int)TachyarrhythmiaFeature.PeriodMs] = IntMath.Min(Milliseconds(periodInSixteenths) / 16, LongestPeriodMs);
        return true;
    }

    private int Milliseconds(int points) => _rate.Milliseconds(points * (LengthSamples / PointCount));

    /// <summary>Returns the sum of their magnitudes.</summary>
    private int ReadPoints()
    {
        short[] signal = _history.Microvolts;
        short[] points = _points;
        int mask = _history.Mask;
        int stride = LengthSamples / PointCount;
        int position = (int)_history.End - LengthSamples;
        int wander = (signal[position & mask] + signal[(position - (4 * stride)) & mask]) / 2;
        int sum = 0;
        for (int i = 0; i < PointCount; i++, position += stride)
        {
            if ((i & PollMask) == 0)
            {
                _pacer.KeepSampling();
            }

            int value = signal[position & mask] - wander;
            wander += value / WanderMemoryPoints;
            points[i] = (short)(value >>= 1);
            sum += value < 0 ? -value : value;
        }

        return sum;
    }

    /// <summary>Returns the mean slope. A beat is steep for a moment, and an oscillation is steep throughout.</summary>
    private int MeasureSlopes(int amplitude, int[] features)
    {
        short[] points = _points;
        int sum = 1;
        long squares = 1;
        int steepest = 1;
        int turns = 0;
        bool wasFalling = false;
        for (int i = 1; i < PointCount; i++)
        {
            if ((i & PollMask) == 0)
            {
                _pacer.KeepSampling();
            }

            int slope = points[i] - points[i - 1];
            if (slope < 0 != wasFalling)
            {
                wasFalling = !wasFalling;
                turns++;
            }

            slope = wasFalling ? -slope : slope;
            sum += slope;
            squares += (long)slope * slope;
            if (slope > steepest)
            {
                steepest = slope;
            }
        }

        _pacer.KeepSampling();
        int mean = sum / PointCount;
        features[(int)TachyarrhythmiaFeature.SlopeShare] = IntMath.Share(mean, amplitude);
        features[(int)TachyarrhythmiaFeature.SlopeFormFactor] = (int)(1000L * sum * sum / (PointCount * squares));
        features[(int)TachyarrhythmiaFeature.MeanOverPeakSlope] = 1000 * mean / steepest;
        features[(int)TachyarrhythmiaFeature.Turns] = turns;
        return mean;
    }

    /// <summary>Times each zero crossing from the last in the same direction. Returns the mean, in 1/16 of a point.</summary>
    private int MeasureCycles(int threshold, int[] features)
    {
        short[] points = _points;
        int side = points[0] < 0 ? -1 : 1;
        int last = 0, beforeLast = 0, lastCycle = 0;
        int cycles = 0, total = 0, longest = 0, changes = 0;
        for (int i = 1; i < PointCount; i++)
        {
            if ((i & PollMask) == 0)
            {
                _pacer.KeepSampling();
            }

            if (side * points[i] >= -threshold)
            {
                continue;
            }

            if (beforeLast != 0)
            {
                int cycle = i - beforeLast;
                changes += cycles == 0 ? 0 : cycle > lastCycle ? cycle - lastCycle : lastCycle - cycle;
                longest = cycle > longest ? cycle : longest;
                total += lastCycle = cycle;
                cycles++;
            }

            side = -side;
            beforeLast = last;
            last = i;
        }

        _pacer.KeepSampling();
        features[(int)TachyarrhythmiaFeature.Cycles] = cycles;
        features[(int)TachyarrhythmiaFeature.LongestCycleMs] = cycles == 0 ? LongestPeriodMs : Milliseconds(longest);
        features[(int)TachyarrhythmiaFeature.CycleJitter] = cycles < 3 ? 1000 : 1000 * changes / total;
        return 16 * (cycles == 0 ? PointCount : total) / IntMath.Max(cycles, 1);
    }

    /// <summary>What is left, in thousandths, when the points so far back are added with a sign.</summary>
    private int Remainder(int lag, int sign)
    {
        short[] points = _points;
        int left = 1;
        int whole = 1;
        for (int i = lag > PointCount / 2 ? PointCount : lag; i < PointCount; i += 2)
        {
            if ((i & ((2 * PollMask) + 1)) < 2)
            {
                _pacer.KeepSampling();
            }

            int now = points[i];
            int then = sign * points[i - lag];
            int sum = now + then;
            left += sum < 0 ? -sum : sum;
            whole += (now < 0 ? -now : now) + (then < 0 ? -then : then);
        }

        _pacer.KeepSampling();
        return (int)(1000L * left / whole);
    }
}
