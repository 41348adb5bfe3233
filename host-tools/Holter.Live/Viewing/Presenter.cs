using Holter.Analysis;
using Holter.Formats;
using Holter.Live.Devices;
using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Live.Viewing;

/// <summary>Turns a device's events into the page's messages. Each has a <c>type</c>; <c>t</c> is in seconds.</summary>
internal sealed class Presenter(LiveFeed feed)
{
    private const int EpisodesShown = 100;

    private readonly BeatJoiner _joiner = new();
    private readonly EpisodeLog _episodes = new();

    // The firmware's own filter, so that the marks sit on the trace in which they were found.
    private DeviceFilter? _filter;
    private double _samplesEndSeconds = double.NaN;

    /// <summary>Names the source, and the capture that it is recorded to.</summary>
    public void Introduce(string name, string? capturePath = null, bool usesBluetooth = false) =>
        feed.Stand("source", new { type = "source", name, capturePath, usesBluetooth });

    /// <summary>Says that nothing more will come, and why.</summary>
    public void End(string reason) => feed.Stand("end", new { type = "end", reason });

    public void Show(StreamEvent decoded)
    {
        foreach (BeatRow row in _joiner.Add(decoded))
        {
            ShowWaves(row);
        }

        FollowEpisodes(decoded);
        double t = decoded.Seconds;
        switch (decoded)
        {
            case RunEvent run:
                int millihertz = (int)Math.Clamp(run.RateHz * 1000, SampleRate.LowestMillihertz, SampleRate.HighestMillihertz);
                (_filter, _samplesEndSeconds) = (new DeviceFilter(new SampleRate(millihertz)), double.NaN);
                string firmware = $"{run.FirmwareVersion}, model {run.ModelVersion:X4}";
                feed.Stand("run", new { type = "run", run.RateHz, firmware });
                Note(t, run.IsRestart ? "The device restarted" : null);
                ShowState(t, SignalState.Noisy);
                break;
            case SamplesEvent samples:
                ShowSamples(samples);
                break;
            case BeatEvent beat:
                ShowBeat(beat.Row);
                break;
            case RhythmNotice { Kind: RhythmEvent.HeartRate } rate:
                feed.Publish(new { type = "rate", t, bpm = rate.Value });
                break;
            case StateEvent state:
                ShowState(t, state.State);
                Note(t, DeviceWords.Name(state.State));
                break;
            case GapEvent { Cause: null } silence:
                Note(t, $"No data for {silence.EndSeconds - t:N1} s");
                break;
            case GapEvent { Cause: not (GapCause.SelfTest or GapCause.Stopped) } gap:
                Note(t, $"{(gap.EndSeconds - t) * 1000:N0} ms of samples lost");
                break;
            case StatusEvent status:
                ShowState(t, status.Status.SignalState);
                feed.Publish(new { type = "health", t, fault = DeviceWords.Fault(status.Status), rows = Health(status) });
                break;
        }
    }

    private static string[][] Health(StatusEvent sent)
    {
        // The virtual board gives instructions no time and has no real heap, so those figures would mislead.
        string Measured(string figure) => sent.IsSimulated ? "not measured" : figure;

        DeviceStatus status = sent.Status;
        return
        [
            ["Self-test", status.Activity.HasFlag(DeviceActivity.SelfTestPassed) ? "passed" : "not passed"],
            ["Load", Measured($"{status.LoadPermille / 10.0:F0}%")],
            ["Longest stall", Measured($"{status.LongestStallMicroseconds / 1000.0:F1} ms")],
            ["Free heap", Measured($"{status.FreeHeapBytes / 1024:N0} KB")],
            ["Shedding", (status.Activity & (DeviceActivity.SheddingWaveform | DeviceActivity.SheddingWaves)) switch
            {
                DeviceActivity.None => "nothing",
                DeviceActivity.SheddingWaveform => "waveform",
                DeviceActivity.SheddingWaves => "waves",
                _ => "waveform, waves",
            }],
            ["Lost samples", $"{status.LostSamples:N0}"],
            ["Bad samples", $"{status.BadSamples:N0}"],
            ["Dropped frames", $"{status.DroppedFrames:N0}"],
            ["Link errors", $"{status.LinkErrors:N0}"],
            ["Chip restarts", $"{status.ChipRestarts:N0}"],
        ];
    }

    private void FollowEpisodes(StreamEvent decoded)
    {
        int wereOpen = _episodes.OpenCount;
        _episodes.Add(decoded);
        if (decoded is EpisodeEvent or GapEvent { Cause: null } or EndEvent || _episodes.OpenCount != wereOpen)
        {
            IReadOnlyList<EpisodeEvent> all = decoded is EndEvent ? _episodes.Finish() : _episodes.SoFar();
            var list = all.Where((episode, i) => !episode.HasEnded || i >= all.Count - EpisodesShown).Select(episode => new
            {
                t = episode.Seconds,
                end = episode.HasEnded ? episode.EndSeconds : (double?)null,
                title = EpisodeWords.Name(episode.Kind),
                extent = episode.Extent(),
            });
            feed.Stand("episodes", new { type = "episodes", list });
        }
    }

    private void ShowSamples(SamplesEvent samples)
    {
        bool followsOn = Math.Abs(samples.Seconds - _samplesEndSeconds) < 0.05;
        if (!followsOn)
        {
            _filter!.Settle(Voltage.Microvolts(samples.Millivolts[0]));
        }

        int[] microvolts = _filter!.Run([.. samples.Millivolts.Select(Voltage.Microvolts)]);
        _samplesEndSeconds = samples.EndSeconds;
        double t = samples.Seconds + ((samples.Millivolts.Length - microvolts.Length - _filter.DelaySamples) / samples.RateHz);
        feed.Publish(new { type = "samples", t, samples.RateHz, followsOn, microvolts });
    }

    private void ShowBeat(BeatRow beat)
    {
        BeatLabel? label = beat.IsGood == true ? beat.Label : null;
        string letter = label is { } known ? $"{BeatTable.Symbol(known)}" : "?";
        double? rrMs = beat.HasGoodInterval == true ? beat.RrMs : null;
        feed.Publish(new { type = "beat", t = beat.TimeSeconds, label = letter, rrMs });
        Note(beat.TimeSeconds, label switch
        {
            BeatLabel.Ventricular => "Ventricular beat",
            BeatLabel.Supraventricular => "Supraventricular beat",
            _ => null,
        });
    }

    private void ShowWaves(BeatRow beat)
    {
        bool isTypical = beat is { HasGoodInterval: true, Label: BeatLabel.Normal };
        BeatIntervals? intervals = isTypical ? BeatIntervals.Of(beat.Waves, beat.RrMs) : null;
        feed.Publish(new { type = "waves", t = beat.TimeSeconds, points = beat.Waves, intervals });
    }

    private void ShowState(double t, SignalState state) =>
        feed.Publish(new { type = "state", t, isGood = state == SignalState.Good, name = DeviceWords.Name(state) });

    private void Note(double t, string? text)
    {
        if (text is not null)
        {
            feed.Publish(new { type = "note", t, text });
        }
    }
}
