using NanoHolter.Ads1292;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Sampling;

/// <summary>Takes the chip from any state to a tested one, and says what is wrong with it in the status and the log.</summary>
internal sealed class FrontEnd
{
    private readonly Ads1292Device _chip;
    private readonly IPlatform _platform;
    private readonly DeviceStatus _status;
    private readonly SelfTest _selfTest;

    public FrontEnd(Ads1292Device chip, IPlatform platform, DeviceStatus status)
    {
        _chip = chip;
        _platform = platform;
        _status = status;
        _selfTest = new SelfTest(chip, platform);
    }

    public long FinePeriod => _selfTest.FinePeriod;

    public bool HasPassed { get; private set; }

    /// <summary>Resets, tests and configures the chip in about 1.2 s. Returns whether it may be started.</summary>
    public bool Prepare(Ads1292Settings settings)
    {
        HasPassed = false;
        try
        {
            _chip.Reset();
            DeviceFault fault = _selfTest.Run(settings);
            settings.UsesTestSignal = false;
            _chip.Configure(settings);
            Report(fault);
            HasPassed = fault == DeviceFault.None;

            // With a wrong gain the millivolts are wrong, but the beats are still found.
            return fault is DeviceFault.None or DeviceFault.SelfTest;
        }
        catch (Ads1292Exception failure)
        {
            Report(failure.Error == Ads1292Error.WrongId ? DeviceFault.WrongChipId : DeviceFault.Configuration, failure.Message);
            return false;
        }
        finally
        {
            _status.ChipId = _chip.Id;
            _status.MeasuredSps = _selfTest.MeasuredSps;
        }
    }

    public void Report(DeviceFault fault) => Report(fault, Explain(fault));

    private void Report(DeviceFault fault, string message)
    {
        if (fault != _status.Fault && fault != DeviceFault.None)
        {
            _platform.Log(message);
        }

        _status.Fault = fault;
    }

    private string Explain(DeviceFault fault) => fault switch
    {
        DeviceFault.Configuration => "The ADS1292 lost its settings: check its supply and PWDN/RESET.",
        DeviceFault.NoData => "The ADS1292's DRDY does not fall: check DRDY, that START is low, and that CLKSEL is high.",
        DeviceFault.WrongRate => "The ADS1292 does not keep its rate (" + _selfTest.MeasuredSps
            + " SPS in the last self-test): check CLKSEL and DRDY.",
        DeviceFault.BadData => "The ADS1292's frames are damaged: check its supply, SCLK and MISO.",
        DeviceFault.SelfTest => "The ADS1292's test signal measures " + _selfTest.SignalMicrovolts
            + " uV, not 2017: check its analog supply and reference.",
        _ => string.Empty,
    };
}
