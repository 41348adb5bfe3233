namespace NanoHolter.Esp32;

/// <summary>How a board is wired, in GPIO numbers. hardware/README.md has the same tables.</summary>
internal sealed class BoardProfile
{
    public const int NoPin = -1;

    private BoardProfile(string name) => Name = name;

    /// <summary>An ESP32 development kit wired to the ProtoCentral ADS1292R breakout.</summary>
    public static BoardProfile DevKit => new("ESP32 DevKit")
    {
        SpiClock = 18,
        SpiMiso = 19,
        SpiMosi = 23,
        ChipSelect = 13,
        DataReady = 26,
        Start = 14,
        Reset = 27,
        UartTransmit = 32,
        UartReceive = 33,
        MarkerButton = 4,
        ContactLed = 25,
    };

    /// <summary>It has no PSRAM, so it runs the recorder image alone. The UART is on its Qwiic socket.</summary>
    public static BoardProfile HealthyPi4 => new("HealthyPi v4")
    {
        SpiClock = 18,
        SpiMiso = 19,
        SpiMosi = 23,
        ChipSelect = 13,
        DataReady = 26,
        Start = 14,
        Reset = 27,
        OtherChipSelect = 21,
        UartTransmit = 25,
        UartReceive = 22,
        MarkerButton = 17,
        ContactLed = 12,
    };

    public string Name { get; }

    public int SpiClock { get; private set; }

    public int SpiMiso { get; private set; }

    public int SpiMosi { get; private set; }

    public int ChipSelect { get; private set; }

    public int DataReady { get; private set; }

    public int Start { get; private set; }

    public int Reset { get; private set; }

    /// <summary>The chip select of another device on the bus, which is held high to keep that device quiet.</summary>
    public int OtherChipSelect { get; private set; } = NoPin;

    public int UartTransmit { get; private set; }

    public int UartReceive { get; private set; }

    public int MarkerButton { get; private set; }

    public int ContactLed { get; private set; }
}
