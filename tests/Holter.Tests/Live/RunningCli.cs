using System.Text;
using Holter.Cli;

namespace Holter.Tests.Live;

/// <summary>A command that runs in the test process until it is stopped, as Ctrl+C would.</summary>
internal sealed class RunningCli : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly SharedText _output = new();
    private readonly SharedText _error = new();
    private readonly Task<int> _run;

    public RunningCli(params string[] args) => _run = Task.Run(() => HolterApp.RunAsync(args, _output, _error, _stop.Token));

    public string Error => _error.ToString();

    /// <summary>What <c>view</c> prints.</summary>
    public async Task<Uri> AddressAsync()
    {
        await Eventually.TrueAsync(() => _output.ToString().EndsWith('\n') || _run.IsCompleted, () => Error);
        Assert.IsFalse(_run.IsCompleted, Error);
        return new Uri(_output.ToString().Trim());
    }

    public Task SaysAsync(string text) => Eventually.TrueAsync(() => Error.Contains(text), () => $"No '{text}' in: {Error}");

    /// <summary>Returns the exit code.</summary>
    public async Task<int> StopAsync()
    {
        await _stop.CancelAsync();
        return await _run;
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _stop.Dispose();
        _output.Dispose();
        _error.Dispose();
    }

    private sealed class SharedText : TextWriter
    {
        private volatile string _text = "";

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => _text += value;

        public override string ToString() => _text;
    }
}
