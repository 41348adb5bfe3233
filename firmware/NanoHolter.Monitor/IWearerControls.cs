namespace NanoHolter.Monitor;

/// <summary>A button with which the wearer marks a symptom, and an LED that shows good contact. No call may wait.</summary>
public interface IWearerControls
{
    /// <summary>
    /// Whether the button has been down at any moment since the last call, bounce included.
    /// It is called twice a second, and may allocate.
    /// </summary>
    bool WasButtonDown();

    /// <summary>Turns the LED on or off. It must not allocate.</summary>
    void SetLed(bool isLit);
}
