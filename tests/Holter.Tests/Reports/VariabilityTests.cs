using CsCheck;
using Holter.Formats.Wfdb;
using Holter.Reports.Rhythm;

namespace Holter.Tests.Reports;

[TestClass]
public sealed class VariabilityTests
{
    [TestMethod]
    public void AlternatingIntervalsGiveTheFiguresWorkedOutByHand()
    {
        var hrv = Variability.Of(Rhythms.Of(Enumerable.Range(0, 100).Select(i => i % 2 == 0 ? 770.0 : 830)));

        Assert.AreEqual(100, hrv.IntervalCount);
        Assert.AreEqual(800, hrv.MeanMs.Value, 1e-6);
        Assert.AreEqual(30 * Math.Sqrt(100 / 99.0), hrv.SdnnMs.Value, 1e-6);
        Assert.AreEqual(60, hrv.RmssdMs.Value, 1e-6);
        Assert.AreEqual(100, hrv.Pnn50Percent);
        Assert.AreEqual(60 / Math.Sqrt(2), hrv.Sd1Ms.Value, 0.25);
        Assert.AreEqual(0, hrv.Sd2Ms.Value, 1e-6);
    }

    [TestMethod]
    public void AStepOfExactly50MsDoesNotCount() =>
        Assert.AreEqual(
            0, Variability.Of(Rhythms.Of(Enumerable.Range(0, 1000).Select(i => i % 2 == 0 ? 775.0 : 825))).Pnn50Percent);

    // A sine of amplitude A has the power A²/2.
    [TestMethod]
    [DataRow(125, "N")]
    [DataRow(3600, "N")]
    [DataRow(3600, "NNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNV")]
    public void SinesFallInTheirBandsWithTheirPower(int seconds, string labels)
    {
        static double RrMs(double t) => 800 + (40 * Math.Sin(2 * Math.PI * 0.1 * t)) + (20 * Math.Sin(2 * Math.PI * 0.25 * t));
        RhythmLog log = Rhythms.Of(Rhythms.Following(RrMs, seconds), labels);

        IntervalSpectrum spectrum = IntervalSpectrum.Of(log);

        Assert.AreEqual(800, spectrum.LfMs2, 8);
        Assert.AreEqual(200, spectrum.HfMs2, 8);
        Assert.AreEqual(Math.Sqrt(1000), Variability.Of(log).SdnnMs.Value, 0.4);
    }

    [TestMethod]
    public void SlowDriftIsInNeitherBand()
    {
        IntervalSpectrum spectrum = IntervalSpectrum.Of(Rhythms.Of(Rhythms.Following(t => 900 + (200 * Math.Sin(t / 40)), 1800)));

        Assert.IsLessThan(1, spectrum.LfMs2 + spectrum.HfMs2);
    }

    [TestMethod]
    public void NoIntervalBesideAnEctopicOrNoisyBeatEntersAFigure() =>
        Gen.Select(Gen.Char["VS?"], Gen.Double[250, 1900], Gen.Double[250, 1900]).SampleSeeded(50, odd =>
        {
            (char label, double beforeMs, double afterMs) = odd;
            var intervalsMs = Enumerable.Range(1, 200).Select(i => (i % 10) switch { 9 => beforeMs, 0 => afterMs, _ => 800 });

            var hrv = Variability.Of(Rhythms.Of(intervalsMs, $"NNNNNNNNN{label}"));

            Assert.IsTrue(hrv is { IntervalCount: 160, SdnnMs: < 1e-6, RmssdMs: < 1e-6, Pnn50Percent: 0 }, $"{hrv}");
        });

    [TestMethod]
    public void TooFewOrTooBrokenIntervalsCannotTell()
    {
        Assert.IsNull(Variability.Of(Rhythms.Of(Enumerable.Repeat(800.0, 29))).SdnnMs);
        Assert.IsNull(IntervalSpectrum.Of(Rhythms.Of(Enumerable.Repeat(800.0, 140))));

        RhythmLog trigeminy = Rhythms.Of(Enumerable.Repeat(800.0, 3000), "NNV");
        Assert.IsTrue(Variability.Of(trigeminy) is { SdnnMs: not null, RmssdMs: null, Pnn50Percent: null });
        Assert.IsNull(IntervalSpectrum.Of(trigeminy));
    }

    // From NumPy and SciPy (CubicSpline, and welch with detrend='linear') on the same reference annotations.
    [TestMethod]
    [DataRow("100", 35.961, 27.481, 5.348, 69.57, 541.06)]
    [DataRow("103", 45.901, 31.526, 9.538, 252.86, 646.95)]
    [DataRow("115", 87.164, 74.105, 45.874, 2215.10, 2042.21)]
    [DataRow("122", 40.115, 19.121, 0.970, 145.90, 73.81)]
    public void ReferenceBeatsGiveSciPysFigures(
        string record, double sdnnMs, double rmssdMs, double pnn50, double lfMs2, double hfMs2)
    {
        var header = WfdbHeader.Read(Path.Combine(Needs.Database("mitdb"), record));
        WfdbAnnotation[] beats = [.. WfdbAnnotations.Read(header, "atr").Where(annotation => annotation.IsBeat)];
        RhythmLog log = Rhythms.Of(
            beats.Zip(beats.Skip(1), (before, after) => (after.Sample - before.Sample) / 0.36),
            string.Concat(beats.Select(beat => beat.Symbol == 'N' ? 'N' : 'V')));

        var hrv = Variability.Of(log);
        IntervalSpectrum spectrum = IntervalSpectrum.Of(log);

        Assert.AreEqual(sdnnMs, hrv.SdnnMs.Value, 0.001);
        Assert.AreEqual(rmssdMs, hrv.RmssdMs.Value, 0.001);
        Assert.AreEqual(pnn50, hrv.Pnn50Percent.Value, 0.001);
        Assert.AreEqual(lfMs2, spectrum.LfMs2, lfMs2 / 100);
        Assert.AreEqual(hfMs2, spectrum.HfMs2, hfMs2 / 100);
    }
}
