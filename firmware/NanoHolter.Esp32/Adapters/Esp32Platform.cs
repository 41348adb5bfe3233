using System;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using NanoHolter.Monitor;

namespace NanoHolter.Esp32;

internal sealed class Esp32Platform : IPlatform
{
    private const int TimedPasses = 1000;

    // The IL instructions in one pass of TimeInstruction's loop, in a Release build.
    private const int InstructionsPerPass = 18;

    private int _timedSum;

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

    /// <summary>The nanoseconds that an IL instruction takes, over a mix of field, array and arithmetic ones.</summary>
    public int TimeInstruction()
    {
        int[] pair = new int[2];
        long start = Microseconds;
        for (int left = TimedPasses; left != 0; left--)
        {
            _timedSum = (_timedSum * 3) + pair[left & 1];
        }

        return (int)((Microseconds - start) * 1000 / (TimedPasses * InstructionsPerPass));
    }
}
