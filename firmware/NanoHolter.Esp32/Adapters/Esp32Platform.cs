using System;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using NanoHolter.Monitor;

namespace NanoHolter.Esp32;

internal sealed class Esp32Platform : IPlatform
{
    public long Microseconds => (long)HighResTimer.GetCurrent();

    public long IdleMicroseconds { get; private set; }

    public void WaitUntil(long microseconds)
    {
        long start = (long)HighResTimer.GetCurrent();
        if (start < microseconds)
        {
            while ((long)HighResTimer.GetCurrent() < microseconds)
            {
            }

            IdleMicroseconds += microseconds - start;
        }
    }

    public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);

    public int CollectGarbage() => (int)nanoFramework.Runtime.Native.GC.Run(compactHeap: false);

    // Debug.WriteLine would be compiled out of the Release build, which is the only one fast enough.
    public void Log(string message) => Console.WriteLine(message);
}
