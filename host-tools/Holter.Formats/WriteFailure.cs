using Holter.Signals;

namespace Holter.Formats;

/// <summary>A write that the system refused: the disk is full, or the file has reached a limit on its size.</summary>
internal static class WriteFailure
{
    public static bool Is(Exception failure) => failure is IOException || IsSizeLimit(failure);

    /// <summary>.NET reports the error EFBIG as if a length that it was given were out of range.</summary>
    public static bool IsSizeLimit(Exception failure) =>
        failure is ArgumentOutOfRangeException { TargetSite.DeclaringType: { } thrower }
        && (thrower.Namespace == "System.IO" || thrower.FullName is "Interop" or "System.ConsolePal");

    public static HolterException Of(string what, Exception failure) => new(
        $"cannot write {what}: {Cause(failure)}. Make room, or write elsewhere.", failure);

    public static string Cause(Exception failure) =>
        IsSizeLimit(failure) ? "the file has reached a limit on its size" : failure.Message.Split(" : ")[0].TrimEnd('.');
}
