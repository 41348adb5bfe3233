namespace NanoHolter.Analysis.Detection;

/// <summary>
/// Places in the signal that spoil the interval they fall in. Beats are decided late, so a blemish may be known before
/// the beat that precedes it is. Only the first and the last are kept, and all between them count as spoilt.
/// </summary>
internal sealed class Blemishes
{
    private const long None = long.MaxValue;

    private long _first = None;
    private long _last;

    public void Add(long index)
    {
        _last = _first == None || index > _last ? index : _last;
        _first = index < _first ? index : _first;
    }

    /// <summary>Whether any lies before a beat. Those are then forgotten.</summary>
    public bool TakeUpTo(long beatIndex)
    {
        if (_first > beatIndex)
        {
            return false;
        }

        _first = _last > beatIndex ? beatIndex + 1 : None;
        return true;
    }
}
