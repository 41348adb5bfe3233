namespace NanoHolter.Analysis.Filters;

/// <summary>
/// Subtracts mains hum of 50 or 60 Hz where there is some, and otherwise leaves the samples alone.
/// It is an adaptive canceller (least mean squares): an oscillator follows the hum's amplitude, phase and frequency.
/// A fixed notch must be wide to allow for the mains' drift, and then rings after each QRS. This one can be narrow.
/// </summary>
internal sealed class HumCanceller
{
    /// <summary>Hum cannot be found in a shorter block, though hum that is known is cancelled in any.</summary>
    public const int ShortestSearchMs = 100;

    private const int QuarterCycleMs = 4;

    // A block is searched for hum if its roughness passes a threshold. Noise passes it too, so a search in vain raises the
    // threshold fourfold, and each block then takes a sixteenth off it.
    private const int LeastRoughnessMicrovolts = 130;
    private const int BackOffFactor = 4;
    private const int BackOffBlocks = 16;

    // The canceller starts wide, to lock on quickly, and narrows by an eighth with each block.
    private const int FirstWidthMillihertz = 4000;
    private const int FinalWidthMillihertz = 1000;
    private const int NarrowingBlocks = 8;

    private const int LargestDriftMillihertz = 600;
    private const int DriftBlocks = 3;
    private const int StopBelowMicrovolts = 25;

    // An error counts up to half the hum's amplitude and this much more, so that a spike or a step cannot upset the oscillator.
    private const int ErrorLimitMicrovolts = 50;

    // The fixed point of the phasor. Every shift rounds, so that an inverted signal is treated alike.
    private const int PhasorBits = 12;
    private const long OneMicrovolt = 1 << PhasorBits;
    private const long Half = FixedPoint.One / 2;

    private readonly SampleRate _rate;
    private readonly IPacer _pacer;
    private readonly MainsTone _fifty;
    private readonly MainsTone _sixty;
    private readonly int _lag;
    private readonly int _quarterCycle;
    private readonly int _shortestSearch;
    private int _searchAbove;

    // The hum that is being cancelled, if any: its phasor at the next sample, and how much faster it turns than its tone.
    private MainsTone? _tone;
    private long _real;
    private long _imaginary;
    private long _drift;
    private int _widthMillihertz;

    public HumCanceller(SampleRate rate, IPacer pacer)
    {
        _rate = rate;
        _pacer = pacer;
        _fifty = new MainsTone(50_000, rate);
        _sixty = new MainsTone(60_000, rate);
        _lag = rate.Samples(MainsTone.LagMs);
        _quarterCycle = IntMath.Max(rate.Samples(QuarterCycleMs), 1);
        _shortestSearch = rate.Samples(ShortestSearchMs);
    }

    /// <summary>The peak of the hum that is being cancelled, to within an eighth; 0 where there is none.</summary>
    public int AmplitudeMicrovolts
    {
        get
        {
            int real = IntMath.Abs((int)(_real / OneMicrovolt));
            int imaginary = IntMath.Abs((int)(_imaginary / OneMicrovolt));
            return real > imaginary ? real + (imaginary / 2) : imaginary + (real / 2);
        }
    }

    /// <summary>Cleans a block of samples in place. It reads up to 9 ms before the first.</summary>
    public void Remove(int[] microvolts, int first, int end)
    {
        int threshold = (_searchAbove -= _searchAbove / BackOffBlocks) + LeastRoughnessMicrovolts;
        if (_tone != null && end > first)
        {
            // Roughness is about four times a hum's amplitude. The adaptation can deal with an error of under half the hum.
            threshold += 2 * AmplitudeMicrovolts;
            Cancel(_tone, microvolts, first, end);
            _pacer.KeepSampling();
        }

        // Whatever is left is searched, so hum that starts, stops or jumps is met within the same block.
        if (end - first >= _shortestSearch && Roughness(microvolts, first + _lag) > threshold)
        {
            // A QRS complex cannot be at both ends of the block.
            int roughness = Roughness(microvolts, end - 1 - _lag - _quarterCycle);
            if (roughness > threshold && !TryLockOn(microvolts, first, end))
            {
                _searchAbove = BackOffFactor * roughness;
            }
        }
    }

    /// <summary>Forgets the signal so far.</summary>
    public void Reset()
    {
        _tone = null;
        _real = _imaginary = _drift = _searchAbove = 0;
    }

    /// <summary>The sum of two second differences. They lie a quarter of a cycle apart, so hum shows in one at least.</summary>
    private int Roughness(int[] microvolts, int at)
    {
        int lag = _lag, next = at + _quarterCycle;
        int here = (2 * microvolts[at]) - microvolts[at - lag] - microvolts[at + lag];
        int there = (2 * microvolts[next]) - microvolts[next - lag] - microvolts[next + lag];
        return (here < 0 ? -here : here) + (there < 0 ? -there : there);
    }

    private bool TryLockOn(int[] microvolts, int first, int end)
    {
        _pacer.KeepSampling();
        int fifty = _fifty.Measure(microvolts, first, end, _pacer, out long real50, out long imaginary50);
        int sixty = _sixty.Measure(microvolts, first, end, _pacer, out long real60, out long imaginary60);
        if (fifty + sixty == 0)
        {
            return false;
        }

        MainsTone tone = fifty > sixty ? _fifty : _sixty;
        if (tone != _tone)
        {
            Reset();
        }

        // What was found is the rest of the hum, beside what the block has already been cleaned of.
        long realSoFar = _real, imaginarySoFar = _imaginary;
        _real = (fifty > sixty ? real50 : real60) * OneMicrovolt;
        _imaginary = (fifty > sixty ? imaginary50 : imaginary60) * OneMicrovolt;
        _widthMillihertz = FirstWidthMillihertz;
        Cancel(_tone = tone, microvolts, first, end);
        _real += realSoFar;
        _imaginary += imaginarySoFar;
        _tone = tone;
        _pacer.KeepSampling();
        return true;
    }

    private void Cancel(MainsTone tone, int[] microvolts, int first, int end)
    {
        _pacer.KeepSampling();
        long cos = tone.Cos - FixedPoint.Multiply(_drift, tone.Sin + FixedPoint.Multiply(_drift, tone.Cos / 2));
        long sin = tone.Sin + FixedPoint.Multiply(_drift, tone.Cos - FixedPoint.Multiply(_drift, tone.Sin / 2));
        long gain = FixedPoint.Angle(_widthMillihertz, _rate) / 2;
        long realGain = cos * gain / (FixedPoint.One / OneMicrovolt);
        long imaginaryGain = sin * gain / (FixedPoint.One / OneMicrovolt);
        long real = _real, imaginary = _imaginary, turn = 0;
        int limit = (AmplitudeMicrovolts / 2) + ErrorLimitMicrovolts;
        int lag = _lag;
        _pacer.KeepSampling();
        for (int i = first; i < end; i++)
        {
            int error = (microvolts[i] -= (int)((real + (OneMicrovolt / 2)) >> PhasorBits)) - microvolts[i - lag];
            long limited = error > limit ? limit : error < -limit ? -limit : error;
            turn -= limited * imaginary;

            // The phasor is corrected by the error, and turned on by one sample.
            long nextReal = ((cos * real) - (sin * imaginary) + Half + (realGain * limited)) >> FixedPoint.Bits;
            imaginary = ((sin * real) + (cos * imaginary) + Half + (imaginaryGain * limited)) >> FixedPoint.Bits;
            real = nextReal;
            if ((i & 3) == 0)
            {
                _pacer.KeepSampling();
            }
        }

        _pacer.KeepSampling();
        _real = real;
        _imaginary = imaginary;
        _widthMillihertz = IntMath.Max(_widthMillihertz - (_widthMillihertz / NarrowingBlocks), FinalWidthMillihertz);
        long amplitude = AmplitudeMicrovolts;
        if (amplitude is < StopBelowMicrovolts or > MainsTone.StrongestMicrovolts)
        {
            Reset();
            return;
        }

        // If the adaptation had to turn the phasor on, the hum is faster than the oscillator.
        long radians = turn / (amplitude * amplitude) * gain / OneMicrovolt;
        long drift = _drift + (radians / (DriftBlocks * IntMath.Max(end - first, _shortestSearch)));
        long largest = FixedPoint.Angle(LargestDriftMillihertz, _rate);
        _drift = drift > largest ? largest : drift < -largest ? -largest : drift;
    }
}
