using Holter.Signals;

namespace Holter.Formats.Text;

/// <summary>Reads lines with any line end, in bounded memory.</summary>
/// <param name="valueSeparator">Also ends a line, so that a signal written on one line reads as a column.</param>
internal sealed class LineReader(InputFile file, char? valueSeparator = null, int longestLine = LineReader.LongestLine)
    : IDisposable
{
    public const int LongestLine = 65_536;

    private readonly StreamReader _text = TextEncoding.Open(file);
    private readonly char[] _buffer = new char[2 * longestLine];
    private int _start;
    private int _end;
    private char _lastBreak = '\n';

    /// <summary>Where in the file the last line stood, from 1.</summary>
    public long LineNumber { get; private set; }

    /// <summary>The line is valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        if (_end - _start <= longestLine && (_end == 0 || _end == _buffer.Length))
        {
            _buffer.AsSpan(_start.._end).CopyTo(_buffer);
            _end -= _start;
            _start = 0;
            _end += _text.ReadBlock(_buffer.AsSpan(_end));
        }

        line = _buffer.AsSpan(_start.._end);
        if (_lastBreak == '\r' && line is ['\n', ..])
        {
            line = line[1..];
            _start++;
        }

        if (line.IsEmpty)
        {
            return false;
        }

        LineNumber += _lastBreak == valueSeparator ? 0 : 1;
        int length = line.IndexOfAny('\r', '\n', valueSeparator ?? '\n');
        _lastBreak = length < 0 ? '\n' : line[length];
        _start = length < 0 ? _end : _start + length + 1;
        line = length < 0 ? line : line[..length];
        return line.Length < longestLine
            ? true
            : throw new HolterException(
                $"line {LineNumber} is over the limit of {longestLine} characters. Save one sample a line.");
    }

    public void Dispose() => _text.Dispose();
}
