using System.Runtime.InteropServices;
using Holter.Cli;

// SIGXFSZ would kill the process at a limit on file size. Once it is handled, the write fails and can be explained.
const PosixSignal FileSizeExceeded = (PosixSignal)25;
PosixSignalRegistration? sizeLimit =
    OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileSizeExceeded, signal => signal.Cancel = true);

int exitCode = await HolterApp.RunAsync(args, Console.Out, Console.Error);

// The signal is handled on another thread, perhaps only after the command has ended, so the handler is never removed.
GC.KeepAlive(sizeLimit);
return exitCode;
