using NanoHolter.Monitor.Sampling;
using NanoHolter.Protocol;

namespace NanoHolter.Monitor;

/// <summary>
/// Gives up the waveform and the waves, one after the other, when the loop falls behind, and takes them back when there is room.
/// </summary>
internal sealed class LoadShedder
{
    /// <summary>2 s at 250 SPS. A burst of beats fills the sample queue too, but for less long.</summary>
    public const int BehindSteps = 32;

    private const int BehindEntries = 16;

    // The rest of the queue must hold the burst of work when several doubtful beats are decided at once.
    private const int FarBehindEntries = 3 * Sampler.MostQueued / 8;
    private const int FarBehindWeight = 8;

    // A single stall can make one second look busy, but not two.
    private const int BusyLoadPermille = 970;
    private const int BusySeconds = 2;

    // Work is taken back only when there is room to spare, or it would soon be shed again.
    private const int CalmLoadPermille = 800;
    private const int CalmSeconds = 10;

    private const DeviceActivity Both = DeviceActivity.SheddingWaveform | DeviceActivity.SheddingWaves;

    /// <summary>Which of the two goes first, and comes back last.</summary>
    public DeviceActivity First = DeviceActivity.SheddingWaveform;

    private int _behindSteps;
    private int _previousEntries;
    private int _busySeconds;
    private int _calmSeconds;
    private long _measuredAt;
    private long _idleAtMeasurement;

    /// <summary>What is given up now.</summary>
    public DeviceActivity Shed { get; private set; }

    /// <summary>Takes the samples still queued at the end of a step, and returns whether more has been shed.</summary>
    public bool NoteQueued(int entries)
    {
        if (entries < BehindEntries)
        {
            _behindSteps = 0;
            return false;
        }

        // Once something is shed, a queue that is shrinking is no reason to shed more.
        bool isRecovering = Shed != DeviceActivity.None && entries < _previousEntries;
        _previousEntries = entries;
        _behindSteps += isRecovering ? 0 : entries < FarBehindEntries ? 1 : FarBehindWeight;
        return _behindSteps >= BehindSteps && ShedMore();
    }

    /// <summary>The share of the time since the last call that was not spent waiting for a sample, in thousandths.</summary>
    public int MeasureLoad(IPlatform platform)
    {
        long elapsed = platform.Microseconds - _measuredAt;
        long idle = platform.IdleMicroseconds - _idleAtMeasurement;
        _measuredAt += elapsed;
        _idleAtMeasurement += idle;
        return elapsed > idle ? (int)(1000 * (elapsed - idle) / elapsed) : 0;
    }

    /// <summary>Takes the load of the last second.</summary>
    public void NoteLoad(int permille)
    {
        _busySeconds = permille >= BusyLoadPermille ? _busySeconds + 1 : 0;
        if (First == DeviceActivity.SheddingWaves && Shed != DeviceActivity.None)
        {
            // A hole in a recorded waveform is there for good. So only the queue can shed it, and any idle time brings it back.
            Shed = _busySeconds == 0 ? First : Shed;
            _busySeconds = 0;
        }

        _calmSeconds = permille < CalmLoadPermille ? _calmSeconds + 1 : 0;
        if (_busySeconds == BusySeconds)
        {
            ShedMore();
        }
        else if (_calmSeconds == CalmSeconds)
        {
            _calmSeconds = 0;
            Shed = Shed == Both ? First : DeviceActivity.None;
        }
    }

    private bool ShedMore()
    {
        DeviceActivity before = Shed;
        Shed = before == DeviceActivity.None ? First : Both;
        _behindSteps = _busySeconds = _calmSeconds = 0;
        return Shed != before;
    }
}
