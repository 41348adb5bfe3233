namespace NanoHolter.Monitor.Sampling;

/// <summary>Makes one steady state of a lead-off bit that flickers as an electrode works loose.</summary>
internal sealed class LeadOffDebounce
{
    // An electrode counts as off once its bit has stayed for this long, or has come this often in quick succession.
    private const int OffMs = 40;
    private const int OffBursts = 3;

    // It counts as on again once the bit has stayed away for this long, or for longer if it flickered.
    private const int OnMs = 250;
    private const int OnAfterFlickerMs = 1000;

    private readonly int _samplesPerSecond;
    private long _latestOff = int.MinValue;
    private long _burstStart;
    private int _bursts;

    public LeadOffDebounce(int samplesPerSecond) => _samplesPerSecond = samplesPerSecond;

    /// <summary>Notes a sample with the bit set, and returns whether the electrode now counts as off.</summary>
    public bool NoteOff(long sampleIndex)
    {
        if (sampleIndex > _latestOff + 1)
        {
            _bursts = Ms(sampleIndex - _latestOff) > OnAfterFlickerMs ? 1 : _bursts + 1;
            _burstStart = sampleIndex;
        }

        _latestOff = sampleIndex;
        return _bursts >= OffBursts || Ms(sampleIndex - _burstStart) >= OffMs;
    }

    public bool IsOnAgain(long sampleIndex) => Ms(sampleIndex - _latestOff) > (_bursts > 1 ? OnAfterFlickerMs : OnMs);

    private long Ms(long samples) => samples * 1000 / _samplesPerSecond;
}
