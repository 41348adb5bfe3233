using NanoHolter.Ads1292;

namespace NanoHolter.Monitor;

/// <summary>What the loop needs of the runtime.</summary>
public interface IPlatform : IClock
{
    /// <summary>The total time spent spinning in <see cref="IClock.WaitUntil"/>, from which the load is worked out.</summary>
    long IdleMicroseconds { get; }

    /// <summary>
    /// Lets other threads and events run, as <c>Thread.Sleep</c> does. It is 0 ms while the chip is being read.
    /// </summary>
    void Sleep(int milliseconds);

    /// <summary>Collects garbage without compacting, as <c>GC.Run(false)</c> does, and returns the free heap in bytes.</summary>
    int CollectGarbage();

    /// <summary>Shows why the chip cannot be used. It is never called while the chip is being read, so it may block.</summary>
    void Log(string message);
}
