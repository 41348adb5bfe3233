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

    public CommandResult Start()
    {
        WantsSampling = true;
        return Accept();
    }

    public CommandResult Stop()
    {
        WantsSampling = false;
        return Accept();
    }

    public CommandResult SetRate(int samplesPerSecond)
    {
        if (samplesPerSecond is not (250 or 500))
        {
            return CommandResult.BadArgument;
        }

        Rate = samplesPerSecond == 250 ? DataRate.Sps250 : DataRate.Sps500;
        return Accept();
    }

    public CommandResult SelfTest()
    {
        WantsSelfTest = true;
        return Accept();
    }

    private CommandResult Accept()
    {
        AreNew = true;
        return CommandResult.Accepted;
    }
}
