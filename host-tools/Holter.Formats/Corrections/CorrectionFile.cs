using System.Text.Json;
using Holter.Signals;

namespace Holter.Formats.Corrections;

/// <summary>
/// A recording's corrections as steps that can be undone. Each change is on the disk before it takes effect, and replaces the
/// file in one move, so a kill leaves either the old file or the new.
/// </summary>
internal sealed class CorrectionFile
{
    public const string Suffix = ".corrections.json";

    private const string FormatName = "nanoholter-corrections";
    private const int Version = 1;

    private readonly Lazy<SignalIdentity> _signal;
    private byte[]? _saved;

    /// <summary>Reads the file if there is one. The signal is hashed only when there is something to check or to save.</summary>
    public CorrectionFile(string path, Func<SignalIdentity> signal)
    {
        (Path, _signal) = (path, new Lazy<SignalIdentity>(signal));
        _saved = ReadBytes();
        if (_saved is not null)
        {
            Content content = HolterException.About(path, () => Parse(_saved));
            (Steps, Undone) = (content.Steps, content.Undone);
            if (content.Signal.DifferenceFrom(_signal.Value) is { } other)
            {
                throw new HolterException(
                    $"{path} holds corrections for {other}. Move it away, or give {Setting.Corrections} another file or none.");
            }
        }
    }

    public string Path { get; }

    /// <summary>In the order in which they were made. A step is one action of the reviewer's.</summary>
    public Correction[][] Steps { get; private set; } = [];

    /// <summary>The steps that can be redone, the next one last.</summary>
    public Correction[][] Undone { get; private set; } = [];

    public void Add(Correction[] step) => Save([.. Steps, step], []);

    public void Undo()
    {
        if (Steps is [.. var earlier, var last])
        {
            Save(earlier, [.. Undone, last]);
        }
    }

    public void Redo()
    {
        if (Undone is [.. var later, var next])
        {
            Save([.. Steps, next], later);
        }
    }

    private static Content Parse(byte[] bytes)
    {
        try
        {
            // An editor may have added a byte-order mark, or saved it as UTF-16.
            string json = new StreamReader(new MemoryStream(bytes)).ReadToEnd();
            Head? head = JsonSerializer.Deserialize<Head>(json, CorrectionJson.Options);
            if (head is not { Format: FormatName, Version: Version })
            {
                throw new HolterException(head?.Format == FormatName
                    ? $"its version is {head.Version}, and this holter reads version {Version}. Install a newer one."
                    : "it is not a file of corrections. Move it away.");
            }

            Content content = JsonSerializer.Deserialize<Content>(json, CorrectionJson.Options)!;
            Array.ForEach([.. content.Steps, .. content.Undone], step => CorrectionJson.Checked(step));
            return content;
        }
        catch (Exception failure) when (failure is JsonException or NotSupportedException)
        {
            throw new HolterException($"it is damaged, so mend it or move it away: {failure.Message}", failure);
        }
    }

    private byte[]? ReadBytes() => File.Exists(Path) ? File.ReadAllBytes(Path) : null;

    private void Save(Correction[][] steps, Correction[][] undone)
    {
        if (ReadBytes() is { } onDisk && !onDisk.AsSpan().SequenceEqual(_saved))
        {
            throw new HolterException($"{Path} was changed by another program, perhaps a second review. Start this one again.");
        }

        byte[] bytes = JsonSerializer.SerializeToUtf8Bytes(
            new Content(FormatName, Version, _signal.Value, steps, undone), CorrectionJson.Options);
        using var file = new PendingFile(Path, overwrite: true);
        file.Stream.Write(bytes);
        file.FlushToDisk();
        file.Commit();
        (_saved, Steps, Undone) = (bytes, steps, undone);
    }

    private sealed record Head(string? Format = null, int Version = 0);

    private sealed record Content(string Format, int Version, SignalIdentity Signal, Correction[][] Steps, Correction[][] Undone);
}
