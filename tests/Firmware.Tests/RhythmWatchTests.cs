#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using NanoHolter.Analysis;
using NanoHolter.Analysis.Rhythm;

namespace Firmware.Tests;

[TestClass]
public sealed class RhythmWatchTests
{
    [TestMethod]
    public void OnePauseIsReportedAndDoesNotMoveTheRate()
    {
        var heart = new PlayedHeart(new AnalysisSettings());
        heart.Beat(8, 800);
        heart.Beat(1, 2400);

        Assert.AreEqual(2400, heart.Last(RhythmEvent.Pause));
        Assert.AreEqual(2400, heart.Last(RhythmEvent.SuspiciousInterval));
        Assert.AreEqual(75, heart.Last(RhythmEvent.HeartRate));
        Assert.AreEqual(0, heart.Count(RhythmEvent.Bradycardia));
    }

    [TestMethod]
    public void RateAlarmsFollowTheSettingsAndComeOnce()
    {
        var heart = new PlayedHeart(new AnalysisSettings { BradycardiaBpm = 65, TachycardiaBpm = 140 });
        heart.Beat(20, 1000);
        heart.Beat(20, 500);
        Assert.AreEqual(1, heart.Count(RhythmEvent.Bradycardia));
        Assert.AreEqual(1, heart.Count(RhythmEvent.NormalRate));
        Assert.AreEqual(0, heart.Count(RhythmEvent.Tachycardia));

        heart.Beat(20, 400);
        Assert.AreEqual(1, heart.Count(RhythmEvent.Tachycardia));
    }

    [TestMethod]
    public void ARunNeedsItsNumberOfBeats()
    {
        var heart = new PlayedHeart(new AnalysisSettings());
        for (int beats = 2; beats <= 3; beats++)
        {
            heart.Beat(beats, 400, BeatLabel.Ventricular);
            heart.Beat(1, 800);
        }

        Assert.AreEqual(1, heart.Count(RhythmEvent.VentricularRun));
        Assert.AreEqual(3, heart.Last(RhythmEvent.VentricularRun));
    }

    [TestMethod]
    public void NoisyBeatsGiveNoEvent()
    {
        var heart = new PlayedHeart(new AnalysisSettings());
        heart.Beat(10, 2400, BeatLabel.Ventricular, isGood: false);
        heart.Beat(1, 2400, isGood: false);

        for (var kind = RhythmEvent.HeartRate; kind <= RhythmEvent.SuspiciousInterval; kind++)
        {
            Assert.AreEqual(0, heart.Count(kind));
        }
    }

    private sealed class PlayedHeart : IAnalysisListener
    {
        private readonly int[] _counts = new int[8];
        private readonly int[] _values = new int[8];
        private readonly Beat _beat = new Beat();
        private readonly RhythmWatch _watch;

        public PlayedHeart(AnalysisSettings settings) =>
            _watch = new RhythmWatch(new SampleRate(250_000), settings, this, new NoPacer());

        public int Count(RhythmEvent kind) => _counts[(int)kind];

        public int Last(RhythmEvent kind) => _values[(int)kind];

        public void Beat(int count, int intervalMs, BeatLabel label = BeatLabel.Normal, bool isGood = true)
        {
            for (; count > 0; count--)
            {
                _beat.RrSamples = intervalMs / 4;
                _beat.SampleIndex += _beat.RrSamples;
                _beat.Label = label;
                _beat.IsGood = _beat.HasGoodInterval = isGood;
                _watch.Add(_beat, true);
            }
        }

        public void OnRhythm(RhythmEvent kind, long sampleIndex, int value)
        {
            _counts[(int)kind]++;
            _values[(int)kind] = value;
        }

        public void OnBeat(Beat beat)
        {
        }

        public void OnWaves(BeatWaves waves)
        {
        }

        public void OnSignalState(SignalState state, long sampleIndex)
        {
        }
    }
}
