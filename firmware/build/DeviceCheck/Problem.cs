namespace DeviceCheck;

internal sealed record Problem(string Code, string Where, string What);
