namespace Holter.Recordings;

/// <summary>A failure that the user can mend. Its message is one line that names the cause and the remedy.</summary>
internal sealed class HolterException(string message, Exception? cause = null) : Exception(message, cause);
