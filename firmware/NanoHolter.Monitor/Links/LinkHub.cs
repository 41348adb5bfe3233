using System;
using NanoHolter.Analysis;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Links;

/// <summary>
/// Encodes each event once and queues it on every link. Hardware is touched in <see cref="Poll"/> alone,
/// so no event waits for a link or meets its exceptions.
/// </summary>
internal sealed partial class LinkHub
{
    private const int NanovoltsPerMicrovolt = 1000;
    private const int StatusesPerDescription = 4;
    private const int InputBytesPerVisit = 20;
    private const int IdleVisitMicroseconds = 140_000;

    private readonly Link[] _links;
    private readonly ICommandHandler _handler;
    private readonly IPacer _pacer;
    private readonly FrameWriter _frame;
    private readonly RunDescription _description;
    private readonly Dispatcher _dispatcher;
    private readonly byte[] _input = new byte[InputBytesPerVisit];

    // Null only outside a run, when nothing but BeginRun is called.
    private EcgAnalyzer _analyzer = null!;
    private AnalysisSettings _settings = null!;

    private long _nextVisitAt;
    private int _runId;
    private int _statusCount;
    private int _linkErrors;

    /// <summary>
    /// <paramref name="firstRunId"/> should differ from one power-on to the next: it tells clients of a restart.
    /// </summary>
    public LinkHub(Link[] links, ICommandHandler handler, IPacer pacer, int firstRunId, int backlogEvents)
    {
        _links = links;
        _handler = handler;
        _pacer = pacer;
        _dispatcher = new Dispatcher(links, pacer, backlogEvents);
        _frame = new FrameWriter(DeviceStatus.FullPayloadLength, pacer);
        _block = new SampleBlock(pacer);
        _description = new RunDescription
        {
            NanovoltsPerUnit = NanovoltsPerMicrovolt,
            FirmwareVersion = FirmwareVersion.Packed,
            ModelVersion = EcgAnalyzer.ModelVersion,
        };
        foreach (Link link in links)
        {
            link.Commands = new FrameReader(FrameLayout.LongestCommandPayload, pacer);
            WantsWaveform |= link.IsUp && link.StreamsWaveform;
        }

        _runId = firstRunId - 1;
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

    /// <summary>Starts a run: a stretch with one rate, whose sample index is the analyzer's count. Call it first.</summary>
    public void BeginRun(EcgAnalyzer analyzer, AnalysisSettings settings)
    {
        EndWaveform();
        _frame.SetRun(++_runId);
        _block.Frame.SetRun(_runId);
        _analyzer = analyzer;
        _settings = settings;
        _description.RateMillihertz = settings.RateMillihertz;
        _dispatcher.Backlog.Clear();
        _statusCount = 0;
        _episodes.Kinds = 0;
        ShareSignalState(SignalState.Noisy);
        foreach (Link link in _links)
        {
            link.HeartRate?.OnEpisodes(0);
            Describe(link);
        }
    }

    /// <summary>Lets go of the run's analyzer. <see cref="BeginRun"/> must come next.</summary>
    public void EndRun() => _analyzer = null!;

    /// <summary>Moves bytes both ways and runs commands. Call it every 30 to 70 ms; idle links are visited less often.</summary>
    public void Poll(long nowMicroseconds)
    {
        if (nowMicroseconds < _nextVisitAt)
        {
            return;
        }

        _nextVisitAt = nowMicroseconds + IdleVisitMicroseconds;
        bool wantsWaveform = false;
        foreach (Link link in _links)
        {
            Visit(link, nowMicroseconds);
            wantsWaveform |= link.IsUp && link.StreamsWaveform;
        }

        WantsWaveform = wantsWaveform;
        if (_blockIsOpen && !wantsWaveform)
        {
            EndWaveform();
        }
    }

    /// <summary>Adds what the links know to <paramref name="status"/>, and sends it.</summary>
    public void SendStatus(DeviceStatus status)
    {
        status.SignalState = _signalState;
        status.DroppedFrames = _dispatcher.DroppedFrames;
        status.LinkErrors = _linkErrors;
        status.FirmwareVersion = FirmwareVersion.Packed;
        status.ModelVersion = EcgAnalyzer.ModelVersion;
        status.Write(_frame, _analyzer.SampleCount);
        _frame.Put16(_episodes.Kinds);
        _dispatcher.Send(_frame);

        // Send it at the next poll, because a restart of the chip may follow and block the loop.
        _nextVisitAt = 0;

        // A client may plug into a UART at any time, and a logger misses the first seconds of a run.
        if (_statusCount % StatusesPerDescription == 0 || _statusCount < StatusesPerDescription)
        {
            WriteDescription();
            _dispatcher.Send(_frame);
        }

        if (++_statusCount % StatusesPerDescription == 0)
        {
            RepeatOpenEpisodes();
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

        Describe(link);
        CommandFrames.WriteReply(_frame, _analyzer.SampleCount, result, command, link.Commands.Sequence);
        _dispatcher.Answer(link, _frame);
    }

    private void Visit(Link link, long nowMicroseconds)
    {
        bool isBusy = false;
        _pacer.KeepSampling();
        try
        {
            link.Transmit(nowMicroseconds, _dispatcher.Backlog, _pacer);
            isBusy = link.Receive(nowMicroseconds, _input, this);
        }
        catch (Exception)
        {
            _linkErrors++;
        }

        if (link.NeedsDescription)
        {
            Describe(link);
        }

        if (link.IsUp && link.NextEvent != _dispatcher.Backlog.End)
        {
            _dispatcher.CatchUp(link, _frame);
        }

        link.IsLagging = link.QueuedBytes > 0;
        if (isBusy || link.IsLagging)
        {
            _nextVisitAt = nowMicroseconds;
        }
    }

    private void WriteDescription()
    {
        _description.Write(_frame, _analyzer.SampleCount);
        RunDescription.AppendLimits(_frame, _settings);
    }

    private void Describe(Link link)
    {
        link.NeedsDescription = false;
        WriteDescription();
        _dispatcher.Answer(link, _frame);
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
}
