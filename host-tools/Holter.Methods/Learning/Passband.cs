namespace Holter.Methods;

/// <summary>The filters and scaling that the PTC and cross-frequency papers share.</summary>
internal sealed record Passband(double HighPassHz, double LowPassHz)
{
    private const double BlockSeconds = 10;

    public static Passband Default { get; } = new(0.1, 40);

    public static Signal Standardise(Signal signal) => signal.Standardised(BlockSeconds);

    public Signal Filter(Signal signal) => signal.LowPass(LowPassHz).HighPass(HighPassHz);

    public Signal Apply(Signal signal) => Standardise(Filter(signal));
}
