using System.CommandLine;
using Holter.Analysis;
using Holter.Signals;

namespace Holter.Cli.Workflow;

/// <summary>Gives a command the flags that say what is slow, what is fast, and what is a pause.</summary>
internal sealed class LimitFlags
{
    private const double ShortestPauseSeconds = 1, LongestPauseSeconds = 60;

    private readonly Option<int> _slow = Rate("--bradycardia", "below", RhythmLimits.Default.BradycardiaBpm);
    private readonly Option<int> _fast = Rate("--tachycardia", "above", RhythmLimits.Default.TachycardiaBpm);
    private readonly Option<double?> _pause = new("--pause")
    {
        HelpName = "seconds",
        Description = $"The shortest pause. The default is the device's, or {RhythmLimits.Default.PauseMs / 1000.0}.",
        CustomParser = PositiveNumber.Parse,
    };

    public LimitFlags(Command command) => Array.ForEach<Option>([_slow, _fast, _pause], command.Add);

    /// <summary>The input as judged by the limits that are given, and by its own for the rest.</summary>
    public AnalysedInput Apply(ParseResult parse, AnalysedInput input)
    {
        (int slow, int fast, double? pause) = (parse.GetValue(_slow), parse.GetValue(_fast), parse.GetValue(_pause));
        if (pause is < ShortestPauseSeconds or > LongestPauseSeconds)
        {
            throw new HolterException($"--pause takes {ShortestPauseSeconds} to {LongestPauseSeconds} seconds, not {pause}.");
        }

        RhythmLimits Change(RhythmLimits own)
        {
            RhythmLimits limits = own with
            {
                BradycardiaBpm = slow > 0 ? slow : own.BradycardiaBpm,
                TachycardiaBpm = fast > 0 ? fast : own.TachycardiaBpm,
                PauseMs = pause is { } seconds ? (int)Math.Round(1000 * seconds) : own.PauseMs,
            };
            return limits.BradycardiaBpm < limits.TachycardiaBpm ? limits : throw new HolterException(
                $"--bradycardia ({limits.BradycardiaBpm}) must lie below --tachycardia ({limits.TachycardiaBpm}).");
        }

        return (slow, fast, pause) is (0, 0, null) ? input : input with { Events = OtherLimits.Apply(input.Events, Change) };
    }

    private static Option<int> Rate(string name, string side, int usualBpm) => new Option<int>(name)
    {
        HelpName = "bpm",
        Description = $"A heart rate {side} this is {name[2..]}. The default is the device's, or {usualBpm}.",
    }.Within(20, 300);
}
