using System;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Links;

/// <summary>
/// Encodes each event once and queues it on every link. Hardware is touched in <see cref="Poll"/> alone,
/// so no event waits for a link or meets its exceptions.
/// </summary>
internal sealed class LinkHub : IAnalysisListener
{
    private const int NanovoltsPerMicrovolt = 1000;
    private const int StatusesPerDescription = 4;
    private const int InputBytesPerPoll = 20;

    private readonly Link[] _links;
    private readonly ICommandHandler _handler;
    private readonly IPacer _pacer;
    private readonly FrameWriter _frame;
    private readonly SampleBlock _block;
    private readonly RunDescription _description;
    private readonly Backlog _backlog = new();
    private readonly byte[] _input = new byte[InputBytesPerPoll];
    private EcgAnalyzer _analyzer;
    private SignalState _signalState = SignalState.Noisy;
    private bool _blockIsOpen;
    private int _runId;
    private int _statusCount;
    private int _droppedFrames;
    private int _linkErrors;

    /// <summary><paramref name="firstRunId"/> should differ from one power-on to the next: it tells clients of a restart.</summary>
    public LinkHub(Link[] links, ICommandHandler handler, IPacer pacer, int firstRunId)
    {
        _links = links;
        _handler = handler;
        _pacer = pacer;
        _frame = new FrameWriter(DeviceStatus.PayloadLength, pacer);
        _block = new SampleBlock(pacer);
        _description = new RunDescription
        {
            RateMillihertz = 250_000,
            NanovoltsPerUnit = NanovoltsPerMicrovolt,
            FirmwareVersion = FirmwareVersion.Packed,
            ModelVersion = EcgAnalyzer.ModelVersion,
        };
        foreach (Link link in links)
        {
            link.Commands = new FrameReader(FrameLayout.LongestCommandPayload, pacer);
        }

        SetRun(firstRunId);
    }

    /// <summary>Whether any link streams the waveform. It changes only in <see cref="Poll"/>.</summary>
    public bool WantsWaveform
    {
        get
        {
            foreach (Link link in _links)
            {
                if (link.StreamsWaveform && link.IsUp)
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>Whether every link that is up has sent all that it has.</summary>
    public bool IsIdle
    {
        get
        {
            foreach (Link link in _links)
            {
                if (link.IsUp && (!link.IsEmpty || link.NextEvent != _backlog.End))
                {
                    return false;
                }
            }

            return true;
        }
    }

    /// <summary>How many library calls that allocate the links have made. The count may wrap.</summary>
    public int AllocatingCalls
    {
        get
        {
            int count = 0;
            foreach (Link link in _links)
            {
                count += link.AllocatingCalls;
            }

            return count;
        }
    }

    private long SampleCount => _analyzer == null ? 0 : _analyzer.SampleCount;

    /// <summary>Starts a run: a stretch with one rate, whose sample index is the analyzer's count.</summary>
    public void BeginRun(EcgAnalyzer analyzer, int rateMillihertz)
    {
        EndWaveform();
        SetRun(_runId + 1);
        _analyzer = analyzer;
        _description.RateMillihertz = rateMillihertz;
        _backlog.Clear();
        _statusCount = 0;
        ShareSignalState(SignalState.Noisy);
        foreach (Link link in _links)
        {
            link.NeedsDescription = true;
            CatchUp(link);
        }
    }

    /// <summary>Moves bytes both ways and runs commands. Call it about every 50 ms.</summary>
    public void Poll(long nowMicroseconds)
    {
        foreach (Link link in _links)
        {
            _pacer.KeepSampling();
            try
            {
                link.Transmit(nowMicroseconds, _backlog, _pacer);
                link.Receive(nowMicroseconds, _input, this);
            }
            catch (Exception)
            {
                _linkErrors++;
            }

            if (link.NeedsDescription || link.NextEvent != _backlog.End)
            {
                CatchUp(link);
            }
        }
    }

    /// <summary>Streams the sample that the analyzer is about to be given.</summary>
    public void OnSample(int microvolts)
    {
        if (!_blockIsOpen)
        {
            _block.Begin(SampleCount);
            _blockIsOpen = true;
        }

        if (!_block.Add(microvolts))
        {
            EndWaveform();
        }
    }

    /// <summary>Sends the samples that wait. Call it whenever the next sample streamed may not be the next in time.</summary>
    public void EndWaveform()
    {
        if (!_blockIsOpen)
        {
            return;
        }

        _blockIsOpen = false;
        _block.End();
        foreach (Link link in _links)
        {
            if (link.StreamsWaveform)
            {
                Offer(link, _block.Frame, Link.RoomForEvents);
            }
        }
    }

    public void OnBeat(Beat beat)
    {
        BeatFrames.WriteBeat(_frame, beat, (int)(SampleCount - beat.SampleIndex));
        SendAndKeep();
        foreach (Link link in _links)
        {
            link.OnBeat(beat, _description.RateMillihertz);
        }

        _pacer.KeepSampling();
    }

    public void OnWaves(BeatWaves waves)
    {
        BeatFrames.WriteWaves(_frame, waves);
        Send();
    }

    public void OnRhythm(RhythmEvent kind, long sampleIndex, int value)
    {
        EventFrames.Write(_frame, FrameType.Rhythm, sampleIndex, (int)kind, value);
        if (kind == RhythmEvent.HeartRate)
        {
            foreach (Link link in _links)
            {
                link.OnHeartRate(value);
            }
        }

        // These two can come with every beat and follow from the beats, so they take no room in the backlog.
        if (kind is RhythmEvent.HeartRate or RhythmEvent.SuspiciousInterval)
        {
            Send();
        }
        else
        {
            SendAndKeep();
        }
    }

    public void OnSignalState(SignalState state, long sampleIndex)
    {
        ShareSignalState(state);
        EventFrames.Write(_frame, FrameType.SignalState, sampleIndex, (int)state, 0);
        SendAndKeep();
    }

    /// <summary><paramref name="electrodes"/> holds the chip's lead-off bits: RLD, IN2N, IN2P, IN1N, IN1P from bit 4 down.</summary>
    public void OnLeadOff(long sampleIndex, int electrodes)
    {
        EndWaveform();
        EventFrames.Write(_frame, FrameType.LeadOff, sampleIndex, electrodes, 0);
        SendAndKeep();
    }

    public void OnGap(long firstSampleIndex, int sampleCount, GapCause cause)
    {
        EndWaveform();
        for (; sampleCount > 0; sampleCount -= EventFrames.LargestValue, firstSampleIndex += EventFrames.LargestValue)
        {
            EventFrames.Write(_frame, FrameType.Gap, firstSampleIndex, (int)cause, sampleCount);
            SendAndKeep();
        }
    }

    /// <summary>Adds what the links know to <paramref name="status"/>, and sends it.</summary>
    public void SendStatus(DeviceStatus status)
    {
        status.SignalState = _signalState;
        status.DroppedFrames = _droppedFrames;
        status.LinkErrors = _linkErrors;
        status.FirmwareVersion = FirmwareVersion.Packed;
        status.ModelVersion = EcgAnalyzer.ModelVersion;
        status.Write(_frame, SampleCount);
        Send();

        // A client may plug into a UART at any time.
        if (_statusCount++ % StatusesPerDescription == 0)
        {
            _description.Write(_frame, SampleCount);
            Send();
        }
    }

    /// <summary>Runs the command that the link's reader is on, and replies on that link.</summary>
    public void RunCommand(Link link)
    {
        FrameType command = link.Commands.Type;
        int argument = CommandFrames.ReadArgument(link.Commands);
        CommandResult result = command switch
        {
            FrameType.Start => _handler.Start(),
            FrameType.Stop => _handler.Stop(),
            FrameType.Waveform => SetWaveform(link, argument),
            FrameType.Rate => _handler.SetRate(argument),
            FrameType.SelfTest => _handler.SelfTest(),
            _ => CommandResult.UnknownCommand,
        };

        link.NeedsDescription = true;
        CatchUp(link);
        CommandFrames.WriteReply(_frame, SampleCount, result, command, link.Commands.Sequence);
        if (link.IsUp && !link.TryQueue(_frame, 0))
        {
            CountDropped(link, 1);
        }
    }

    private CommandResult SetWaveform(Link link, int argument)
    {
        if (argument is not (0 or 1))
        {
            return CommandResult.BadArgument;
        }

        EndWaveform();
        link.StreamsWaveform = argument == 1;
        return CommandResult.Accepted;
    }

    private void SetRun(int runId)
    {
        _runId = runId;
        _frame.SetRun(runId);
        _block.Frame.SetRun(runId);
    }

    private void ShareSignalState(SignalState state)
    {
        _signalState = state;
        foreach (Link link in _links)
        {
            link.OnSignalState(state);
        }
    }

    private void Send()
    {
        foreach (Link link in _links)
        {
            Offer(link, _frame, 0);
        }

        _pacer.KeepSampling();
    }

    // While a link catches up, newer frames would overtake the backlog, so they are dropped.
    private void Offer(Link link, FrameWriter frame, int spareBytes)
    {
        if (link.IsUp && (link.NextEvent != _backlog.End || !link.TryQueue(frame, spareBytes)))
        {
            CountDropped(link, 1);
        }
    }

    private void SendAndKeep()
    {
        int number = _backlog.End;
        _backlog.Add(_frame);
        foreach (Link link in _links)
        {
            if (link.IsUp && link.NextEvent == number && link.TryQueue(_frame, 0))
            {
                link.NextEvent++;
            }
        }

        _pacer.KeepSampling();
    }

    private void CatchUp(Link link)
    {
        if (!link.IsUp)
        {
            return;
        }

        if (link.NeedsDescription)
        {
            _description.Write(_frame, SampleCount);
            link.NeedsDescription = !link.TryQueue(_frame, 0);
        }

        if (link.NextEvent < _backlog.First)
        {
            CountDropped(link, _backlog.First - link.NextEvent);
            link.NextEvent = _backlog.First;
        }

        for (; link.NextEvent != _backlog.End; link.NextEvent++)
        {
            _backlog.Restore(link.NextEvent, _frame);
            if (!link.TryQueue(_frame, 0))
            {
                break;
            }
        }

        _pacer.KeepSampling();
    }

    private void CountDropped(Link link, int frameCount)
    {
        link.CountDropped(frameCount);
        _droppedFrames += frameCount;
    }
}
