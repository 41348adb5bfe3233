using System;

namespace nanoFramework.Device.Bluetooth;

internal sealed class Buffer
{
    private readonly byte[] _bytes;

    public Buffer(byte[] array)
    {
        _bytes = array;
        Length = (uint)array.Length;
    }

    public uint Length { get; set; }

    internal byte[] ToArray()
    {
        byte[] copy = new byte[Length];
        Array.Copy(_bytes, copy, copy.Length);
        return copy;
    }
}

internal sealed class DataWriter
{
    private string _text = "";

    public void WriteString(string value) => _text += value;

    public Buffer DetachBuffer()
    {
        byte[] ascii = new byte[_text.Length];
        for (int i = 0; i < ascii.Length; i++)
        {
            ascii[i] = (byte)_text[i];
        }

        return new Buffer(ascii);
    }
}

internal sealed class DataReader
{
    private readonly Buffer _buffer;

    private DataReader(Buffer buffer) => _buffer = buffer;

    public static DataReader FromBuffer(Buffer buffer) => new(buffer);

    public void ReadBytes(byte[] value) => Array.Copy(_buffer.ToArray(), value, value.Length);
}
