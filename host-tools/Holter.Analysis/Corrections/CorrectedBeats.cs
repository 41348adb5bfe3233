using Holter.Formats.Corrections;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Analysis.Corrections;

/// <summary>The beats of a recording once a reviewer has relabelled, added and deleted some.</summary>
internal sealed class CorrectedBeats
{
    // A new model may mark another peak of the same QRS complex. Two beats are never this close.
    private const double SameBeatSeconds = 0.1;

    private readonly List<Entry> _entries;

    /// <param name="unreadable">The reviewer's unreadable time, in which no beat is good.</param>
    /// <param name="lost">All time in which a beat could have been missed. No new interval across it is good.</param>
    public CorrectedBeats(IEnumerable<BeatRow> found, IEnumerable<Correction> corrections, Stretches unreadable, Stretches lost)
    {
        _entries = [.. found.Select(row => new Entry(row.TimeSeconds, row) { Row = row })];
        foreach (Correction correction in corrections)
        {
            if (correction is BeatsAt beats)
            {
                Array.ForEach(beats.TimesS, seconds => Label(seconds, beats.Label));
            }
            else if (correction is NoBeatsAt none)
            {
                Array.ForEach(none.TimesS, seconds => Nearest(seconds)?.Row = null);
            }
        }

        foreach (Entry entry in _entries.Where(entry => entry.Row is { IsGood: true } && unreadable.Contains(entry.Seconds)))
        {
            entry.Row = entry.Row! with { IsGood = false };
        }

        MendIntervals(unreadable, lost);
    }

    /// <summary>Each beat as found and as corrected. An added beat lacks the first, and a deleted one the second.</summary>
    public IEnumerable<(BeatRow? Found, BeatRow? Row)> Pairs => _entries.Select(entry => (entry.Found, entry.Row));

    /// <summary>The time from the beat before each changed beat to the beat after it.</summary>
    public Stretches Changed => new(_entries.Index().Where(each => each.Item.Row != each.Item.Found).Select(each => new Stretch(
        _entries[Math.Max(each.Index - 1, 0)].Seconds, _entries[Math.Min(each.Index + 1, _entries.Count - 1)].Seconds)));

    // A reviewer who names a beat also vouches for it.
    private void Label(double seconds, BeatLabel label)
    {
        Entry? entry = Nearest(seconds);
        if (entry is null)
        {
            _entries.Insert(FirstFrom(seconds), entry = new Entry(seconds, found: null));
        }

        entry.Row = (entry.Row ?? new BeatRow(entry.Seconds)) with { Label = label, IsGood = true };
    }

    private Entry? Nearest(double seconds) => _entries.Skip(FirstFrom(seconds - SameBeatSeconds))
        .TakeWhile(entry => entry.Seconds <= seconds + SameBeatSeconds)
        .Where(entry => entry.Row is not null)
        .MinBy(entry => Math.Abs(entry.Seconds - seconds));

    private int FirstFrom(double seconds) => _entries.FirstFrom(entry => entry.Seconds, seconds);

    // An interval keeps the firmware's judgement unless one of its two ends is new or has changed its quality.
    private void MendIntervals(Stretches unreadable, Stretches lost)
    {
        Entry? last = null;
        bool followsDeleted = false;
        foreach (Entry entry in _entries)
        {
            if (entry.Row is not { } row)
            {
                followsDeleted |= entry.Found is not null;
                continue;
            }

            var interval = new Stretch(last?.Seconds ?? entry.Seconds, entry.Seconds);
            if (followsDeleted || entry.HasNewQuality || last?.HasNewQuality == true || unreadable.Overlaps(interval))
            {
                bool isWhole = last is not null && !lost.Overlaps(interval);
                entry.Row = row with
                {
                    RrMs = isWhole ? Math.Round(1000 * interval.Seconds, 4) : null,
                    HasGoodInterval = isWhole && row.IsGood == true && last!.Row!.IsGood == true,
                };
            }

            (last, followsDeleted) = (entry, false);
        }
    }

    private sealed class Entry(double seconds, BeatRow? found)
    {
        public double Seconds => seconds;

        public BeatRow? Found => found;

        public BeatRow? Row { get; set; }

        public bool HasNewQuality => Row?.IsGood != found?.IsGood;
    }
}
