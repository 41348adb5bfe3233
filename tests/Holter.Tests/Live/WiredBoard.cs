using System.Runtime.InteropServices;
using System.Text;
using Holter.Board;
using Holter.Datasets.Synthetic;

namespace Holter.Tests.Live;

/// <summary>
/// The virtual board in real time behind a pseudo-terminal, which comes and goes under one name like a USB adapter.
/// </summary>
internal sealed class WiredBoard : IAsyncDisposable
{
    // O_RDWR, O_NOCTTY, O_NONBLOCK and O_CLOEXEC.
    private const int OpenFlags = 0x2 | 0x100 | 0x800 | 0x80000;

    private readonly CancellationTokenSource _stop = new();
    private readonly Lock _wire = new();
    private readonly byte[] _commands = new byte[256];
    private readonly VirtualBoard _board;
    private readonly Task _run;
    private int? _master;

    public WiredBoard(string port, int runId = 1)
    {
        if (!OperatingSystem.IsLinux())
        {
            Assert.Inconclusive("Skipped: needs Linux's pseudo-terminals.");
        }

        Port = port;
        Plug();
        var options = new BoardOptions { Configure = settings => settings.FirstRunId = runId };
        _board = new VirtualBoard((SyntheticEcg.Base with { Seconds = 600 }).Open(), options);
        _run = Task.Run(() => _board.RunInRealTimeAsync(Exchange, stop: _stop.Token));
    }

    public string Port { get; }

    public void Plug()
    {
        int master = posix_openpt(OpenFlags);
        byte[] name = new byte[64];
        Assert.IsTrue(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0 && ptsname_r(master, name, name.Length) == 0);
        File.CreateSymbolicLink(Port, Encoding.ASCII.GetString(name).TrimEnd('\0'));
        lock (_wire)
        {
            _master = master;
        }
    }

    public void Unplug()
    {
        // The name goes first: the terminal's number may be given to someone else at once.
        File.Delete(Port);
        lock (_wire)
        {
            Assert.AreEqual(0, close(_master.Value));
            _master = null;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _run.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Unplug();
        _stop.Dispose();
        Assert.IsFalse(_run.IsFaulted, $"{_run.Exception}");
    }

    [DllImport("libc")]
    private static extern int posix_openpt(int flags);

    [DllImport("libc")]
    private static extern int grantpt(int master);

    [DllImport("libc")]
    private static extern int unlockpt(int master);

    [DllImport("libc")]
    private static extern int ptsname_r(int master, byte[] name, nint length);

    [DllImport("libc")]
    private static extern nint read(int file, byte[] bytes, nint count);

    [DllImport("libc")]
    private static extern nint write(int file, byte[] bytes, nint count);

    [DllImport("libc")]
    private static extern int close(int file);

    // As on a wire, what nobody takes is lost.
    private ValueTask Exchange(ReadOnlyMemory<byte> sent)
    {
        lock (_wire)
        {
            if (_master is { } master)
            {
                _board.Uart.Receive(_commands.AsSpan(0, (int)Math.Max(0, read(master, _commands, _commands.Length))));
                _ = write(master, sent.ToArray(), sent.Length);
            }
        }

        return ValueTask.CompletedTask;
    }
}
