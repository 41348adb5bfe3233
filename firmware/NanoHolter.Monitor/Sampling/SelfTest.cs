using NanoHolter.Ads1292;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Sampling;

/// <summary>Runs the chip on its 1 Hz test signal for a second, and measures the signal's size and the sample period.</summary>
internal sealed class SelfTest
{
    private const int ReferenceSettlingMs = 100;
    private const int FilterSettlingMs = 40;
    private const int Readings = 50;
    private const int ReadingIntervalMs = 20;
    private const int MostBadFrames = 2;
    private const int EdgeAttempts = 4;

    // An edge is timed again if it is known only to within this share of a sample period.
    private const int WorstEdgePercent = 75;

    // The data sheet allows 2% on the signal and 1.5% on the oscillator.
    private const int SizeTolerancePercent = 10;
    private const int RateTolerancePercent = 3;

    private readonly Ads1292Device _chip;
    private readonly IPlatform _platform;

    public SelfTest(Ads1292Device chip, IPlatform platform)
    {
        _chip = chip;
        _platform = platform;
    }

    /// <summary>The time between samples, with <see cref="ConversionClock.FractionBits"/>.</summary>
    public long FinePeriod { get; private set; }

    public int MeasuredSps { get; private set; }

    public int SignalMicrovolts { get; private set; }

    /// <summary>Tests a chip that has been reset, and leaves it stopped.</summary>
    public DeviceFault Run(Ads1292Settings settings)
    {
        settings.UsesTestSignal = true;
        _chip.Configure(settings);
        _platform.Sleep(ReferenceSettlingMs);
        _chip.Start();
        _platform.Sleep(FilterSettlingMs);
        DeviceFault fault = Measure(settings);
        _chip.Stop();
        return fault;
    }

    private static bool IsWithin(int percent, int value, int nominal) =>
        100L * value >= (100L - percent) * nominal && 100L * value <= (100L + percent) * nominal;

    private DeviceFault Measure(Ads1292Settings settings)
    {
        MeasuredSps = 0;
        if (!FindEdge(settings, out int firstCount, out long firstAt))
        {
            return DeviceFault.NoData;
        }

        int badFrames = MeasureSignal(settings);
        if (!FindEdge(settings, out int lastCount, out long lastAt) || lastCount - firstCount <= 0)
        {
            return DeviceFault.NoData;
        }

        long elapsed = lastAt - firstAt;
        FinePeriod = (elapsed << ConversionClock.FractionBits) / (lastCount - firstCount);
        MeasuredSps = (int)((((lastCount - firstCount) * 1_000_000L) + (elapsed / 2)) / elapsed);
        if (!IsWithin(RateTolerancePercent, MeasuredSps, settings.SamplesPerSecond))
        {
            return DeviceFault.WrongRate;
        }

        if (badFrames > MostBadFrames)
        {
            return DeviceFault.BadData;
        }

        bool hasRightSize = IsWithin(SizeTolerancePercent, SignalMicrovolts, Ads1292Device.TestSignalMicrovolts);
        return hasRightSize ? DeviceFault.None : DeviceFault.SelfTest;
    }

    /// <summary>Returns the count of bad frames. A square wave needs few readings, so other threads run in between.</summary>
    private int MeasureSignal(Ads1292Settings settings)
    {
        int lowest = Ads1292Device.LargestCode;
        int highest = Ads1292Device.SmallestCode;
        int badFrames = 0;
        for (int reading = 0; reading < Readings; reading++)
        {
            _platform.Sleep(ReadingIntervalMs);
            int code = _chip.ReadSample();
            if (code > Ads1292Device.LargestCode)
            {
                badFrames++;
                continue;
            }

            lowest = code < lowest ? code : lowest;
            highest = code > highest ? code : highest;
        }

        SignalMicrovolts = (int)((long)(highest - lowest) * settings.FullScaleMicrovolts / Ads1292Device.LargestCode);
        return badFrames;
    }

    /// <summary>Times the end of a conversion, and tries again if the poll was held up.</summary>
    private bool FindEdge(Ads1292Settings settings, out int count, out long microseconds)
    {
        int worstMicroseconds = WorstEdgePercent * 10_000 / settings.SamplesPerSecond;
        int attempts = 0;
        int uncertainty;
        do
        {
            count = _chip.CountConversions() + 1;
            uncertainty = _chip.WaitForConversion(count, Sampler.TimeoutMicroseconds);
            microseconds = _platform.Microseconds;
        }
        while (uncertainty > worstMicroseconds && ++attempts < EdgeAttempts);

        return uncertainty != Ads1292Device.TimedOut;
    }
}
