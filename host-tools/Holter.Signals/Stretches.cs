using System.Collections;

namespace Holter.Signals;

/// <summary>A part of a recording's time, as stretches in time order that neither overlap nor touch.</summary>
internal sealed class Stretches : IReadOnlyList<Stretch>
{
    private readonly List<Stretch> _stretches = [];

    /// <summary>Joins the stretches that overlap or touch, and drops the empty ones.</summary>
    public Stretches(params IEnumerable<Stretch> stretches)
    {
        foreach (Stretch next in stretches.Where(each => each.Seconds > 0).OrderBy(each => each.StartSeconds))
        {
            if (_stretches is [.., var last] && next.StartSeconds <= last.EndSeconds)
            {
                _stretches[^1] = last with { EndSeconds = Math.Max(last.EndSeconds, next.EndSeconds) };
            }
            else
            {
                _stretches.Add(next);
            }
        }
    }

    public int Count => _stretches.Count;

    public double Seconds => _stretches.Sum(stretch => stretch.Seconds);

    public Stretch this[int index] => _stretches[index];

    public bool Contains(double seconds) =>
        FirstEndingAfter(seconds) is var index && index < Count && this[index].Contains(seconds);

    public bool Overlaps(Stretch stretch) => PartsOf(stretch).Any();

    public double SecondsWithin(Stretch stretch) => PartsOf(stretch).Sum(part => part.Seconds);

    public Stretches Or(IEnumerable<Stretch> others) => new(this.Concat(others));

    public Stretches Within(params IEnumerable<Stretch> others) => new(others.SelectMany(PartsOf));

    public IEnumerator<Stretch> GetEnumerator() => _stretches.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerable<Stretch> PartsOf(Stretch stretch) => _stretches.Skip(FirstEndingAfter(stretch.StartSeconds))
        .TakeWhile(stretch.Overlaps)
        .Select(each => new Stretch(
            Math.Max(each.StartSeconds, stretch.StartSeconds), Math.Min(each.EndSeconds, stretch.EndSeconds)));

    private int FirstEndingAfter(double seconds) => this.FirstFrom(stretch => stretch.EndSeconds, Math.BitIncrement(seconds));
}
