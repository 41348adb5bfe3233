using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Waves;

/// <summary>Finds the P waves or the T waves of successive beats: the peak, whether to believe it, and the onset and offset.</summary>
internal sealed class SlowWaveDelineator
{
    public const int StepsEachSide = 6;

    private const int MarginMemory = 3;
    private const int OwnMarginTenths = 4;
    private const int ShortestFlankMs = 16;
    private const int KneeDivisor = 8;
    private const int AmpleRoomBeforeMs = 250;
    private const int AmpleRoomAfterMs = 150;
    private const int InsetFrom = 4;
    private const int InsetTo = 4;

    private readonly BeatClock _clock;
    private readonly IPacer _pacer;
    private readonly WaveWindow _window;
    private readonly PeakChooser _chooser;
    private readonly IClassifier _peaks;
    private readonly IBoundaryModel _boundaries;
    private readonly int _leastMargin;
    private readonly Outline _outline = new Outline(StepsEachSide, StepsEachSide, (int)WaveContext.Count);
    private bool _hasPrevious;
    private int _usualMargin;

    /// <summary>A wave whose margin is no more than <paramref name="leastMargin"/> is doubtful, and reported absent.</summary>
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
    }

    public void Forget() => _hasPrevious = false;

    /// <summary>
    /// Seeks the wave strictly between two times from R. If it is there, sets the three points from <paramref name="onset"/> on.
    /// Only a beat that <paramref name="isUsual"/> is remembered.
    /// </summary>
    public bool Delineate(int fromMs, int toMs, bool isUsual, WavePoint onset, BeatWaves waves)
    {
        _pacer.KeepSampling();
        if (!_window.Read(fromMs + (_window.StepMs * (onset == WavePoint.POnset ? InsetFrom : 4) / 8), toMs - (_window.StepMs * (onset == WavePoint.POnset ? 4 : InsetTo) / 8)))
        {
            return false;
        }

        _chooser.Choose(_window, _hasPrevious, _peaks);
        bool isFound = IsCredible(isUsual) && Place(fromMs, toMs, onset, waves);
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
        int usualMargin = _hasPrevious ? _usualMargin + ((margin - _usualMargin) / MarginMemory) : margin;
        if (isUsual)
        {
            _usualMargin = usualMargin;
        }

        return margin > PeakChooser.NoMargin && usualMargin + (OwnMarginTenths * (margin - usualMargin) / 10) > _leastMargin;
    }

    private bool Place(int fromMs, int toMs, WavePoint onset, BeatWaves waves)
    {
        _pacer.KeepSampling();
        BeatClock clock = _clock;
        int peakMs = _chooser.TimeMs;
        int peak = clock.Samples(peakMs);
        int earliest = clock.Samples(fromMs) + 1;
        int latest = clock.Samples(toMs) - 1;
        if (peak <= earliest || peak >= latest)
        {
            return false;
        }

        Outline outline = Describe(peakMs - fromMs, toMs - peakMs);
        _boundaries.Locate(outline);
        _pacer.KeepSampling();
        int onsetMs = peakMs + IntMath.Min(outline.Onset / BoundaryTable.OneMs, -ShortestFlankMs);
        int offsetMs = peakMs + IntMath.Max(outline.Offset / BoundaryTable.OneMs, ShortestFlankMs);
        waves[onset] = clock.IsCutOff(onsetMs) ? BeatWaves.Absent : IntMath.Max(clock.Samples(onsetMs), earliest);
        waves[onset + 1] = peak;
        waves[onset + 2] = clock.IsCutOff(offsetMs) ? BeatWaves.Absent : IntMath.Min(clock.Samples(offsetMs), latest);
        return true;
    }

    private Outline Describe(int roomBeforeMs, int roomAfterMs)
    {
        Outline outline = _outline;
        outline.Levels = _window.Levels;
        outline.First = _window.First;
        outline.Last = _window.Last;
        outline.Peak = _chooser.Index;
        outline.Sign = _chooser.Sign;
        outline.Knee = (_chooser.Prominence / KneeDivisor) + 1;
        outline.Context[(int)WaveContext.RoomBeforeMs] = IntMath.Min(roomBeforeMs, AmpleRoomBeforeMs);
        outline.Context[(int)WaveContext.RoomAfterMs] = IntMath.Min(roomAfterMs, AmpleRoomAfterMs);
        outline.Context[(int)WaveContext.UsualTPeakMs] = _chooser.UsualTPeakMs;
        return outline;
    }
}
