using NanoHolter.Analysis;

namespace Holter.Reports.Rhythm;

/// <summary>The firmware's signal states, and the absence of any sample.</summary>
internal enum Condition
{
    Good = SignalState.Good,
    Noisy = SignalState.Noisy,
    Flat = SignalState.Flat,
    Saturated = SignalState.Saturated,
    LeadOff = SignalState.LeadOff,
    Missing,
}

internal readonly record struct Stretch(double From, double To, Condition Condition)
{
    public double Seconds => To - From;
}

/// <summary>The condition of the signal at every moment of a recording.</summary>
internal sealed class SignalTimeline
{
    private readonly List<Stretch> _stretches = [];

    /// <param name="states">Each holds from its time to the next one's. Before the first, the signal counts as noisy.</param>
    /// <param name="gaps">Where samples are missing, in time order. A gap overrides the state, unless a lead was off.</param>
    public SignalTimeline(
        double start, double end, IReadOnlyList<(double From, SignalState State)> states, IReadOnlyList<Stretch> gaps)
    {
        Start = start;
        End = end;
        int nextState = 0;
        int gap = 0;
        var state = Condition.Noisy;
        for (double now = start; now < end;)
        {
            for (; nextState < states.Count && states[nextState].From <= now; nextState++)
            {
                state = (Condition)states[nextState].State;
            }

            while (gap < gaps.Count && gaps[gap].To <= now)
            {
                gap++;
            }

            bool inGap = gap < gaps.Count && gaps[gap].From <= now;
            double gapEdge = gap == gaps.Count ? end : inGap ? gaps[gap].To : gaps[gap].From;
            double until = Math.Min(Math.Min(gapEdge, end), nextState < states.Count ? states[nextState].From : end);
            Append(new Stretch(now, until, inGap && state != Condition.LeadOff ? gaps[gap].Condition : state));
            now = until;
        }
    }

    public double Start { get; }

    public double End { get; }

    public double Seconds => End - Start;

    /// <summary>They cover the recording in order, and neighbours differ.</summary>
    public IReadOnlyList<Stretch> Stretches => _stretches;

    /// <summary>The stretches that could not be analysed.</summary>
    public IEnumerable<Stretch> Gaps => _stretches.Where(stretch => stretch.Condition != Condition.Good);

    public double SecondsOf(Condition condition) => SecondsOf(condition, Start, End);

    public double SecondsOf(Condition condition, double from, double to) =>
        Between(from, to).Where(stretch => stretch.Condition == condition).Sum(stretch => stretch.Seconds);

    /// <summary>The stretches that a span touches, cut to it.</summary>
    public IEnumerable<Stretch> Between(double from, double to)
    {
        var byStart = Comparer<Stretch>.Create((a, b) => a.From.CompareTo(b.From));
        int found = _stretches.BinarySearch(new Stretch(from, from, default), byStart);
        for (int i = found >= 0 ? found : Math.Max(0, ~found - 1); i < _stretches.Count && _stretches[i].From < to; i++)
        {
            if (_stretches[i].To > from)
            {
                Stretch whole = _stretches[i];
                yield return whole with { From = Math.Max(from, whole.From), To = Math.Min(to, whole.To) };
            }
        }
    }

    private void Append(Stretch stretch)
    {
        if (_stretches is [.., var last] && last.Condition == stretch.Condition)
        {
            _stretches[^1] = last with { To = stretch.To };
        }
        else
        {
            _stretches.Add(stretch);
        }
    }
}
