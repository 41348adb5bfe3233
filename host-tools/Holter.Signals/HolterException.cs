namespace Holter.Signals;

/// <summary>A failure that the user can mend. Its message is one line that names the cause and the remedy.</summary>
internal sealed class HolterException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Runs work on a file, and puts the file's name before the message of its failure.</summary>
    public static T About<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (HolterException failure)
        {
            throw failure.About(path);
        }
    }

    public HolterException About(string path) =>
        Message.StartsWith($"{path}: ", StringComparison.Ordinal) ? this : new($"{path}: {Message}", this);
}
