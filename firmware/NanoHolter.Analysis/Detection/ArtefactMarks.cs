namespace NanoHolter.Analysis.Detection;

/// <summary>
/// The places of artefacts, each of which makes the RR interval around it invalid. Beats are decided late, so an artefact may be
/// marked before the beat that precedes it is known. To save memory only the first and the last mark are kept, and every
/// interval between those two counts as invalid.
/// </summary>
internal sealed class ArtefactMarks
{
    private const long None = long.MaxValue;

    private long _first = None;
    private long _last;

    public bool IsEmpty => _first == None;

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
