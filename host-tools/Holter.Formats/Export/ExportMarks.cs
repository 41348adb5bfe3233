using Holter.Formats.Wfdb;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Formats.Export;

/// <summary>The beats and episodes of an export, with their times counted in samples from the first.</summary>
internal sealed class ExportMarks
{
    // WFDB has one rhythm at a time. Where episodes overlap, the first of these is written.
    private static readonly (EpisodeKind Kind, string Label)[] Rhythms =
    [
        (EpisodeKind.VentricularFibrillation, "(VF"), (EpisodeKind.VentricularTachycardia, "(VT"),
        (EpisodeKind.Idioventricular, "(IVR"), (EpisodeKind.Pause, "(PAUSE"), (EpisodeKind.Unreadable, "(NOISE"),
        (EpisodeKind.AtrialFibrillation, "(AFIB"), (EpisodeKind.SupraventricularTachycardia, "(SVTA"),
        (EpisodeKind.Bigeminy, "(B"), (EpisodeKind.Trigeminy, "(T"),
        (EpisodeKind.Bradycardia, "(BRADY"), (EpisodeKind.Tachycardia, "(TACHY"),
    ];

    private readonly List<WfdbAnnotation> _beats = [];
    private readonly (long First, long End, EpisodeKind Kind)[] _episodes;
    private readonly long _endSample = long.MaxValue;

    public ExportMarks(RecordingInfo info, IEnumerable<StreamEvent> events)
    {
        long SampleAt(double seconds) =>
            Math.Max(0, (long)Math.Round((seconds - info.StartSeconds) * info.RateHz, MidpointRounding.AwayFromZero));

        var log = new EpisodeLog();
        foreach (StreamEvent next in events)
        {
            log.Add(next);
            _endSample = next is EndEvent ? SampleAt(next.Seconds) : _endSample;
            if (next is BeatEvent beat)
            {
                _beats.Add(new WfdbAnnotation(SampleAt(beat.Seconds), BeatTable.Symbol(beat.Row.Label ?? BeatLabel.Normal)));
            }
        }

        _episodes = [.. log.Finish().Select(each => (SampleAt(each.Seconds), SampleAt(each.EndSeconds), each.Kind))];
    }

    /// <summary>For EDF+, where an annotation may have a duration and episodes may overlap.</summary>
    public IEnumerable<(long Sample, string Text, long? SampleCount)> Notes() =>
    [
        .. _beats.Select(beat => (beat.Sample, $"{beat.Symbol}", (long?)null)),
        .. _episodes.Select(each =>
            (each.First, EpisodeWords.Symbol(each.Kind), each.End > each.First ? each.End - each.First : (long?)null)),
    ];

    /// <summary>In time order: beats, changes of rhythm, brackets around fibrillation, and markers.</summary>
    public IEnumerable<WfdbAnnotation> Annotations()
    {
        IEnumerable<WfdbAnnotation> others = _episodes.SelectMany<(long First, long End, EpisodeKind Kind), WfdbAnnotation>(
            each => each.Kind switch
            {
                EpisodeKind.VentricularFibrillation => [new(each.First, '['), new(each.End, ']')],
                EpisodeKind.Marker => [new(each.First, '"') { Aux = EpisodeWords.Symbol(each.Kind) }],
                _ => [],
            });
        return RhythmChanges().Concat(others).Concat(_beats).OrderBy(mark => mark.Sample);
    }

    private IEnumerable<WfdbAnnotation> RhythmChanges()
    {
        const string NoEpisode = "(N";

        // A rhythm lasts through the sample of its last beat.
        var edges = _episodes.Where(each => Rhythms.Any(rhythm => rhythm.Kind == each.Kind))
            .SelectMany(each => new[] { (Sample: each.First, each.Kind, Step: 1), (Sample: each.End + 1, each.Kind, Step: -1) });
        Dictionary<EpisodeKind, int> going = Rhythms.ToDictionary(rhythm => rhythm.Kind, _ => 0);
        string label = NoEpisode;
        foreach (var moment in edges.Where(edge => edge.Sample < _endSample).GroupBy(edge => edge.Sample).OrderBy(at => at.Key))
        {
            foreach ((_, EpisodeKind kind, int step) in moment)
            {
                going[kind] += step;
            }

            string next = Rhythms.FirstOrDefault(rhythm => going[rhythm.Kind] > 0).Label ?? NoEpisode;
            if (next != label)
            {
                yield return new WfdbAnnotation(moment.Key, '+') { Aux = label = next };
            }
        }
    }
}
