using Holter.Signals;
using Holter.Tests.Board;

namespace Holter.Tests.Recordings;

[TestClass]
public sealed class ResamplerTests
{
    [TestMethod]
    [DataRow(125.0, 500)]
    [DataRow(360.0, 250)]
    [DataRow(360.0, 500)]
    [DataRow(512.5, 250)]
    [DataRow(8000.0, 250)]
    public void AToneOnAnOffsetKeepsItsSizeAndTime(double inputHz, int outputHz)
    {
        static double Signal(double seconds) => 300 + double.SinPi(2 * 30 * seconds);

        double[] played = Play(Signal, inputHz, outputHz, seconds: 40);
        for (int i = outputHz; i < played.Length - outputHz; i++)
        {
            Assert.AreEqual(Signal((double)i / outputHz), played[i], delta: 0.004);
        }
    }

    [TestMethod]
    public void WhatTheOutputCannotHoldIsRemoved() =>
        Assert.IsLessThan(0.001, Play(seconds => double.SinPi(2 * 230 * seconds), 1000, 250, seconds: 2)[50..^50].Max(Math.Abs));

    [TestMethod]
    public void AtItsOwnRateARecordingIsUnchanged()
    {
        double[] input = BoardRun.Fingerprint(seconds: 30);
        input[3000] = double.NaN;
        CollectionAssert.AreEqual(input, Play(seconds => input[(int)Math.Round(seconds * 250)], 250, 250, seconds: 30));
    }

    [TestMethod]
    [DataRow(1000, 250, 1)]
    [DataRow(360, 250, 1)]
    [DataRow(250, 500, 2)]
    public void AMissingSampleIsNeitherDroppedNorSpread(int inputHz, int outputHz, int expected)
    {
        for (int missing = 100; missing < 140; missing++)
        {
            double[] played = Play(
                seconds => Math.Round(seconds * inputHz) == missing ? double.NaN : 5, inputHz, outputHz, seconds: 1);
            Assert.AreEqual(expected, played.Count(double.IsNaN));
            Assert.IsTrue(played.All(mv => double.IsNaN(mv) || Math.Abs(mv - 5) < 1e-9));
        }
    }

    [TestMethod]
    public void AWholeSignalGivesTheSameValuesAsAStream()
    {
        static double Signal(double seconds) => double.SinPi(2 * 11 * seconds);

        double[] whole = Resampler.Resample([.. Enumerable.Range(0, 40 * 360).Select(i => Signal(i / 360.0))], 360 / 250.0);

        Assert.HasCount(40 * 250, whole);
        Assert.IsLessThan(0.001, whole.Zip(Play(Signal, 360, 250, seconds: 40), (a, b) => Math.Abs(a - b)).Max());
    }

    [TestMethod]
    public void AnAbsurdRateIsRefused() =>
        Assert.Contains(
            Setting.Rate,
            Assert.ThrowsExactly<HolterException>(() => new RecordingPlayer(new MemoryRecording([0], 1e9))).Message);

    private static double[] Play(Func<double, double> signal, double inputHz, int outputHz, int seconds)
    {
        var player = new RecordingPlayer(
            new MemoryRecording([.. Enumerable.Range(0, (int)(seconds * inputHz)).Select(i => signal(i / inputHz))], inputHz));
        return [.. Enumerable.Range(0, seconds * outputHz).Select(i => player.MillivoltsAt((double)i / outputHz, outputHz))];
    }
}
