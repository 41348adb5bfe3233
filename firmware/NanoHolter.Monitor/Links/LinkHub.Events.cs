using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Links;

// Makes a frame of each event, and decides whether the backlog keeps it.
internal sealed partial class LinkHub : IAnalysisListener, IEpisodeListener
{
    /// <summary>Set by each good beat, for whoever shows it to clear.</summary>
    public bool HasNewGoodBeat;

    private readonly OpenEpisodes _episodes = new();
    private SignalState _signalState = SignalState.Noisy;
    private int _markerCount;

    /// <summary>Whether the signal is good, and no episode is open that puts its beats in doubt.</summary>
    public bool IsSignalTrusted => _signalState == SignalState.Good && (_episodes.Kinds & OpenEpisodes.KindsWithoutRate) == 0;

    public void OnBeat(Beat beat)
    {
        BeatFrames.WriteBeat(_frame, beat, (int)(_analyzer.SampleCount - beat.SampleIndex));
        _dispatcher.SendAndKeep(_frame);
        HasNewGoodBeat = beat.IsGood;
        foreach (Link link in _links)
        {
            link.HeartRate?.OnBeat(beat, _description.RateMillihertz);
        }

        _pacer.KeepSampling();
    }

    public void OnWaves(BeatWaves waves)
    {
        BeatFrames.WriteWaves(_frame, waves);
        _dispatcher.Send(_frame);
    }

    public void OnRhythm(RhythmEvent kind, long sampleIndex, int value)
    {
        EventFrames.Write(_frame, FrameType.Rhythm, sampleIndex, (int)kind, value);
        if (kind == RhythmEvent.HeartRate)
        {
            foreach (Link link in _links)
            {
                link.HeartRate?.OnHeartRate(value);
            }
        }

        // These two can come with every beat and follow from the beats, so they take no room in the backlog.
        if (kind is RhythmEvent.HeartRate or RhythmEvent.SuspiciousInterval)
        {
            _dispatcher.Send(_frame);
        }
        else
        {
            _dispatcher.SendAndKeep(_frame);
        }
    }

    public void OnEpisode(Episode episode)
    {
        // The samples that are skipped to begin a run at a later index are no part of it.
        if (_analyzer == null)
        {
            return;
        }

        _episodes.Write(_frame, episode, _analyzer.SampleCount);
        _pacer.KeepSampling();
        _dispatcher.SendAndKeep(_frame);
        foreach (Link link in _links)
        {
            link.HeartRate?.OnEpisodes(_episodes.Kinds);
        }
    }

    public void OnMarker() => SendAndKeep(FrameType.Marker, _analyzer.SampleCount, 0, ++_markerCount);

    /// <summary>Call it once a second. The time is sent as often as the description, but between two of those.</summary>
    public void OnSampleTime(long sampleIndex, long microseconds)
    {
        if (_statusCount % StatusesPerDescription == StatusesPerDescription / 2)
        {
            ClockFrames.Write(_frame, sampleIndex, microseconds);
            _dispatcher.Send(_frame);
        }
    }

    public void OnSignalState(SignalState state, long sampleIndex)
    {
        ShareSignalState(state);
        SendAndKeep(FrameType.SignalState, sampleIndex, (int)state, 0);
    }

    /// <summary>
    /// <paramref name="electrodes"/> holds the chip's lead-off bits: RLD, IN2N, IN2P, IN1N, IN1P from bit 4 down.
    /// </summary>
    public void OnLeadOff(long sampleIndex, int electrodes)
    {
        EndWaveform();
        SendAndKeep(FrameType.LeadOff, sampleIndex, electrodes, 0);
    }

    public void OnGap(long firstSampleIndex, int sampleCount, GapCause cause)
    {
        EndWaveform();
        for (; sampleCount > 0; sampleCount -= EventFrames.LargestValue, firstSampleIndex += EventFrames.LargestValue)
        {
            SendAndKeep(FrameType.Gap, firstSampleIndex, (int)cause, sampleCount);
        }
    }

    private void RepeatOpenEpisodes()
    {
        for (int kind = 0; _episodes.Kinds >> kind != 0; kind++)
        {
            if ((_episodes.Kinds & (1 << kind)) != 0)
            {
                _episodes.Repeat(_frame, kind, _analyzer.SampleCount);
                _dispatcher.Send(_frame);
            }
        }
    }

    private void SendAndKeep(FrameType type, long sampleIndex, int code, int value)
    {
        EventFrames.Write(_frame, type, sampleIndex, code, value);
        _dispatcher.SendAndKeep(_frame);
    }

    private void ShareSignalState(SignalState state)
    {
        _signalState = state;
        foreach (Link link in _links)
        {
            link.HeartRate?.OnSignalState(state);
        }
    }
}
