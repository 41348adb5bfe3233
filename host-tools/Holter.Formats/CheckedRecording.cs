using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Formats;

/// <summary>Passes a file's samples on. It warns of a rate or a scale that no ECG has, and names the file in failures.</summary>
internal sealed class CheckedRecording : IRecording
{
    private const double SmallestSwingMv = 0.03;
    private const double LargestSwingMv = 50;

    private readonly IRecording _source;
    private readonly InputFile _file;
    private readonly string _path;
    private readonly Action<string> _warn;
    private Amplitude? _amplitude = new();

    public CheckedRecording(IRecording source, InputFile file, string path, ClockTime? startTime, Action<string> warn)
    {
        (_source, _file, _path, _warn) = (source, file, path, warn);
        Info = source.Info with { StartTime = startTime ?? source.Info.StartTime };
        if (FirmwareRate.CanFit(Info.RateHz) && !FirmwareRate.Accepts(Info.RateHz))
        {
            warn($"{Info.RateHz:G6} Hz is an unusual rate, outside the firmware's 125 to 2048 Hz. Check {Setting.Rate}.");
        }
    }

    public RecordingInfo Info { get; }

    public int Read(Span<double> millivolts)
    {
        int count;
        try
        {
            count = _source.Read(millivolts);
        }
        catch (HolterException failure)
        {
            throw failure.About(_path);
        }

        if (_amplitude is { } amplitude)
        {
            foreach (double sample in millivolts[..count])
            {
                amplitude.Add(sample);
            }

            if (count == 0 || amplitude.IsSettled)
            {
                CheckScale(amplitude);
                _amplitude = null;
            }
        }

        return count;
    }

    public void Dispose()
    {
        _source.Dispose();
        _file.Dispose();
    }

    private void CheckScale(Amplitude amplitude)
    {
        if (amplitude.Swing is > 0 and < SmallestSwingMv or > LargestSwingMv)
        {
            _warn($"it swings by {amplitude.Swing:G3} mV, and an ECG by about 1 mV. Check {Setting.Units} and {Setting.Lead}.");
        }
        else if (Math.Abs(amplitude.Middle) * 1000 >= new AnalysisSettings().FullScaleMicrovolts)
        {
            _warn($"it lies at {amplitude.Middle:G3} mV, which the firmware takes for saturation. Check {Setting.Units}.");
        }
    }
}
