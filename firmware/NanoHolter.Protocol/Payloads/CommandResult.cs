namespace NanoHolter.Protocol;

/// <summary>What became of a command.</summary>
public enum CommandResult
{
    /// <summary>It is done or under way. Status frames show the outcome.</summary>
    Accepted = 0,

    /// <summary>This firmware has no such command.</summary>
    UnknownCommand = 1,

    /// <summary>The argument is missing or out of range.</summary>
    BadArgument = 2,

    /// <summary>The device cannot do it now.</summary>
    Refused = 3,
}
