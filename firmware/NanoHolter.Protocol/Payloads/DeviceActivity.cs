using System;

namespace NanoHolter.Protocol;

/// <summary>What the device is doing.</summary>
[Flags]
public enum DeviceActivity
{
    /// <summary>It is stopped, or the chip has not started.</summary>
    None = 0,

    /// <summary>It is sampling the electrodes.</summary>
    Sampling = 1,

    /// <summary>The latest self-test passed.</summary>
    SelfTestPassed = 2,

    /// <summary>It is overloaded, and leaves out the waveform.</summary>
    SheddingWaveform = 4,

    /// <summary>It is overloaded, and leaves out the waves.</summary>
    SheddingWaves = 8,

    /// <summary>It is only simulated, so its load, stalls and heap are no measurements. A real device never says so.</summary>
    Simulated = 16,
}
