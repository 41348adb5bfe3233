using System.CommandLine;
using Holter.Analysis;
using Holter.Signals;

namespace Holter.Cli.Workflow;

/// <summary>Gives a command the flags that say what is slow, what is fast, and what is a pause.</summary>
internal sealed class LimitFlags(Command command)
{
    private readonly Option<int?> _slow = AddRate(command, "--bradycardia", "below", RhythmLimits.Default.BradycardiaBpm);
    private readonly Option<int?> _fast = AddRate(command, "--tachycardia", "above", RhythmLimits.Default.TachycardiaBpm);
    private readonly Option<double?> _pause = command.AddPositive(
        "--pause", "seconds", $"The shortest pause. The default is the device's, or {RhythmLimits.Default.PauseMs / 1000.0}.")
        .Within(1, 60);

    /// <summary>The input as judged by the limits that are given, and by its own for the rest.</summary>
    public AnalysedInput Apply(ParseResult parse, AnalysedInput input)
    {
        (int? slow, int? fast, double? pause) = (parse.GetValue(_slow), parse.GetValue(_fast), parse.GetValue(_pause));
        RhythmLimits Change(RhythmLimits own)
        {
            RhythmLimits limits = own with
            {
                BradycardiaBpm = slow ?? own.BradycardiaBpm,
                TachycardiaBpm = fast ?? own.TachycardiaBpm,
                PauseMs = pause is { } seconds ? (int)Math.Round(1000 * seconds) : own.PauseMs,
            };
            return limits.BradycardiaBpm < limits.TachycardiaBpm ? limits : throw new HolterException(
                $"--bradycardia ({limits.BradycardiaBpm}) must lie below --tachycardia ({limits.TachycardiaBpm}).");
        }

        return (slow ?? fast ?? pause) is null ? input : input with { Events = OtherLimits.Apply(input.Events, Change) };
    }

    private static Option<int?> AddRate(Command command, string name, string side, int usualBpm) => command.AddOption<int?>(
        name, "bpm", $"A heart rate {side} this is {name[2..]}. The default is the device's, or {usualBpm}.").Within(20, 300);
}
