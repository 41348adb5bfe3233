using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Waves;

/// <summary>Finds the P waves or the T waves of successive beats: the peak, whether to believe it, and the onset and offset.</summary>
internal sealed class SlowWaveDelineator
{
    public const int StepsEachSide = 7;
    public const int ContextCount = 4;

    private const int Memory = 3;
    private const int ShortestFlankMs = 16;
    private const int KneeDivisor = 8;

    private readonly BeatClock _clock;
    private readonly IPacer _pacer;
    private readonly WaveWindow _window;
    private readonly PeakChooser _chooser;
    private readonly IClassifier _peaks;
    private readonly IBoundaryModel _boundaries;
    private readonly int _leastMargin;
    private readonly Outline _outline;
    private bool _hasPrevious;
    private int _usualMargin;
    private const int Mem = 6;

    public SlowWaveDelineator(
        BeatClock clock, IPacer pacer, WaveWindow window, PeakChooser chooser, IClassifier peaks, IBoundaryModel boundaries, int leastMargin)
    {
        _clock = clock;
        _pacer = pacer;
        _window = window;
        _chooser = chooser;
        _peaks = peaks;
        _boundaries = boundaries;
        _leastMargin = leastMargin;
        _outline = new Outline(window.Levels, StepsEachSide, StepsEachSide, ContextCount);
    }

    public void Forget() => _hasPrevious = false;

    /// <summary>
    /// Seeks the wave strictly between two times from R, and sets the three points from <paramref name="onset"/> on if it is there.
    /// A beat that is not <paramref name="isUsual"/> is not remembered.
    /// </summary>
    public bool Delineate(int fromMs, int toMs, int readFromMs, int readToMs, bool isUsual, int usualTPeakMs, WavePoint onset, BeatWaves waves)
    {
        _pacer.KeepSampling();
        if (!_window.Read(readFromMs, readToMs))
        {
            return false;
        }

        _chooser.Choose(_window, _hasPrevious, _peaks);
        bool isFound = IsCredible(isUsual) && Place(fromMs, toMs, usualTPeakMs, onset, waves);
        if (isUsual)
        {
            _window.Keep();
            _hasPrevious = true;
        }

        return isFound;
    }

    /// <summary>Waves come in runs, and so does their absence: the recent beats' margins outweigh this one's.</summary>
    private bool IsCredible(bool isUsual)
    {
        int margin = IntMath.Min(_chooser.Margin, -PeakChooser.NoMargin);
        int usualMargin = _hasPrevious ? _usualMargin + ((margin - _usualMargin) / Memory) : margin;
        if (isUsual)
        {
            _usualMargin = usualMargin;
        }

        return margin > PeakChooser.NoMargin && (((10 - Mem) * margin) + (Mem * usualMargin)) / 10 > _leastMargin;
    }

    private bool Place(int fromMs, int toMs, int usualTPeakMs, WavePoint onset, BeatWaves waves)
    {
        _pacer.KeepSampling();
        int peakMs = _chooser.TimeMs;
        int peak = _clock.Samples(peakMs);
        int earliest = _clock.Samples(fromMs) + 1;
        int latest = _clock.Samples(toMs) - 1;
        if (peak <= earliest || peak >= latest)
        {
            return false;
        }

        Outline outline = _outline;
        outline.Levels = _window.Levels;
        outline.First = _window.First;
        outline.Last = _window.Last;
        outline.Peak = _chooser.Index;
        outline.Sign = _chooser.Sign;
        outline.Knee = (_chooser.Prominence / KneeDivisor) + 1;
        outline.Context[1] = IntMath.Min(peakMs - fromMs, 250);
        outline.Context[2] = IntMath.Min(toMs - peakMs, 150);
        outline.Context[3] = usualTPeakMs;
        _boundaries.Locate(outline);
        _pacer.KeepSampling();

        int onsetMs = peakMs + IntMath.Min(outline.Onset / BoundaryTable.OneMs, -ShortestFlankMs);
        int offsetMs = peakMs + IntMath.Max(outline.Offset / BoundaryTable.OneMs, ShortestFlankMs);
        waves[onset] = IntMath.Max(_clock.Samples(onsetMs), earliest);
        waves[onset + 1] = peak;
        waves[onset + 2] = IntMath.Min(_clock.Samples(offsetMs), latest);
        return true;
    }
}
