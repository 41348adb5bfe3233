using Holter.Analysis;
using Holter.Analysis.Corrections;
using Holter.Formats.Corrections;
using Holter.Signals;

namespace Holter.Review;

/// <summary>A recording under review: what the analysis found, the corrections so far, and their result.</summary>
internal sealed class ReviewedRecording : IDisposable
{
    private readonly Lock _changing = new();
    private readonly List<StreamEvent> _found;
    private readonly CorrectionFile? _corrections;
    private readonly Lazy<IReadOnlyList<ShapeGroup>> _groups;
    private Findings? _current;

    private ReviewedRecording(AnalysedInput input, List<StreamEvent> found, SignalStore? signal, CorrectionFile? corrections)
    {
        (Info, Warnings, _found, Signal, _corrections) = (input.Info, input.Warnings, found, signal, corrections);
        _groups = new(() => signal is null ? [] : ShapeGroups.Of(found.OfType<BeatEvent>().Select(beat => beat.Row), signal));
        _current = Corrected();
    }

    public RecordingInfo Info { get; }

    public IEnumerable<string> Warnings { get; }

    /// <summary>Null for a capture without a waveform.</summary>
    public SignalStore? Signal { get; }

    public Findings Current
    {
        get
        {
            lock (_changing)
            {
                return _current ??= Corrected();
            }
        }
    }

    /// <summary>Worked out when first asked for, because the first picture does not need them.</summary>
    public IReadOnlyList<ShapeGroup> Groups => _groups.Value;

    /// <param name="corrections">Null for a review that only looks.</param>
    public static async Task<ReviewedRecording> OpenAsync(
        AnalysedInput input, CorrectionFile? corrections, CancellationToken stop)
    {
        SignalStore? Store()
        {
            using IRecording? recording = input.HasWaveform ? input.OpenWaveform() : null;
            return recording is null ? null : new SignalStore(recording, stop);
        }

        bool IsKept(StreamEvent next)
        {
            stop.ThrowIfCancellationRequested();
            return next is not SamplesEvent;
        }

        Task<SignalStore?> storing = Task.Run(Store, stop);
        Task<List<StreamEvent>> analysing = Task.Run(() => input.Events.Where(IsKept).ToList(), stop);
        await Task.WhenAll(analysing, storing);
        return new ReviewedRecording(input, await analysing, await storing, corrections);
    }

    public void Change(Action<CorrectionFile> change)
    {
        lock (_changing)
        {
            change(_corrections ?? throw new HolterException("This review has no file for corrections, so it can only look."));

            // The findings of a day are tens of megabytes, so the old ones go before the new ones are made.
            _current = null;
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    public void Dispose() => Signal?.Dispose();

    private Findings Corrected() => new(
        _corrections is { Steps: [_, ..] steps } ? CorrectedStream.Of(_found, steps) : _found,
        _corrections?.Path, _corrections?.Steps.Length ?? 0, _corrections?.Undone.Length ?? 0);
}

/// <summary>The events after a certain number of steps. It never changes, so any thread may read it.</summary>
internal sealed record Findings(IReadOnlyList<StreamEvent> Events, string? CorrectionsPath, int StepCount, int UndoneCount)
{
    /// <summary>Without their waves, since joining the two would copy every beat.</summary>
    public IReadOnlyList<BeatRow> Beats { get; } = [.. Events.OfType<BeatEvent>().Select(beat => beat.Row)];

    public IReadOnlyList<WavesEvent> Waves { get; } = [.. Events.OfType<WavesEvent>()];

    public IReadOnlyList<EpisodeEvent> Episodes { get; } = Events.Episodes();
}
