using NanoHolter.Protocol;

namespace NanoHolter.Monitor.Links;

// Gathers the waveform into frames. Samples must come here just before the analyzer is given them, as it supplies their index.
internal sealed partial class LinkHub
{
    /// <summary>Whether any link streams the waveform. It changes only in <see cref="Poll"/>.</summary>
    public bool WantsWaveform;

    private readonly SampleBlock _block;
    private bool _blockIsOpen;

    public void OnSample(int microvolts)
    {
        OpenBlock(0);
        if (!_block.Add(microvolts))
        {
            EndWaveform();
        }
    }

    public void OnSamples(int[] microvolts, int start, int end)
    {
        for (int at = start; at < end;)
        {
            OpenBlock(at - start);
            at = _block.AddRun(microvolts, at, end);
            if (_block.IsFull)
            {
                EndWaveform();
            }
        }
    }

    /// <summary>Sends the samples that wait. Call it whenever the next sample streamed may not be the next in time.</summary>
    public void EndWaveform()
    {
        if (!_blockIsOpen)
        {
            return;
        }

        _blockIsOpen = false;
        _block.End();
        _dispatcher.SendWaveform(_block.Frame);
        _nextVisitAt = 0;
    }

    private void OpenBlock(int samplesAhead)
    {
        if (!_blockIsOpen)
        {
            _block.Begin(_analyzer.SampleCount + samplesAhead);
            _blockIsOpen = true;
        }
    }
}
