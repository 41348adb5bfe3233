using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>Gathers a <see cref="RhythmLog"/> as the events stream past.</summary>
internal sealed class RhythmLogBuilder(Stretch range)
{
    private const int MostWaveSamples = 4096;

    // Less signal than this between two gaps holds no interval. Joining them also bounds the list.
    private const double ShortestSignalSeconds = 0.25;

    private readonly List<LoggedBeat> _beats = [];
    private readonly List<StateEvent> _states = [];
    private readonly List<Stretch> _gaps = [];
    private readonly List<RunEvent> _runs = [];
    private readonly List<StreamEvent> _review = [];
    private readonly EpisodeLog _episodes = new();
    private readonly BeatJoiner _joiner = new();
    private List<(int Index, BeatRow Row)> _waveSample = [];
    private int _waveStride = 1;
    private int _waveCandidates;
    private int _joinedBeats;
    private int _ratesInGoodSignal;
    private double _endSeconds;
    private bool _isSimulated;

    /// <param name="range">The time to keep. The default is all of it.</param>
    public static RhythmLog Build(IEnumerable<StreamEvent> events, Stretch? range = null)
    {
        var builder = new RhythmLogBuilder(range ?? new Stretch(double.NegativeInfinity, double.PositiveInfinity));
        foreach (StreamEvent next in events)
        {
            builder.Add(next);
        }

        return builder.Finish();
    }

    private void Add(StreamEvent next)
    {
        _episodes.Add(next);
        foreach (BeatRow row in _joiner.Add(next).Where(row => range.Contains(row.TimeSeconds)))
        {
            SampleWaves(_joinedBeats++, row);
        }

        switch (next)
        {
            case RunEvent run:
                _runs.Add(run);
                AddState(new StateEvent(run.Seconds, SignalState.Noisy));
                break;
            case BeatEvent { Row: var row } when range.Contains(next.Seconds):
                bool hasGoodInterval = row.HasGoodInterval == true && _beats.Count > 0;
                _beats.Add(new LoggedBeat(row.TimeSeconds, row.Label ?? BeatLabel.Normal, row.IsGood == true, hasGoodInterval));
                break;
            case RhythmNotice { Kind: RhythmEvent.HeartRate } rate when ++_ratesInGoodSignal >= HeartRate.AveragedIntervals:
                if (_beats is [.., var last] && range.Contains(next.Seconds))
                {
                    _beats[^1] = last with { Bpm = (ushort)rate.Value };
                }

                break;
            case StateEvent state:
                AddState(state);
                break;
            case StatusEvent status:
                AddState(new StateEvent(status.Seconds, status.Status.SignalState));
                _isSimulated = status.IsSimulated;
                break;
            case GapEvent gap when _gaps is [.., var before] && Math.Abs(gap.Seconds - before.EndSeconds) < ShortestSignalSeconds:
                _gaps[^1] = before with { EndSeconds = gap.EndSeconds };
                break;
            case GapEvent gap:
                _gaps.Add(new Stretch(gap.Seconds, gap.EndSeconds));
                break;
            case CorrectedEvent:
            case NoteEvent or PinEvent when range.Contains(next.Seconds):
                _review.Add(next);
                break;
            case EndEvent:
                _endSeconds = next.Seconds;
                break;
        }
    }

    private void AddState(StateEvent state)
    {
        if (_states.LastOrDefault()?.State != state.State)
        {
            _states.Add(state);
            _ratesInGoodSignal = 0;
        }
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

    private RhythmLog Finish()
    {
        Stretches TimeIn(SignalState state) => new(_states
            .Zip(_states.Skip(1).Select(next => next.Seconds).Append(_endSeconds))
            .Where(held => held.First.State == state).Select(held => new Stretch(held.First.Seconds, held.Second)));

        var span = new Stretch(Math.Max(_runs[0].Seconds, range.StartSeconds), Math.Min(_endSeconds, range.EndSeconds));
        var episodes = _episodes.Finish().Where(episode => range.Overlaps(episode.Span) || range.Contains(episode.Seconds));
        return new RhythmLog(_runs[^1], span, _beats, [.. episodes])
        {
            WaveSample = _waveSample,
            Losses =
            [
                ("electrode off", TimeIn(SignalState.LeadOff)), ("no data", new Stretches(_gaps)),
                ("saturated", TimeIn(SignalState.Saturated)), ("flat line", TimeIn(SignalState.Flat)),
            ],
            Review = _review,
            IsSimulated = _isSimulated,
        };
    }
}
