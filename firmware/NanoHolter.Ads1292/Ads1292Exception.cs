using System;

namespace NanoHolter.Ads1292;

/// <summary>The chip does not answer as it should. The message names the likely cause.</summary>
public sealed class Ads1292Exception : Exception
{
    internal Ads1292Exception(Ads1292Error error, int detail, string message)
        : base(message)
    {
        Error = error;
        Detail = detail;
    }

    /// <summary>What went wrong.</summary>
    public Ads1292Error Error { get; }

    /// <summary>The number that <see cref="Ads1292Error"/> describes.</summary>
    public int Detail { get; }
}
