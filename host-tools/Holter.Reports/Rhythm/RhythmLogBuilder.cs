using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>Gathers a <see cref="RhythmLog"/> as the events stream past.</summary>
internal sealed class RhythmLogBuilder
{
    private const int MostWaveSamples = 4096;

    // Less signal than this between two gaps holds no interval. Joining them also bounds the list.
    private const double ShortestSignalSeconds = 0.25;

    private readonly List<LoggedBeat> _beats = [];
    private readonly List<(double From, SignalState State)> _states = [];
    private readonly List<Stretch> _gaps = [];
    private readonly EpisodeLog _episodes = new();
    private readonly BeatJoiner _joiner = new();
    private readonly List<RunEvent> _runs = [];
    private List<(int Index, BeatRow Row)> _waveSample = [];
    private int _waveStride = 1;
    private int _waveCandidates;
    private int _joinedBeats;
    private int _ratesInGoodSignal;
    private double _endSeconds;
    private bool _isSimulated;

    public static RhythmLog Build(IEnumerable<StreamEvent> events)
    {
        var builder = new RhythmLogBuilder();
        foreach (StreamEvent next in events)
        {
            builder.Add(next);
        }

        return builder.Finish();
    }

    private void Add(StreamEvent next)
    {
        _episodes.Add(next);
        foreach (BeatRow row in _joiner.Add(next))
        {
            SampleWaves(_joinedBeats++, row);
        }

        switch (next)
        {
            case RunEvent run:
                _runs.Add(run);
                AddState(SignalState.Noisy, run.Seconds);
                break;
            case BeatEvent { Row: var row }:
                _beats.Add(new(row.TimeSeconds, row.Label ?? BeatLabel.Normal, row.IsGood == true, row.HasGoodInterval == true));
                break;
            case RhythmNotice { Kind: RhythmEvent.HeartRate } rate when ++_ratesInGoodSignal >= HeartRate.AveragedIntervals:
                if (_beats is [.., var last])
                {
                    _beats[^1] = last with { Bpm = (ushort)rate.Value };
                }

                break;
            case StateEvent state:
                AddState(state.State, state.Seconds);
                break;
            case StatusEvent status:
                AddState(status.Status.SignalState, status.Seconds);
                _isSimulated = status.IsSimulated;
                break;
            case GapEvent gap:
                AddGap(gap.Seconds, gap.EndSeconds);
                break;
            case EndEvent:
                _endSeconds = next.Seconds;
                break;
        }
    }

    private void AddState(SignalState state, double fromSeconds)
    {
        if (_states.Count == 0 || _states[^1].State != state)
        {
            _states.Add((fromSeconds, state));
            _ratesInGoodSignal = 0;
        }
    }

    private void AddGap(double from, double to)
    {
        if (_gaps is [.., var last] && from - last.To < ShortestSignalSeconds)
        {
            _gaps[^1] = last with { To = Math.Max(to, last.To) };
        }
        else if (to > from)
        {
            _gaps.Add(new Stretch(from, to, Condition.Missing));
        }
    }

    private RhythmLog Finish()
    {
        var timeline = new SignalTimeline(_runs[0].Seconds, _endSeconds, _states, _gaps);
        var log = new RhythmLog(_runs[^1], _beats, _episodes.Finish(), timeline, _waveSample) { IsSimulated = _isSimulated };
        foreach (EpisodeEvent pause in log.Episodes.Where(episode => episode.Kind == EpisodeKind.Pause))
        {
            int end = log.FirstFrom((pause.Seconds + pause.EndSeconds) / 2);
            if (end < _beats.Count)
            {
                _beats[end] = _beats[end] with { EndsPause = true };
            }
        }

        return log;
    }

    private void SampleWaves(int index, BeatRow row)
    {
        if (row is { HasGoodInterval: true, Label: BeatLabel.Normal } && _waveCandidates++ % _waveStride == 0)
        {
            _waveSample.Add((index, row));
        }

        if (_waveSample.Count == MostWaveSamples)
        {
            _waveSample = [.. _waveSample.Where((_, i) => i % 2 == 0)];
            _waveStride *= 2;
        }
    }
}
