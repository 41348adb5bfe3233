using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Waves;

/// <summary>
/// Finds the P waves or the T waves of successive beats: the peak, whether to believe it, and the onset and offset.
/// </summary>
internal sealed class SlowWaveDelineator
{
    public const int StepsEachSide = 6;

    private const int MarginMemory = 3;
    private const int OwnMarginTenths = 4;
    private const int ShortestSideMs = 16;
    private const int TailMs = 16;
    private const int KneeDivisor = 8;
    private const int AmpleRoomBeforeMs = 250;
    private const int AmpleRoomAfterMs = 150;

    // Most beats repeat the last. Following a wave costs under half as much as a search, which still comes every few beats.
    private const int MostFollowedBeats = 7;
    private const int FollowMargin = 0;

    private readonly BeatTimeAxis _axis;
    private readonly IPacer _pacer;
    private readonly WaveWindow _window;
    private readonly PeakChooser _chooser;
    private readonly IClassifier _peaks;
    private readonly IBoundaryModel _boundaries;
    private readonly int _leastMargin;
    private bool _hasPrevious;
    private int _meanMargin;

    // The wave that the last search chose, and for how many more beats it may be followed.
    private int _chosenIndex;
    private int _chosenSignedProminence;
    private int _followsLeft;

    /// <summary>A wave whose margin is no more than <paramref name="leastMargin"/> is doubtful, and reported absent.</summary>
    public SlowWaveDelineator(
        BeatTimeAxis axis, IPacer pacer, WaveWindow window, PeakChooser chooser,
        IClassifier peaks, IBoundaryModel boundaries, int leastMargin)
    {
        _axis = axis;
        _pacer = pacer;
        _window = window;
        _chooser = chooser;
        _peaks = peaks;
        _boundaries = boundaries;
        _leastMargin = leastMargin;
    }

    public void Forget()
    {
        _hasPrevious = false;
        _followsLeft = 0;
    }

    /// <summary>
    /// Seeks the wave strictly between two times from R. If it is there, sets the three points from <paramref name="onset"/> on.
    /// Only a beat that <paramref name="isConducted"/>, and so is not ventricular, is remembered.
    /// </summary>
    public bool Delineate(int fromMs, int toMs, bool isConducted, WavePoint onset, BeatWaves waves)
    {
        _pacer.KeepSampling();

        // The window keeps clear of the QRS complex. At high rates P lies on the tail of T, so its window reaches back over that.
        int firstMs = fromMs + (onset == WavePoint.POnset ? -TailMs : _window.StepMs / 2);
        int lastMs = toMs - (_window.StepMs / 2);
        if (isConducted && _followsLeft > 0 && Follow(firstMs, lastMs))
        {
            return Place(fromMs, toMs, onset, waves);
        }

        _pacer.KeepSampling();
        if (!_window.Read(firstMs, lastMs))
        {
            return false;
        }

        _chooser.Choose(_window, _hasPrevious, _peaks, _axis.BeatSampleIndex);
        bool isFound = IsCredible(isConducted) && Place(fromMs, toMs, onset, waves);
        if (isConducted)
        {
            Remember(isFound);
        }

        return isFound;
    }

    private bool Follow(int firstMs, int lastMs)
    {
        WaveWindow window = _window;
        _followsLeft--;
        firstMs = IntMath.Max(firstMs, window.MsAt(_chosenIndex - StepsEachSide));
        lastMs = IntMath.Min(lastMs, window.MsAt(_chosenIndex + StepsEachSide));
        return window.Read(firstMs, lastMs) && _chooser.TryRecognise(window, _chosenIndex, _chosenSignedProminence);
    }

    private void Remember(bool isFound)
    {
        // A first beat has no other to be compared with, so its verdict is not one to carry on.
        _followsLeft = isFound && _hasPrevious && _chooser.Margin > FollowMargin ? MostFollowedBeats : 0;
        _chosenIndex = _chooser.Best.Peak;
        _chosenSignedProminence = _chooser.Best.Sign * _chooser.Prominence;
        _window.Keep();
        _hasPrevious = true;
    }

    /// <summary>Waves come in runs, and so does their absence: the recent beats' margins outweigh this one's.</summary>
    private bool IsCredible(bool isConducted)
    {
        int margin = IntMath.Min(_chooser.Margin, -PeakChooser.NoMargin);
        int meanMargin = _hasPrevious ? _meanMargin + ((margin - _meanMargin) / MarginMemory) : margin;
        if (isConducted)
        {
            _meanMargin = meanMargin;
        }

        return margin > PeakChooser.NoMargin && meanMargin + (OwnMarginTenths * (margin - meanMargin) / 10) > _leastMargin;
    }

    private bool Place(int fromMs, int toMs, WavePoint onset, BeatWaves waves)
    {
        _pacer.KeepSampling();
        BeatTimeAxis axis = _axis;
        int peakMs = _chooser.Best.PeakMs;
        int peak = axis.Samples(peakMs);
        int earliest = axis.Samples(fromMs) + 1;
        int latest = axis.Samples(toMs) - 1;
        if (peak <= earliest || peak >= latest)
        {
            return false;
        }

        Outline outline = Describe(fromMs, toMs);
        _boundaries.Locate(outline, _axis.BeatSampleIndex);
        _pacer.KeepSampling();
        int onsetMs = peakMs + IntMath.Min(outline.Onset / BoundaryTable.OneMs, -ShortestSideMs);
        int offsetMs = peakMs + IntMath.Max(outline.Offset / BoundaryTable.OneMs, ShortestSideMs);
        waves[onset] = axis.IsCutOff(onsetMs) ? BeatWaves.Absent : IntMath.Max(axis.Samples(onsetMs), earliest);
        waves[onset + 1] = peak;
        waves[onset + 2] = axis.IsCutOff(offsetMs) ? BeatWaves.Absent : IntMath.Min(axis.Samples(offsetMs), latest);
        return true;
    }

    private Outline Describe(int fromMs, int toMs)
    {
        Outline outline = _chooser.Best;
        outline.Levels = _window.Levels;
        outline.First = _window.First;
        outline.Last = _window.Last;
        outline.Knee = (_chooser.Prominence / KneeDivisor) + 1;
        outline.Context[(int)WaveContext.RoomBeforeMs] = IntMath.Min(outline.PeakMs - fromMs, AmpleRoomBeforeMs);
        outline.Context[(int)WaveContext.RoomAfterMs] = IntMath.Min(toMs - outline.PeakMs, AmpleRoomAfterMs);
        outline.Context[(int)WaveContext.ExpectedTPeakMs] = _chooser.ExpectedTPeakMs;
        return outline;
    }
}
