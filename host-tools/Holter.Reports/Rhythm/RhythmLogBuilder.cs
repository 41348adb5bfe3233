using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>Gathers a <see cref="RhythmLog"/> as beats, states and gaps stream past, each kind in time order.</summary>
internal sealed class RhythmLogBuilder
{
    private const int MostWaveSamples = 4096;
    private const double SameIntervalMs = 20;
    private const double ShortestQrsSeconds = 0.04;

    // Less signal than this between two gaps holds no interval. Joining them also bounds the list.
    private const double ShortestSignalSeconds = 0.25;

    private readonly List<LoggedBeat> _beats = [];
    private readonly List<(double From, SignalState State)> _states = [];
    private readonly List<Stretch> _gaps = [];
    private List<(int Index, BeatRow Row)> _waveSample = [];
    private int _waveStride = 1;
    private int _waveCandidates;

    /// <summary>Whether a beat's RR interval starts at a given beat. It does not where a link lost one between them.</summary>
    public static bool Follows(BeatRow row, double earlierSeconds) =>
        row.RrMs is { } rrMs && Math.Abs(((row.TimeSeconds - earlierSeconds) * 1000) - rrMs) < SameIntervalMs;

    public void AddBeat(BeatRow row)
    {
        bool isGood = row.IsGood == true;
        bool follows = _beats is [.., { IsGood: true } last] && Follows(row, last.Seconds);
        _beats.Add(new LoggedBeat(row.TimeSeconds, row.Label ?? BeatLabel.Normal, isGood, isGood && follows));
        if (_beats[^1] is { HasGoodInterval: true, Label: BeatLabel.Normal } && _waveCandidates++ % _waveStride == 0)
        {
            SampleWaves(row);
        }
    }

    public void AddState(SignalState state, double fromSeconds)
    {
        if (_states.Count == 0 || _states[^1].State != state)
        {
            _states.Add((fromSeconds, state));
        }
    }

    public void AddGap(double from, double to)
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

    public RhythmLog Build(double start, double end)
    {
        var log = new RhythmLog(_beats, new SignalTimeline(start, end, _states, _gaps), _waveSample);
        for (int i = 1; i < _beats.Count; i++)
        {
            // Noise can hide beats, so a long interval is a pause only where the signal was clear or still.
            LoggedBeat beat = _beats[i];
            if (log.IsPause(i) && log.Timeline.Between(_beats[i - 1].Seconds, beat.Seconds).Any(HidesBeats))
            {
                _beats[i] = new LoggedBeat(beat.Seconds, beat.Label, beat.IsGood, hasGoodInterval: false);
            }
        }

        return log;
    }

    private static bool HidesBeats(Stretch stretch) =>
        stretch is { Condition: not (Condition.Good or Condition.Flat), Seconds: > ShortestQrsSeconds };

    private void SampleWaves(BeatRow row)
    {
        _waveSample.Add((_beats.Count - 1, row));
        if (_waveSample.Count == MostWaveSamples)
        {
            _waveSample = [.. _waveSample.Where((_, i) => i % 2 == 0)];
            _waveStride *= 2;
        }
    }
}
