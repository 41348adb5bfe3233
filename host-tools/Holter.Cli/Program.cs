using System.Runtime.InteropServices;
using Holter.Cli;

// SIGXFSZ would kill the process at a limit on file size. Once it is handled, the write fails and can be explained.
const PosixSignal FileSizeExceeded = (PosixSignal)25;
using PosixSignalRegistration? sizeLimit =
    OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileSizeExceeded, signal => signal.Cancel = true);

return await HolterApp.RunAsync(args, Console.Out, Console.Error);
