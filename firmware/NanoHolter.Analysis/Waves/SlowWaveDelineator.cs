using NanoHolter.Analysis.Trees;

namespace NanoHolter.Analysis.Waves;

/// <summary>
/// Finds the P waves or the T waves of successive beats: the peak, whether to believe it, and the onset and offset.
/// </summary>
internal sealed class SlowWaveDelineator
{
    public const int StepsEachSide = 6;

    /// <summary>The wave of the beats that are not ventricular.</summary>
    public readonly TrackedWave Tracked = new TrackedWave();

    /// <summary>Where there is one, it is shown each wave that a search finds in those beats.</summary>
    public TOffsetCheck? OffsetCheck;

    /// <summary>For how many beats a wave is followed that is credible, but less likely than not.</summary>
    public int DoubtfulFollowedBeats;

    private const int MarginMemory = 3;
    private const int OwnMarginTenths = 4;

    // Where the wave has long been plainly absent, as P is in fibrillation, only every second beat is searched.
    private const int AbsentMargin = -3 * TreeTable.MarginOne;

    // By the time that the waves have settled, the rhythm stage knows atrial fibrillation and takes its P waves away. That is
    // where most false waves come from, so a less likely one can then be believed.
    private const int SettledAllowance = TreeTable.MarginOne;

    private const int TailMs = 16;
    private const int KneeDivisor = 8;
    private const int AmpleRoomBeforeMs = 250;
    private const int AmpleRoomAfterMs = 150;

    private readonly BeatTimeAxis _axis;
    private readonly IPacer _pacer;
    private readonly WaveWindow _window;
    private readonly PeakChooser _chooser;
    private readonly IClassifier _peaks;
    private readonly IBoundaryModel _boundaries;
    private readonly int _leastMargin;
    private int _meanMargin;
    private bool _skipsSearch;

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
        _window.AveragedBeats = Tracked.FollowsLeft = 0;
        OffsetCheck?.Forget();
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
        TrackedWave tracked = Tracked;
        if (!isConducted || tracked.FollowsLeft == 0 || !tracked.TryFollow(_window, firstMs, lastMs))
        {
            if (!Search(firstMs, lastMs, isConducted))
            {
                return false;
            }

            Outline found = Bound(fromMs, toMs);
            if (!isConducted)
            {
                return Place(found.PeakMs, found.RiseMs, found.FallMs, fromMs, toMs, onset, waves);
            }

            tracked.Take(found);
            _pacer.KeepSampling();
            OffsetCheck?.Add(found, _chooser.Prominence, _window.StepMs);
        }

        return Place(tracked.PeakMs, tracked.RiseMs, tracked.FallMs, fromMs, toMs, onset, waves);
    }

    /// <summary>Whether the chooser's best candidate in the whole window is a credible wave.</summary>
    private bool Search(int firstMs, int lastMs, bool isConducted)
    {
        _pacer.KeepSampling();
        WaveWindow window = _window;
        if (_skipsSearch || !window.Read(firstMs, lastMs))
        {
            _skipsSearch = false;
            return false;
        }

        _chooser.Choose(window, _peaks, _axis.BeatSampleIndex);

        // Waves come in runs, and so does their absence: the recent beats' margins outweigh this one's.
        int margin = IntMath.Min(_chooser.Margin, -PeakChooser.NoMargin);
        int meanMargin = _meanMargin + ((margin - _meanMargin) / IntMath.Min(window.AveragedBeats + 1, MarginMemory));
        bool isSettled = window.AveragedBeats == TrackedWave.SettlingBeats;
        bool isCredible = margin > PeakChooser.NoMargin
            && meanMargin + (OwnMarginTenths * (margin - meanMargin) / 10) + (isSettled ? SettledAllowance : 0) > _leastMargin;
        if (isConducted)
        {
            _meanMargin = meanMargin;
            _skipsSearch = isSettled && meanMargin < AbsentMargin && margin < AbsentMargin;
            Tracked.FollowsLeft = !isSettled || !isCredible ? 0
                : IntMath.Min(margin, meanMargin) > 0 ? TrackedWave.MostFollowedBeats : DoubtfulFollowedBeats;
            window.AddToAverage();
        }

        return isCredible;
    }

    private Outline Bound(int fromMs, int toMs)
    {
        Outline outline = _chooser.Best;
        outline.Levels = _window.Levels;
        outline.First = _window.First;
        outline.Last = _window.Last;
        outline.Knee = (_chooser.Prominence / KneeDivisor) + 1;
        outline.Context[(int)WaveContext.RoomBeforeMs] = IntMath.Min(outline.PeakMs - fromMs, AmpleRoomBeforeMs);
        outline.Context[(int)WaveContext.RoomAfterMs] = IntMath.Min(toMs - outline.PeakMs, AmpleRoomAfterMs);
        outline.Context[(int)WaveContext.ExpectedTPeakMs] = _chooser.ExpectedTPeakMs;
        _boundaries.Locate(outline, _axis.BeatSampleIndex);
        _pacer.KeepSampling();
        return outline;
    }

    private bool Place(int peakMs, int riseMs, int fallMs, int fromMs, int toMs, WavePoint onset, BeatWaves waves)
    {
        _pacer.KeepSampling();
        BeatTimeAxis axis = _axis;
        int peak = axis.Samples(peakMs);
        int earliest = axis.Samples(fromMs) + 1;
        int latest = axis.Samples(toMs) - 1;
        if (peak <= earliest || peak >= latest)
        {
            return false;
        }

        int onsetMs = peakMs - riseMs;
        int offsetMs = peakMs + fallMs;
        waves[onset] = axis.IsCutOff(onsetMs) ? BeatWaves.Absent : IntMath.Max(axis.Samples(onsetMs), earliest);
        waves[onset + 1] = peak;
        waves[onset + 2] = axis.IsCutOff(offsetMs) ? BeatWaves.Absent : IntMath.Min(axis.Samples(offsetMs), latest);
        return true;
    }
}
