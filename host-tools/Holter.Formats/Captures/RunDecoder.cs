using Holter.Signals;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace Holter.Formats.Captures;

/// <summary>Decodes the frames of one run: widens their wrapping counters, and lets nothing through twice.</summary>
/// <param name="id">The run's number in its frames.</param>
/// <param name="description">Its rate and scale.</param>
/// <param name="firstIndex">The index at which decoding starts. What is older is passed over.</param>
/// <param name="firstSeconds">The place of that index on the chip's own axis.</param>
/// <param name="trueSeconds">Corrects the chip's clock.</param>
internal sealed class RunDecoder(
    int id, RunDescription description, long firstIndex, double firstSeconds, Func<double, double> trueSeconds)
{
    private readonly long _firstIndex = firstIndex;
    private readonly Dictionary<(FrameType Type, int Kind), long> _lastIndex = [];
    private readonly Dictionary<FrameType, int> _lastCode = [];
    private readonly int[] _samples = new int[FrameLayout.LongestPayload];
    private readonly Beat _beat = new();
    private readonly BeatWaves _waves = new();
    private readonly Episode _episode = new();
    private long _newestIndex = firstIndex;
    private long _nextSampleIndex = firstIndex;
    private int? _lastSequence;

    public int Id { get; } = id;

    public double RateHz { get; } = description.RateMillihertz / 1000.0;

    /// <summary>How far the device is known to have got, on the chip's own axis.</summary>
    public double NewestChipSeconds => ChipSecondsAt(_newestIndex);

    public double LengthSeconds => (_newestIndex - _firstIndex) / RateHz;

    public long MissingFrames { get; private set; }

    /// <summary>The frame's event; null for a repeat, an unknown type or a malformed payload.</summary>
    public StreamEvent? Decode(FrameReader frame)
    {
        long index = _newestIndex + (int)(frame.SampleIndex - (uint)_newestIndex);
        int step = _lastSequence is { } last ? (ushort)(frame.Sequence - last) : 1;

        // After a long outage a sequence number can look old, but then the index is new.
        if (step is 0 or > short.MaxValue && index <= _newestIndex)
        {
            return null;
        }

        MissingFrames += (ushort)(step - 1);
        _lastSequence = frame.Sequence;
        if (frame.Type == FrameType.Samples)
        {
            return DecodeSamples(frame, index);
        }

        if (index < _firstIndex || frame.Type is < FrameType.Description or > FrameType.Episode)
        {
            return null;
        }

        // Its index can be ahead of what the device has analysed and sent.
        if (frame.Type == FrameType.Clock)
        {
            return ClockFrames.Read(frame, out long microseconds) && IsNew(frame.Type, index)
                ? new ClockEvent(SecondsAt(index), microseconds / 1e6)
                : null;
        }

        Reach(index);
        return frame.Type switch
        {
            FrameType.Beat => DecodeBeat(frame, index),
            FrameType.Waves => DecodeWaves(frame, index),
            FrameType.Episode => DecodeEpisode(frame, index),
            FrameType.Status => DecodeStatus(frame, index),
            FrameType.Reply when CommandFrames.ReadReply(frame, out var result, out var command, out int sequence) =>
                new ReplyEvent(SecondsAt(index), command, sequence, result),
            _ => EventFrames.Read(frame, out int code, out int value) ? DecodeEvent(frame.Type, index, code, value) : null,
        };
    }

    private double ChipSecondsAt(long index) => firstSeconds + ((index - _firstIndex) / RateHz);

    private double SecondsAt(long index) => trueSeconds(ChipSecondsAt(index));

    private void Reach(long index) => _newestIndex = Math.Max(_newestIndex, index);

    // The backlog sends events again under new sequence numbers, so it is their time that tells a repeat.
    private bool IsNew(FrameType type, long index, int kind = 0)
    {
        if (_lastIndex.TryGetValue((type, kind), out long last) && index <= last)
        {
            return false;
        }

        _lastIndex[(type, kind)] = index;
        return true;
    }

    // A state can change twice at one index.
    private bool IsChange(FrameType type, long index, int code)
    {
        if (!IsNew(type, index) && (index < _lastIndex[(type, 0)] || code == _lastCode[type]))
        {
            return false;
        }

        _lastCode[type] = code;
        return true;
    }

    private SamplesEvent? DecodeSamples(FrameReader frame, long index)
    {
        long end = index + SampleBlock.Read(frame, _samples);
        long start = Math.Max(index, _nextSampleIndex);
        if (end <= start)
        {
            return null;
        }

        double[] millivolts = new double[end - start];
        for (int i = 0; i < millivolts.Length; i++)
        {
            millivolts[i] = (double)_samples[start - index + i] * description.NanovoltsPerUnit / 1e6;
        }

        _nextSampleIndex = end;
        Reach(end);
        return new SamplesEvent(SecondsAt(start), millivolts.Length / (SecondsAt(end) - SecondsAt(start)), millivolts);
    }

    private BeatEvent? DecodeBeat(FrameReader frame, long index)
    {
        if (!BeatFrames.ReadBeat(frame, _beat, out int delaySamples) || !IsNew(FrameType.Beat, index))
        {
            return null;
        }

        Reach(index + delaySamples);
        _beat.SampleIndex = index;
        return BeatEvent.Of(_beat, SecondsAt, delaySamples == BeatFrames.UnknownDelay ? null : index + delaySamples);
    }

    private WavesEvent? DecodeWaves(FrameReader frame, long index)
    {
        _waves.BeatSampleIndex = index;
        return BeatFrames.ReadWaves(frame, _waves) && IsNew(FrameType.Waves, index) ? WavesEvent.Of(_waves, SecondsAt) : null;
    }

    // An episode that is going on is announced again and again.
    private EpisodeEvent? DecodeEpisode(FrameReader frame, long index)
    {
        if (!EpisodeFrames.Read(frame, index, _episode, out long reportedIndex) || !Enum.IsDefined(_episode.Kind)
            || _episode.EndSampleIndex < _episode.StartSampleIndex || (_episode.HasEnded && _episode.EndSampleIndex < _firstIndex)
            || !IsNew(FrameType.Episode, (2 * _episode.StartSampleIndex) + (_episode.HasEnded ? 1 : 0), (int)_episode.Kind))
        {
            return null;
        }

        // It may have begun before the recording did.
        return EpisodeEvent.Of(_episode, at => SecondsAt(Math.Clamp(at, _firstIndex, _newestIndex)), reportedIndex);
    }

    private StatusEvent? DecodeStatus(FrameReader frame, long index)
    {
        var status = new DeviceStatus();
        int? openEpisodes = DeviceStatus.ReadOpenEpisodes(frame, out int kinds) ? kinds : null;
        return status.Read(frame) ? new StatusEvent(SecondsAt(index), status) { OpenEpisodes = openEpisodes } : null;
    }

    private StreamEvent? DecodeEvent(FrameType type, long index, int code, int value)
    {
        switch (type)
        {
            case FrameType.Rhythm when Enum.IsDefined((RhythmEvent)code) && IsNew(type, index, code):
                return new RhythmNotice(SecondsAt(index), (RhythmEvent)code, value);
            case FrameType.SignalState when IsChange(type, index, code):
                // A state that this version does not know is not one to trust.
                var state = (SignalState)code;
                return new StateEvent(SecondsAt(index), Enum.IsDefined(state) ? state : SignalState.Noisy);
            case FrameType.LeadOff when IsChange(type, index, code):
                return new LeadOffEvent(SecondsAt(index), code);
            case FrameType.Marker when IsNew(type, value):
                // The value numbers the presses.
                double seconds = SecondsAt(index);
                return new EpisodeEvent(EpisodeKind.Marker, seconds, seconds) { ReportedSeconds = seconds };
            case FrameType.Gap when IsNew(type, index):
                Reach(index + value);
                return new GapEvent(SecondsAt(index), SecondsAt(index + value), value, (GapCause)code);
            default:
                return null;
        }
    }
}
