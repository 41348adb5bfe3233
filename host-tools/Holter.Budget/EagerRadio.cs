using NanoHolter.Monitor.Links;

namespace Holter.Budget;

/// <summary>A radio that takes every notification, at the smallest MTU, which makes the most of them.</summary>
internal sealed class EagerRadio(Action notified) : IBleRadio
{
    public BleLink OpenLink(bool hasClient)
    {
        var link = new BleLink(this);
        if (hasClient)
        {
            link.OnSecurityChanged(isTrusted: true);
            link.OnHeartRateSubscription(isOn: true);
            link.OnStreamSubscription(isOn: true);
        }

        return link;
    }

    public bool NotifyHeartRate(byte[] bytes, int count) => NotifyStream(bytes, count);

    public bool NotifyStream(byte[] bytes, int count)
    {
        notified();
        return true;
    }

    public void ClosePairing()
    {
    }
}
