namespace NanoHolter.Analysis.Rhythm;

/// <summary>Finds ventricular bigeminy and trigeminy, and runs of supraventricular beats, in the labels of the beats.</summary>
internal sealed class EctopyDetector
{
    /// <summary>The lowest rate of a supraventricular tachycardia.</summary>
    public const int SvtBpm = 100;

    private const int FewestCycles = 3;
    private const int FewestSvtBeats = 3;
    private const int BigeminyCycleBeats = 2;
    private const int TrigeminyCycleBeats = 3;

    private readonly EpisodeTracker _episodes;

    // Counting stops here, where no cycle is that long.
    private int _beatsSinceVentricular = TrigeminyCycleBeats + 1;
    private bool _lastWasDoubtful;

    public EctopyDetector(EpisodeTracker episodes) => _episodes = episodes;

    public void Add(Beat beat, int rrMs)
    {
        if (rrMs == 0 || (_lastWasDoubtful && !beat.IsGood))
        {
            End();
        }

        _lastWasDoubtful = !beat.IsGood;
        FollowSvt(beat);
        bool isVentricular = beat.Label == BeatLabel.Ventricular;
        if (isVentricular || _beatsSinceVentricular <= TrigeminyCycleBeats)
        {
            _beatsSinceVentricular++;
            FollowCycles(EpisodeKind.Bigeminy, BigeminyCycleBeats, beat);
            FollowCycles(EpisodeKind.Trigeminy, TrigeminyCycleBeats, beat);
            _beatsSinceVentricular = isVentricular ? 0 : _beatsSinceVentricular;
        }
    }

    public void End()
    {
        _episodes.End(EpisodeKind.SupraventricularTachycardia);
        _episodes.End(EpisodeKind.Bigeminy);
        _episodes.End(EpisodeKind.Trigeminy);
    }

    /// <summary>The episode runs from the first ventricular beat of the pattern to the last. Only good ones extend it.</summary>
    private void FollowCycles(EpisodeKind kind, int cycleBeats, Beat beat)
    {
        bool isVentricular = beat.Label == BeatLabel.Ventricular;
        if (isVentricular != (_beatsSinceVentricular == cycleBeats))
        {
            _episodes.End(kind);
        }

        // The second beat of a couplet begins no pattern.
        if (isVentricular && beat.IsGood && _beatsSinceVentricular > 1)
        {
            _episodes.Extend(kind, beat.SampleIndex);
            if (_episodes.BeatsOf(kind) > (FewestCycles - 1) * cycleBeats)
            {
                _episodes.Announce(kind);
            }
        }
    }

    private void FollowSvt(Beat beat)
    {
        const EpisodeKind Svt = EpisodeKind.SupraventricularTachycardia;
        if (beat.Label != BeatLabel.Supraventricular)
        {
            // A tachycardia outlasts a doubtful beat, and a single ventricular or aberrant one.
            bool isLoneVentricular = beat.Label == BeatLabel.Ventricular && _beatsSinceVentricular != 0;
            if ((beat.IsGood && !isLoneVentricular) || !_episodes.IsAnnounced(Svt))
            {
                _episodes.End(Svt);
            }
        }
        else if (beat.IsGood)
        {
            _episodes.Extend(Svt, beat.SampleIndex);
            if (_episodes.BeatsOf(Svt) >= FewestSvtBeats && _episodes.MeanBpmOf(Svt) >= SvtBpm)
            {
                _episodes.Announce(Svt);
            }
        }
    }
}
