namespace NanoHolter.Analysis.Waves;

/// <summary>
/// Judges whether the end of the T wave, and so QT, can be measured. It cannot where the wave is too flat, where its end jumps
/// about from beat to beat, or where the signal runs on past that end and never comes to rest.
/// </summary>
internal sealed class TOffsetCheck
{
    // Beyond each of these limits, the error of the offset on the training records is about 50 ms or more.
    private const int LeastHeightPermille = 35;
    private const int MostJumpMs = 35;
    private const int MostRunOnPercent = 50;

    // Until there are enough beats to judge by, only a wave that is hardly there loses its end.
    private const int LeastEarlyHeightPermille = 15;

    private const int Memory = 6;
    private const int LongestJumpMs = 100;
    private const int RunOnSteps = 3;

    private int _beats;
    private int _lastOffsetMs;
    private int _meanProminence;
    private int _meanJumpMs;
    private int _meanRunOnPercent;

    public void Forget() => _beats = 0;

    /// <summary>Takes a T wave that has just been found and bounded in a window.</summary>
    public void Add(Outline found, int prominence, int stepMs)
    {
        int offsetMs = found.PeakMs + found.FallMs;
        int jumpMs = _beats == 0 ? 0 : IntMath.Min(IntMath.Abs(offsetMs - _lastOffsetMs), LongestJumpMs);
        int end = IntMath.Min(found.Peak + ((found.FallMs + (stepMs / 2)) / stepMs), found.Last);
        int runOn = found.Sign * (found.Levels[end] - found.Levels[end + RunOnSteps]);
        int runOnPercent = IntMath.Min(IntMath.Max(100 * ProminentPeaks.PerLevel * runOn / prominence, -200), 200);

        _lastOffsetMs = offsetMs;
        _beats = IntMath.Min(_beats + 1, TrackedWave.SettlingBeats);
        int memory = IntMath.Min(_beats, Memory);
        _meanProminence += (prominence - _meanProminence) / memory;
        _meanJumpMs += (jumpMs - _meanJumpMs) / memory;
        _meanRunOnPercent += (runOnPercent - _meanRunOnPercent) / memory;
    }

    public bool IsMeasurable(int qrsMicrovolts)
    {
        int heightPermille = 1000 * (_meanProminence / (ProminentPeaks.PerLevel * WaveWindow.SamplesPerLevel)) / qrsMicrovolts;
        return _beats < TrackedWave.SettlingBeats
            ? heightPermille >= LeastEarlyHeightPermille
            : heightPermille >= LeastHeightPermille && _meanJumpMs <= MostJumpMs && _meanRunOnPercent <= MostRunOnPercent;
    }
}
