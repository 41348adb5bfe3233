using NanoHolter.Ads1292;
using NanoHolter.Monitor.Links;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor;

/// <summary>What clients have asked for. The loop acts on it between steps, outside any call to a link.</summary>
internal sealed class Requests : ICommandHandler
{
    public bool AreNew;
    public bool WantsSampling = true;
    public bool WantsSelfTest;
    public DataRate Rate;
    public bool AreClosed;
    public bool Refuses500Sps;

    public CommandResult Start() => Accept(true, WantsSelfTest, Rate);

    public CommandResult Stop() => Accept(false, WantsSelfTest, Rate);

    public CommandResult SelfTest() => Accept(WantsSampling, true, Rate);

    public CommandResult SetRate(int samplesPerSecond) => samplesPerSecond switch
    {
        250 => Accept(WantsSampling, WantsSelfTest, DataRate.Sps250),
        500 => Refuses500Sps ? CommandResult.Refused : Accept(WantsSampling, WantsSelfTest, DataRate.Sps500),
        _ => CommandResult.BadArgument,
    };

    /// <summary>Asks for a stop, and refuses whatever comes after it.</summary>
    public void Close()
    {
        Accept(false, false, Rate);
        AreClosed = true;
    }

    private CommandResult Accept(bool wantsSampling, bool wantsSelfTest, DataRate rate)
    {
        if (AreClosed)
        {
            return CommandResult.Refused;
        }

        WantsSampling = wantsSampling;
        WantsSelfTest = wantsSelfTest;
        Rate = rate;
        AreNew = true;
        return CommandResult.Accepted;
    }
}
