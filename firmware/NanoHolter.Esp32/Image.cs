using NanoHolter.Monitor;
using NanoHolter.Monitor.Links;

namespace NanoHolter.Esp32;

/// <summary>What differs between the two firmware images. <see cref="ImageHeap"/> explains the sizes.</summary>
internal abstract class Image
{
    public abstract string Name { get; }

    public abstract int NeededHeapBytes { get; }

    public abstract int BytesBeforeMain { get; }

    /// <summary>Advice for a board whose heap is too small.</summary>
    public abstract string WhatWouldFit { get; }

    public abstract int BacklogEvents(int heapBytes);

    public abstract Link[] OpenLinks(UartLink uart, BoardProfile board, IPlatform platform);
}
