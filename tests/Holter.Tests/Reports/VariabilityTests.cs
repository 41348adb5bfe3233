using CsCheck;
using Holter.Analysis;
using Holter.Formats;
using Holter.Formats.Wfdb;
using Holter.Reports.Rhythm;

namespace Holter.Tests.Reports;

[TestClass]
public sealed class VariabilityTests
{
    [TestMethod]
    public void AlternatingIntervalsGiveTheFiguresWorkedOutByHand()
    {
        var hrv = Hrv(Rhythms.Of(Enumerable.Range(0, 100).Select(i => i % 2 == 0 ? 770.0 : 830)));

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
            0, Hrv(Rhythms.Of(Enumerable.Range(0, 1000).Select(i => i % 2 == 0 ? 775.0 : 825))).Pnn50Percent);

    // A sine of amplitude A has the power A²/2.
    [TestMethod]
    [DataRow(125, "N")]
    [DataRow(3600, "N")]
    [DataRow(3600, "NNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNV")]
    public void SinesFallInTheirBandsWithTheirPower(int seconds, string labels)
    {
        static double RrMs(double t) => 800 + (40 * Math.Sin(2 * Math.PI * 0.1 * t)) + (20 * Math.Sin(2 * Math.PI * 0.25 * t));
        RhythmLog log = Rhythms.Of(Rhythms.Following(RrMs, seconds), labels);

        IntervalSpectrum spectrum = Hrv(log).Spectrum;

        Assert.AreEqual(800, spectrum.LfMs2, 8);
        Assert.AreEqual(200, spectrum.HfMs2, 8);
        Assert.AreEqual(Math.Sqrt(1000), Hrv(log).SdnnMs.Value, 0.4);
    }

    [TestMethod]
    public void SlowDriftIsInNeitherBand()
    {
        IntervalSpectrum spectrum = Hrv(Rhythms.Of(Rhythms.Following(t => 900 + (200 * Math.Sin(t / 40)), 1800))).Spectrum;

        Assert.IsLessThan(1, spectrum.LfMs2 + spectrum.HfMs2);
    }

    [TestMethod]
    public void NoIntervalBesideAnEctopicOrNoisyBeatEntersAFigure() =>
        Gen.Select(Gen.Char["VS?"], Gen.Double[250, 1900], Gen.Double[250, 1900]).SampleSeeded(50, odd =>
        {
            (char label, double beforeMs, double afterMs) = odd;
            var intervalsMs = Enumerable.Range(1, 200).Select(i => (i % 10) switch { 9 => beforeMs, 0 => afterMs, _ => 800 });

            var hrv = Hrv(Rhythms.Of(intervalsMs, $"NNNNNNNNN{label}"));

            Assert.IsTrue(hrv is { IntervalCount: 160, SdnnMs: < 1e-6, RmssdMs: < 1e-6, Pnn50Percent: 0 }, $"{hrv}");
        });

    [TestMethod]
    public void TooFewOrTooBrokenIntervalsCannotTell()
    {
        Assert.IsNull(Hrv(Rhythms.Of(Enumerable.Repeat(800.0, 29))).SdnnMs);
        Assert.IsNull(Hrv(Rhythms.Of(Enumerable.Repeat(800.0, 140))).Spectrum);

        RhythmLog trigeminy = Rhythms.Of(Enumerable.Repeat(800.0, 3000), "NNV");
        Assert.IsTrue(Hrv(trigeminy) is { SdnnMs: not null, RmssdMs: null, Pnn50Percent: null });
        Assert.IsNull(Hrv(trigeminy).Spectrum);
    }

    [TestMethod]
    public void ASlowWaveIsVlfAndAddsToTheTotal()
    {
        static double RrMs(double t) => 800 + (30 * Math.Sin(Math.Tau * 0.02 * t)) + (20 * Math.Sin(Math.Tau * 0.25 * t));

        IntervalSpectrum spectrum = Hrv(Rhythms.Of(Rhythms.Following(RrMs, 1800))).Spectrum;

        Assert.AreEqual(450, spectrum.VlfMs2.Value, 15);
        Assert.AreEqual(650, spectrum.TotalMs2.Value, 20);
        Assert.IsNull(Hrv(Rhythms.Of(Rhythms.Following(RrMs, 310))).Spectrum.VlfMs2);
    }

    [TestMethod]
    public void SdannAndTheTriangularIndexAreAsWorkedOutByHand()
    {
        // Four segments of five minutes, of 400 and 300 intervals in turn.
        var hrv = Hrv(Rhythms.Of(new[] { 750.0, 1000, 750, 1000 }.SelectMany(ms => Enumerable.Repeat(ms, (int)(300_000 / ms)))));

        Assert.AreEqual(250 / Math.Sqrt(3), hrv.SdannMs.Value, 1.5);
        Assert.AreEqual(1400 / 800.0, hrv.TriangularIndex.Value, 1e-9);
        Assert.IsTrue(Hrv(Rhythms.Of(Enumerable.Repeat(800.0, 1000))) is { SdannMs: null, TriangularIndex: null, Withheld: [_] });
    }

    [TestMethod]
    public void AnEctopicBeatLabelledNormalAndDroppedBeatsStayOut() => Gen.Double[600, 980].SampleSeeded(20, rrMs =>
    {
        RhythmLog log = Rhythms.Of(
            Enumerable.Range(0, 100).Select(i => rrMs * i switch { 0 => 0.55, 1 => 1.2, _ when i % 12 == 0 => 2, _ => 1 }));

        Assert.IsLessThan(1e-6, Hrv(log).RmssdMs.Value);
        Assert.HasCount(8, new SinusIntervals(log).Dropped);
    });

    [TestMethod]
    public void ABreathingSwingOfAChildIsKeptWhole()
    {
        var hrv = Hrv(Rhythms.Of(Rhythms.Following(t => 750 + (170 * Math.Sin(Math.Tau * 0.2 * t)), 300)));

        Assert.AreEqual(170 / Math.Sqrt(2), hrv.SdnnMs.Value, 5);
    }

    [TestMethod]
    public void AtrialFibrillationAndManyOddIntervalsWithholdTheFiguresWithTheReason()
    {
        var random = new Random(1);
        var inAf = Hrv(Rhythms.Of(Rhythms.Following(t => t < 600 ? 800 : random.Next(450, 1000), 900)));
        var odd = Hrv(Rhythms.Of(Enumerable.Range(1, 900).Select(i => i % 20 == 0 ? 500.0 : 800)));

        Assert.IsTrue(inAf is { SdnnMs: null, RmssdMs: null, Spectrum: null } && odd is { SdnnMs: null, RmssdMs: null });
        Assert.Contains("atrial fibrillation", inAf.Withheld.Single());
        Assert.Contains(
            "is pauses", Hrv(Rhythms.Of(Enumerable.Range(1, 900).Select(i => i % 20 == 0 ? 2500.0 : 800))).Withheld[0]);
        Assert.Contains("unlike their neighbours", odd.Withheld.Single());
    }

    [TestMethod]
    public void OnHoltersWithMuchEctopyRmssdIsMostlyGivenAndNearThatOfTheReferenceBeats()
    {
        IReadOnlyList<string> records = WfdbHeader.RecordsIn(Needs.Database("svdb"));
        double[] errorsMs = [.. records.AsParallel().Select(record =>
        {
            var header = WfdbHeader.Read(record);
            WfdbAnnotation[] beats = [.. WfdbAnnotations.Read(header).Where(mark => mark.IsBeat)];
            double referenceMs = Math.Sqrt(beats.Zip(beats.Skip(1), beats.Skip(2))
                .Where(three => (three.First.Symbol, three.Second.Symbol, three.Third.Symbol) is ('N', 'N', 'N'))
                .Select(three => (A: three.Second.Sample - three.First.Sample, B: three.Third.Sample - three.Second.Sample))
                .Where(pair => Math.Max(pair.A, pair.B) < 2 * header.FrameRateHz)
                .Average(pair => Math.Pow(1000 * (pair.B - pair.A) / header.FrameRateHz, 2)));
            return Hrv(RhythmLogBuilder.Build(AnalysedInput.Of(() => Recording.Open(record)).Events)).RmssdMs - referenceMs;
        }).OfType<double>()];

        int near = errorsMs.Count(error => Math.Abs(error) <= 15);
        string tally = $"{errorsMs.Length} of {records.Count} given, {near} of them within 15 ms";
        Console.WriteLine(tally);
        Assert.IsTrue(errorsMs.Length >= 0.75 * records.Count && near >= 0.85 * errorsMs.Length, tally);
    }

    // From NumPy and SciPy (CubicSpline, and welch with detrend='linear') on the same reference annotations.
    [TestMethod]
    [DataRow("100", 35.961, 27.481, 5.348, 69.57, 541.06)]
    [DataRow("103", 45.901, 31.526, 9.538, 252.86, 646.95)]
    [DataRow("122", 40.115, 19.121, 0.970, 145.90, 73.81)]
    public void ReferenceBeatsGiveSciPysFigures(
        string record, double sdnnMs, double rmssdMs, double pnn50, double lfMs2, double hfMs2)
    {
        var header = WfdbHeader.Read(Path.Combine(Needs.Database("mitdb"), record));
        WfdbAnnotation[] beats = [.. WfdbAnnotations.Read(header, "atr").Where(annotation => annotation.IsBeat)];
        RhythmLog log = Rhythms.Of(
            beats.Zip(beats.Skip(1), (before, after) => (after.Sample - before.Sample) / 0.36),
            string.Concat(beats.Select(beat => beat.Symbol == 'N' ? 'N' : 'V')));

        var hrv = Hrv(log);
        IntervalSpectrum spectrum = Hrv(log).Spectrum;

        Assert.AreEqual(sdnnMs, hrv.SdnnMs.Value, 0.001);
        Assert.AreEqual(rmssdMs, hrv.RmssdMs.Value, 0.001);
        Assert.AreEqual(pnn50, hrv.Pnn50Percent.Value, 0.001);
        Assert.AreEqual(lfMs2, spectrum.LfMs2, lfMs2 / 100);
        Assert.AreEqual(hfMs2, spectrum.HfMs2, hfMs2 / 100);
    }

    private static Variability Hrv(RhythmLog log) => Variability.Of(new SinusIntervals(log), log.Span);
}
