using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Links;

/// <summary>Carries out the commands that concern the whole device. It is called from <see cref="LinkHub.Poll"/>.</summary>
internal interface ICommandHandler
{
    CommandResult Start();

    CommandResult Stop();

    CommandResult SetRate(int samplesPerSecond);

    CommandResult SelfTest();
}
