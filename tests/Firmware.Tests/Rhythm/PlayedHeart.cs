using NanoHolter.Analysis;
using NanoHolter.Analysis.Rhythm;

namespace Firmware.Tests.Rhythm;

/// <summary>Plays beats to the rhythm stage at 1000 Hz, so that an index is a time in ms, and keeps what it last said.</summary>
internal sealed class PlayedHeart : IAnalysisListener, IEpisodeListener
{
    private const int Kinds = 12;
    private const int BlockMs = 100;

    private readonly int[] _eventCounts = new int[Kinds];
    private readonly int[] _eventValues = new int[Kinds];
    private readonly int[] _closedCounts = new int[Kinds];
    private readonly long[] _announcedMs = new long[Kinds];
    private readonly Episode[] _episodes = new Episode[Kinds];
    private readonly Beat _beat = new Beat();
    private bool _wasLost = true;

    public PlayedHeart()
        : this(new AnalysisSettings())
    {
    }

    public PlayedHeart(AnalysisSettings settings)
    {
        settings.RateMillihertz = 1_000_000;
        Analyzer = new RhythmAnalyzer(settings, this, new NoPacer());
    }

    public RhythmAnalyzer Analyzer { get; }

    public long NowMs { get; private set; }

    public int Count(RhythmEvent kind) => _eventCounts[(int)kind];

    public int Last(RhythmEvent kind) => _eventValues[(int)kind];

    public int Closed(EpisodeKind kind) => _closedCounts[(int)kind];

    public Episode Last(EpisodeKind kind) => _episodes[(int)kind];

    public long AnnouncedMs(EpisodeKind kind) => _announcedMs[(int)kind];

    /// <summary>Plays a pattern of N, V and S, each beat an interval after the last. A small letter is a noisy beat.</summary>
    public void Play(string labels, int intervalMs, int times = 1)
    {
        for (int i = 0; i < times * labels.Length; i++)
        {
            char label = labels[i % labels.Length];
            bool lastWasGood = _beat.IsGood;
            NowMs += intervalMs;
            _beat.RrSamples = _wasLost ? 0 : (int)(NowMs - _beat.SampleIndex);
            _beat.SampleIndex = NowMs;
            _beat.Label = label is 'V' or 'v' ? BeatLabel.Ventricular
                : label is 'S' or 's' ? BeatLabel.Supraventricular
                : BeatLabel.Normal;
            _beat.IsGood = label < 'a';
            _beat.HasGoodInterval = _beat.IsGood && lastWasGood && !_wasLost;
            _wasLost = false;
            Analyzer.AddBeat(_beat);
        }
    }

    /// <summary>Lets time pass with no beat, in a state of the signal. A good signal is silent meanwhile.</summary>
    public void Wait(int ms, SignalState state)
    {
        Analyzer.State = state;
        _wasLost |= state != SignalState.Good;
        for (long end = NowMs + ms; NowMs < end;)
        {
            NowMs += BlockMs;
            Analyzer.Advance(NowMs, state == SignalState.Good ? _beat.SampleIndex : RhythmAnalyzer.NotSilent);
        }

        Analyzer.State = SignalState.Good;
    }

    public void Finish() => Analyzer.Finish(NowMs);

    public void OnEpisode(Episode episode)
    {
        int kind = (int)episode.Kind;
        _closedCounts[kind] += episode.HasEnded ? 1 : 0;
        _announcedMs[kind] = episode.HasEnded ? _announcedMs[kind] : NowMs;
        _episodes[kind] = new Episode
        {
            StartSampleIndex = episode.StartSampleIndex,
            EndSampleIndex = episode.EndSampleIndex,
            HasEnded = episode.HasEnded,
            BeatCount = episode.BeatCount,
            MeanBpm = episode.MeanBpm,
        };
    }

    public void OnRhythm(RhythmEvent kind, long sampleIndex, int value)
    {
        _eventCounts[(int)kind]++;
        _eventValues[(int)kind] = value;
    }

    public void OnBeat(Beat beat)
    {
    }

    public void OnWaves(BeatWaves waves)
    {
    }

    public void OnSignalState(SignalState state, long sampleIndex)
    {
    }
}
