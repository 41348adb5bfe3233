using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Analysis.Rhythm;

namespace Holter.Analysis;

/// <summary>The firmware's rhythm stage, run on the host over beats that were found elsewhere.</summary>
internal sealed class RhythmStage
{
    // The stage counts in samples. Beats that come without a waveform are counted in milliseconds.
    private const double RateHz = 1000;

    private readonly RecordingInfo _axis;
    private readonly EventCollector _collector;
    private readonly RhythmAnalyzer _analyzer;
    private long _newestIndex;
    private long? _lastBeatIndex;

    public RhythmStage(double startSeconds, RhythmLimits limits)
    {
        _axis = new RecordingInfo("beats", "", RateHz) { StartSeconds = startSeconds };
        _collector = new EventCollector(_axis, () => _newestIndex);
        _analyzer = new RhythmAnalyzer(limits.SettingsAt(RateHz), _collector, new NoPacer());
    }

    /// <summary>
    /// The whole stream of any list of beats in time order. A beat is good and normal unless its row says otherwise. Where a
    /// row does not say whether its interval is good, that is the time since the row before, and good between good beats.
    /// </summary>
    /// <param name="endSeconds">The end of the recording. The default is its last beat.</param>
    public static IEnumerable<StreamEvent> Events(
        IEnumerable<BeatRow> beats, double startSeconds = 0, double? endSeconds = null, RhythmLimits? limits = null)
    {
        IEnumerable<StreamEvent> Given()
        {
            yield return new StateEvent(startSeconds, SignalState.Good);
            BeatRow? last = null;
            foreach (BeatRow row in beats)
            {
                last = Completed(row, last);
                yield return new BeatEvent(last);
                if (row.Waves != WaveTimes.None)
                {
                    yield return new WavesEvent(row.TimeSeconds, row.Waves);
                }
            }

            yield return new EndEvent(Math.Max(endSeconds ?? startSeconds, last?.TimeSeconds ?? startSeconds));
        }

        var stage = new RhythmStage(startSeconds, limits ?? RhythmLimits.Default);
        bool hasLabels = beats.Any(row => row.Label is not (null or BeatLabel.Normal));
        yield return stage._collector.Run(limits ?? RhythmLimits.Default) with { HasLabels = hasLabels };
        foreach (StreamEvent next in Given().SelectMany(stage.Add))
        {
            yield return next;
        }
    }

    /// <summary>Takes any event, and gives it back with the rhythm events and episodes that follow from it.</summary>
    public IEnumerable<StreamEvent> Add(StreamEvent next)
    {
        _newestIndex = Math.Max(_newestIndex, IndexAt((next as BeatEvent)?.Row.ReportedSeconds ?? next.Seconds));
        switch (next)
        {
            case BeatEvent beat:
                AddBeat(beat.Row);
                break;
            case WavesEvent waves:
                AddWaves(waves);
                break;
            case StateEvent state:
                _analyzer.State = state.State;
                break;
            case StatusEvent status:
                _analyzer.State = status.Status.SignalState;
                break;
            case EndEvent:
                _analyzer.Finish(IndexAt(next.Seconds));
                break;
        }

        return next is EndEvent ? _collector.Take().Append(next) : _collector.Take().Prepend(next);
    }

    private static BeatRow Completed(BeatRow row, BeatRow? last)
    {
        row = row with { IsGood = row.IsGood ?? true, Label = row.Label ?? BeatLabel.Normal };
        return row.HasGoodInterval is not null && last is not null ? row : row with
        {
            RrMs = 1000 * (row.TimeSeconds - last?.TimeSeconds),
            HasGoodInterval = row.IsGood == true && last?.IsGood == true && row.TimeSeconds > last.TimeSeconds,
        };
    }

    private long IndexAt(double seconds) => (long)Math.Round((seconds - _axis.StartSeconds) * RateHz);

    private void AddBeat(BeatRow row)
    {
        long index = IndexAt(row.TimeSeconds);
        int rrSamples = row.RrMs is not null && index - _lastBeatIndex is > 0 and < int.MaxValue and var since ? (int)since : 0;
        _lastBeatIndex = index;
        _analyzer.AddBeat(new Beat
        {
            SampleIndex = index,
            RrSamples = rrSamples,
            ScorePercent = (int)Math.Round(100 * (row.Score ?? 1)),
            Label = row.Label ?? BeatLabel.Normal,
            IsGood = row.IsGood == true,
            HasGoodInterval = row.HasGoodInterval == true && rrSamples > 0,
        });
    }

    private void AddWaves(WavesEvent found)
    {
        var waves = new BeatWaves { BeatSampleIndex = IndexAt(found.Seconds) };
        foreach (WavePoint point in Enum.GetValues<WavePoint>())
        {
            waves[point] = found.Waves[point] is { } seconds ? (int)(IndexAt(seconds) - waves.BeatSampleIndex) : BeatWaves.Absent;
        }

        _analyzer.AddWaves(waves);
    }
}
