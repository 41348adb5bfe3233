using Spectre.Console;

namespace Holter.Cli.Demo;

/// <summary>A stretch of ECG drawn in Braille characters, of 2 by 4 dots each, with a line of notes above and below.</summary>
internal sealed class TraceStrip
{
    private const char BlankBraille = '\u2800';

    // The bit of each dot, by column and row.
    private static readonly int[][] DotBits = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

    private readonly double _fromSeconds;
    private readonly double _secondsPerColumn;
    private readonly char[][] _lines;
    private readonly Color[] _colors;

    public TraceStrip(double[] samples, double rateHz, double fromSeconds, double toSeconds, int columns, int rows)
    {
        _fromSeconds = fromSeconds;
        _secondsPerColumn = (toSeconds - fromSeconds) / columns;
        _lines = [.. Enumerable.Range(0, rows + 2).Select(_ => new string(' ', columns).ToCharArray())];
        _colors = [.. Enumerable.Repeat(Color.Default, columns)];

        // Each column of dots spans all that the signal does in its time, so that no peak falls between two.
        const int StepsPerDot = 8;
        double[] fine = [.. Enumerable.Range(0, (2 * columns * StepsPerDot) + 1)
            .Select(step => Interpolate(samples, (fromSeconds + (step * _secondsPerColumn / 2 / StepsPerDot)) * rateHz))];
        double top = fine.Max();
        double dotsPerMv = ((4 * rows) - 1) / (top - fine.Min());
        for (int x = 0; x < 2 * columns; x++)
        {
            double[] span = fine[(x * StepsPerDot)..(((x + 1) * StepsPerDot) + 1)];
            for (int y = (int)Math.Round((top - span.Max()) * dotsPerMv); y <= Math.Round((top - span.Min()) * dotsPerMv); y++)
            {
                ref char cell = ref _lines[1 + (y / 4)][x / 2];
                cell = (char)((cell == ' ' ? BlankBraille : cell) | DotBits[x % 2][y % 4]);
            }
        }
    }

    public void NoteAbove(double? seconds, char note) => Put(_lines[0], seconds, note);

    public void NoteBelow(double? seconds, char note) => Put(_lines[^1], seconds, note);

    public void Tint(double? fromSeconds, double? toSeconds, Color color)
    {
        foreach (int column in Columns(fromSeconds, toSeconds))
        {
            _colors[column] = color;
        }
    }

    /// <summary>Draws a named bracket under the trace.</summary>
    public void Bracket(double? fromSeconds, double? toSeconds, string name)
    {
        if (Columns(fromSeconds, toSeconds) is [int first, _, ..] columns)
        {
            int inside = columns.Length - 2;
            string text = name.Length > inside ? "" : name;
            $"└{text.PadLeft((inside + text.Length) / 2, '─').PadRight(inside, '─')}┘".CopyTo(_lines[^1].AsSpan(first));
        }
    }

    public void Draw(IAnsiConsole console)
    {
        foreach (char[] line in _lines)
        {
            int length = line.AsSpan().TrimEnd(' ').Length;
            for (int start = 0, end; start < length; start = end)
            {
                end = start + _colors[start..length].TakeWhile(color => color == _colors[start]).Count();
                console.Write(new string(line, start, end - start), new Style(_colors[start]));
            }

            console.WriteLine();
        }
    }

    private static double Interpolate(double[] samples, double position)
    {
        int before = Math.Clamp((int)position, 0, samples.Length - 2);
        return double.Lerp(samples[before], samples[before + 1], Math.Clamp(position - before, 0, 1));
    }

    private int ColumnAt(double seconds) => (int)Math.Floor((seconds - _fromSeconds) / _secondsPerColumn);

    private int[] Columns(double? fromSeconds, double? toSeconds) => (fromSeconds, toSeconds) is (double from, double to)
        ? [.. Enumerable.Range(0, _colors.Length).Where(column => column >= ColumnAt(from) && column <= ColumnAt(to))]
        : [];

    private void Put(char[] line, double? seconds, char note)
    {
        if (Columns(seconds, seconds) is [int column])
        {
            line[column] = note;
        }
    }
}
