using NanoHolter.Monitor;
using NanoHolter.Monitor.Links;

namespace Firmware.Tests.Replay;

/// <summary>The whole firmware, from the driver to the UART, on a recording at 250 Hz.</summary>
public sealed class ReplayBoard
{
    private const int BaudRate = 115_200;
    private const int MostBytesPerSample = 6;
    private const int DrainSteps = 12;

    private readonly ReplayPlatform _platform;
    private readonly ReplayChip _chip;

    /// <summary>Builds the firmware's objects.</summary>
    public ReplayBoard(short[] microvolts)
    {
        _platform = new ReplayPlatform(MostBytesPerSample * microvolts.Length);
        _chip = new ReplayChip(microvolts, _platform);
        var uart = new UartLink(_platform, BaudRate, _platform) { StreamsWaveform = true };
        Monitor = new EcgMonitor(_chip, _platform, new Link[] { uart }, new MonitorSettings());
    }

    internal EcgMonitor Monitor { get; }

    /// <summary>Plays the recording with a short stall and a long one, and returns all that the UART sent.</summary>
    public static byte[] Play(short[] microvolts)
    {
        var board = new ReplayBoard(microvolts);
        board.RunTo(microvolts.Length / 3);
        board.Stall(samples: 3);
        board.RunTo(2 * microvolts.Length / 3);
        board.Stall(samples: 50);
        board.RunTo(microvolts.Length);
        return board.Finish();
    }

    internal void RunTo(int sampleCount)
    {
        while (_chip.Position < sampleCount)
        {
            Monitor.Step();
        }
    }

    internal void Stall(int samples) => _platform.Now += samples * ReplayChip.PeriodMicroseconds;

    internal byte[] Finish()
    {
        Monitor.Stop();
        for (int step = 0; step < DrainSteps; step++)
        {
            Monitor.Step();
        }

        return _platform.Sent();
    }
}
