namespace NanoHolter.Monitor.Links;

/// <summary>A UART with 8 data bits, no parity and one stop bit.</summary>
public interface ISerialPort
{
    /// <summary>
    /// Sends the first <paramref name="count"/> bytes. The link never passes more than the transmit FIFO has room for.
    /// </summary>
    void Write(byte[] bytes, int count);

    /// <summary>
    /// Takes up to <paramref name="maxCount"/> bytes that have already arrived, and returns their count. It must not wait.
    /// </summary>
    int Read(byte[] bytes, int maxCount);
}
