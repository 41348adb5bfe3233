using System;
using NanoHolter.Ads1292;
using NanoHolter.Analysis;
using NanoHolter.Monitor.Links;
using NanoHolter.Monitor.Sampling;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor;

/// <summary>
/// The whole device as one loop on one thread: it reads the chip, analyses the samples, serves the links and looks after
/// itself. It knows no hardware, so the ESP32 and the virtual board run the same code.
/// </summary>
public sealed class EcgMonitor
{
    /// <summary>The samples between two visits to the links: 64 ms at 250 SPS. A UART's FIFO holds their waveform.</summary>
    public const int SamplesPerStep = 16;

    private const int RetrySeconds = 2;

    // An input this near the end of the chip's range counts as saturated.
    private const int SaturatedPercent = 99;

    // The self-test blocks the loop for a second, so the links first get this many steps to send what they hold.
    private const int FlushSteps = 2;

    private readonly IPlatform _platform;
    private readonly MonitorSettings _settings;
    private readonly Ads1292Device _chip;
    private readonly Sampler _sampler;
    private readonly FrontEnd _frontEnd;
    private readonly LinkHub _hub;
    private readonly GarbageSchedule _garbage;
    private readonly WearerPanel? _panel;
    private readonly ConversionClock _conversions = new();
    private readonly Requests _requests = new();
    private readonly LoadShedder _shedder = new();

    // BeginRun sets these. It is called by the constructor, and straight after EndRun.
    private EcgAnalyzer _analyzer = null!;
    private SampleValidator _validator = null!;

    private int _stepsToHousekeeping;
    private int _stepsToStart;
    private GapCause _haltCause;

    // The sample index of the first conversion since the chip was last started.
    private long _indexAtStart;

    /// <summary>Allocates all that the loop needs. Nothing touches the chip until the first step.</summary>
    public EcgMonitor(IAds1292Bus bus, IPlatform platform, Link[] links, MonitorSettings settings)
    {
        _platform = platform;
        _settings = settings;
        _chip = new Ads1292Device(bus, platform);
        _sampler = new Sampler(_chip, platform, _conversions);
        _frontEnd = new FrontEnd(_chip, platform, Status);
        _hub = new LinkHub(links, _requests, _sampler, settings.FirstRunId, settings.BacklogEvents);
        _panel = settings.Controls == null ? null : new WearerPanel(settings.Controls, _hub, _sampler);
        _garbage = new GarbageSchedule(platform);
        _requests.Rate = settings.Chip.DataRate;
        _requests.Refuses500Sps = settings.LacksHeapFor500Sps;
        BeginRun();
    }

    /// <summary>The figures of the latest status frame.</summary>
    public DeviceStatus Status { get; } = new();

    /// <summary>Whether the electrodes are being sampled.</summary>
    public bool IsSampling { get; private set; }

    private int StepsPerSecond => _settings.Chip.SamplesPerSecond / SamplesPerStep;

    private int AllocatingCalls => _chip.CounterReads + _hub.AllocatingCalls + (_panel == null ? 0 : _panel.AllocatingCalls);

    /// <summary>Runs the loop for ever.</summary>
    public void Run()
    {
        while (true)
        {
            Step();
        }
    }

    /// <summary>One pass of the loop: some samples and then the links, or the chip's start-up if that is due.</summary>
    public void Step(int sampleCount = SamplesPerStep)
    {
        if (IsSampling)
        {
            Sample(sampleCount);
        }
        else
        {
            Idle();
        }

        long now = _platform.Microseconds;
        _hub.Poll(now);
        _panel?.Poll(now, IsSampling);
        if (_requests.AreNew)
        {
            ApplyRequests();
        }

        if (--_stepsToHousekeeping == 0)
        {
            _stepsToHousekeeping = StepsPerSecond;
            DoHousekeeping();
        }

        // BLE events run only while this thread stands aside.
        _sampler.KeepSampling();
        _platform.Sleep(0);
    }

    /// <summary>Stops sampling for good, and reports the beats that are pending. Further steps send them.</summary>
    public void Stop()
    {
        if (!_requests.AreClosed)
        {
            _requests.Close();
            ApplyRequests();
            _sampler.ForgetHalt();
            _analyzer.Finish();
        }
    }

    private void Sample(int sampleCount)
    {
        if (sampleCount < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(sampleCount));
        }

        bool hasData = _validator.Feed(sampleCount);
        if (!hasData)
        {
            RestartOnFault(DeviceFault.BadData);
        }
        else if (_sampler.NeedsSynchronizing)
        {
            RestartOnFault(_sampler.Synchronize());
        }

        if (_shedder.NoteQueued(_sampler.Count))
        {
            ApplyShedding();
            SendStatus();
        }
    }

    private void Idle()
    {
        if ((_requests.WantsSampling || _requests.WantsSelfTest) && _stepsToStart-- == 0)
        {
            StartChip();
        }
        else
        {
            _platform.Sleep(1000 / StepsPerSecond);
            _validator.PauseUntil(_sampler.SamplesSinceHalt);
        }
    }

    private void StartChip()
    {
        _requests.WantsSelfTest = false;
        bool isReady = _frontEnd.Prepare(_settings.Chip);
        _garbage.Collect(AllocatingCalls);
        _stepsToStart = RetrySeconds * StepsPerSecond;
        IsSampling = isReady && _requests.WantsSampling;
        _shedder.MeasureLoad(_platform);
        if (IsSampling)
        {
            _validator.EndPause(_sampler.Start(_frontEnd.FinePeriod, _settings.Chip.FullScaleMicrovolts), _haltCause);
            _indexAtStart = _analyzer.SampleCount;
        }

        SendStatus();
    }

    private void DoHousekeeping()
    {
        if (IsSampling)
        {
            _sampler.KeepSampling();
            _hub.OnSampleTime(_indexAtStart + _conversions.WatchedConversion, _conversions.WatchedAt);
            _sampler.NeedsSynchronizing = true;
            RestartOnFault(_chip.FindChangedRegister() == 0 ? DeviceFault.None : DeviceFault.Configuration);
        }

        _sampler.KeepSampling();
        if (_garbage.IsDue(AllocatingCalls))
        {
            if (IsSampling)
            {
                _sampler.MakeRoomForPause();
            }

            _garbage.Collect(AllocatingCalls);
            _sampler.KeepSampling();
        }

        int loadPermille = _shedder.MeasureLoad(_platform);
        Status.LoadPermille = IsSampling ? loadPermille : 0;
        _shedder.NoteLoad(Status.LoadPermille);
        ApplyShedding();
        SendStatus();
    }

    private void ApplyRequests()
    {
        _requests.AreNew = false;
        bool changesRate = _requests.Rate != _settings.Chip.DataRate;
        if (!IsSampling)
        {
            _stepsToStart = FlushSteps;
        }
        else if (!_requests.WantsSampling || _requests.WantsSelfTest || changesRate)
        {
            Halt(_requests.WantsSampling ? GapCause.SelfTest : GapCause.Stopped);
            SendStatus();
        }

        if (changesRate)
        {
            EndRun();
            _settings.Chip.DataRate = _requests.Rate;
            BeginRun();
        }
    }

    /// <summary>Gives up on the chip's present state if there is a fault. It is started afresh a few steps later.</summary>
    private void RestartOnFault(DeviceFault fault)
    {
        if (fault != DeviceFault.None)
        {
            Halt(GapCause.ChipRestart);
            _frontEnd.Report(fault);
            Status.ChipRestarts++;
            SendStatus();
        }
    }

    private void Halt(GapCause cause)
    {
        IsSampling = false;
        _haltCause = cause;
        _stepsToStart = FlushSteps;
        _sampler.Halt();
        _validator.BeginPause();
        _chip.Stop();
    }

    /// <summary>Frees the analysis, because the heap may not hold a second one beside it.</summary>
    private void EndRun()
    {
        _analyzer.Finish();
        _hub.EndRun();
        _analyzer = null!;
        _validator = null!;
        _garbage.Collect(AllocatingCalls);
    }

    /// <summary>The analysis is built for one rate, so a new rate is the one thing that allocates after start-up.</summary>
    private void BeginRun()
    {
        Ads1292Settings chip = _settings.Chip;
        _settings.Analysis.RateMillihertz = chip.SamplesPerSecond * 1000;
        _settings.Analysis.FullScaleMicrovolts = chip.FullScaleMicrovolts / 100 * SaturatedPercent;
        _stepsToHousekeeping = StepsPerSecond;
        _analyzer = new EcgAnalyzer(_settings.Analysis, _hub, _sampler);
        _validator = new SampleValidator(_sampler, _analyzer, _hub, Status, chip);
        _validator.PauseUntil(_settings.FirstSampleIndex);
        _sampler.ForgetHalt();
        _hub.BeginRun(_analyzer, _settings.Analysis);
        ApplyShedding();
    }

    private void ApplyShedding()
    {
        _analyzer.FindsWaves = _settings.FindsWaves && (_shedder.Shed & DeviceActivity.SheddingWaves) == 0;
        _validator.MayStreamWaveform = (_shedder.Shed & DeviceActivity.SheddingWaveform) == 0;
        _shedder.First = _settings.FindsWaves && (_settings.KeepsWaveformLongest || !_hub.WantsWaveform)
            ? DeviceActivity.SheddingWaves
            : DeviceActivity.SheddingWaveform;
        if (!_validator.MayStreamWaveform)
        {
            _sampler.KeepSampling();
            _hub.EndWaveform();
        }
    }

    private void SendStatus()
    {
        Status.Activity = (Status.Activity & DeviceActivity.Simulated) | _shedder.Shed
            | (IsSampling ? DeviceActivity.Sampling : DeviceActivity.None)
            | (_frontEnd.HasPassed ? DeviceActivity.SelfTestPassed : DeviceActivity.None);
        Status.LongestStallMicroseconds = _sampler.LongestDelayMicroseconds;
        Status.LostSamples = _sampler.LostSamples;
        Status.FreeHeapBytes = _garbage.FreeHeapBytes;
        _sampler.KeepSampling();
        _hub.SendStatus(Status);
    }
}
