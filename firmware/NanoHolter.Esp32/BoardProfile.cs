namespace NanoHolter.Esp32;

/// <summary>How a board is wired, in GPIO numbers. hardware/README.md has the same tables.</summary>
internal sealed class BoardProfile
{
    public const int NoPin = -1;

    private BoardProfile(string name) => Name = name;

    /// <summary>An ESP32 development kit wired to the ProtoCentral ADS1292R breakout.</summary>
    public static BoardProfile DevKit => new("ESP32 DevKit")
    {
        UartTransmit = 32,
        UartReceive = 33,
        MarkerButton = 4,
        ContactLed = 25,
    };

    /// <summary>It has no PSRAM, so it runs the recorder image alone. The UART is on its Qwiic socket.</summary>
    public static BoardProfile HealthyPi4 => new("HealthyPi v4")
    {
        OtherChipSelect = 21,
        UartTransmit = 25,
        UartReceive = 22,
        MarkerButton = 17,
        ContactLed = 12,
    };

    public string Name { get; }

    // Both boards wire the chip alike. A profile that differs sets these too.
    public int SpiClock { get; private set; } = 18;

    public int SpiMiso { get; private set; } = 19;

    public int SpiMosi { get; private set; } = 23;

    public int ChipSelect { get; private set; } = 13;

    public int DataReady { get; private set; } = 26;

    public int Start { get; private set; } = 14;

    public int Reset { get; private set; } = 27;

    /// <summary>The chip select of another device on the bus, which is held high to keep that device quiet.</summary>
    public int OtherChipSelect { get; private set; } = NoPin;

    public int UartTransmit { get; private set; }

    public int UartReceive { get; private set; }

    public int MarkerButton { get; private set; }

    public int ContactLed { get; private set; }
}
