using CsCheck;
using Holter.Analysis;
using Holter.Datasets.Synthetic;
using Holter.Signals;
using Holter.Tests.Analysis;
using NanoHolter.Analysis;

namespace Holter.Tests.Rhythm;

/// <summary>What <see cref="IEpisodeListener"/> promises, whatever the input.</summary>
[TestClass]
public sealed class EpisodeStreamTests
{
    private static readonly string[] Patterns = ["N", "N", "V", "S", "NV", "NNV", "NVV", "n", "Vv", "NNNNn"];

    [TestMethod]
    public void AnyBeatsGiveWellFormedEpisodes()
    {
        var kinds = new HashSet<EpisodeKind>();
        Gen.Int.SampleSeeded(150, seed =>
        {
            BeatRow[] beats = [.. WildBeats(new Random(seed))];

            foreach (EpisodeEvent episode in AssertWellFormed([.. RhythmStage.Events(beats)]))
            {
                kinds.Add(episode.Kind);
                var span = new Stretch(episode.Seconds - 1e-4, episode.EndSeconds + 1e-4);
                int inside = beats.Count(beat => span.Contains(beat.TimeSeconds));
                Assert.AreEqual(episode.Kind is EpisodeKind.Pause or EpisodeKind.Unreadable ? 0 : inside, episode.BeatCount);
            }
        });

        EpisodeKind[] unseen = [.. Enum.GetValues<EpisodeKind>().Except(kinds)];
        CollectionAssert.AreEqual(new[] { EpisodeKind.VentricularFibrillation, EpisodeKind.Marker }, unseen);
    }

    [TestMethod]
    public void AnySignalGivesWellFormedEpisodes() => Gen.Int.SampleSeeded(25, seed =>
        AssertWellFormed([.. new DeviceMethod().Events(WildSignal(new Random(seed)).Open())]));

    [TestMethod]
    public void TheSizeOfTheBlocksDoesNotChangeTheEpisodes() => Gen.Select(Gen.Int, Gen.Int[1, 100]).SampleSeeded(10, sample =>
    {
        TestSignal signal = WildSignal(new Random(sample.Item1));

        CollectionAssert.AreEqual(Episodes(signal, signal.Millivolts.Length), Episodes(signal, sample.Item2));
    });

    /// <summary>Each episode is closed once, after its one announcement if any, and before the next of its kind.</summary>
    private static EpisodeEvent[] AssertWellFormed(StreamEvent[] events)
    {
        foreach (IGrouping<EpisodeKind, EpisodeEvent> kind in events.OfType<EpisodeEvent>().GroupBy(each => each.Kind))
        {
            EpisodeEvent? last = null;
            foreach (EpisodeEvent next in kind)
            {
                bool follows = last is { HasEnded: false }
                    ? next.HasEnded && next.Seconds == last.Seconds && next.EndSeconds >= last.EndSeconds
                    : next.Seconds >= (last?.EndSeconds ?? 0);
                bool isInside = next.EndSeconds <= events[^1].Seconds + 1e-6 && (next.DurationSeconds > 0 || !next.HasEnded);
                Assert.IsTrue(follows && isInside, $"{next} after {last}");
                last = next;
            }

            Assert.IsTrue(last!.HasEnded, $"{last} was never closed");
        }

        return [.. events.OfType<EpisodeEvent>().Where(each => each.HasEnded)];
    }

    /// <summary>Patterns at any rate and regularity, with long intervals between some. Small letters are noisy.</summary>
    private static IEnumerable<BeatRow> WildBeats(Random random)
    {
        double seconds = 0;
        for (int stretch = 0; stretch < 12; stretch++)
        {
            string pattern = Patterns[random.Next(Patterns.Length)];
            double cycle = 0.35 + (1.3 * random.NextDouble());
            double scatter = random.Next(2) * 0.7;
            seconds += random.Next(4) == 0 ? random.Next(10) : 0;
            for (int i = random.Next(1, 40); i > 0; i--)
            {
                seconds += Math.Round(cycle * (1 + (scatter * (random.NextDouble() - 0.5))), 3);
                char label = pattern[i % pattern.Length];
                yield return new BeatRow(seconds)
                {
                    Label = (BeatLabel)"NVS".IndexOf(char.ToUpperInvariant(label)),
                    IsGood = char.IsUpper(label),
                };
            }
        }
    }

    private static TestSignal WildSignal(Random random)
    {
        BeatRow[] beats = [.. WildBeats(random)];
        var signal = TestSignal.Of(new SyntheticEcg
        {
            Seconds = beats[^1].TimeSeconds + (5 * random.NextDouble()),
            BeatSeconds = [.. beats.Select(beat => beat.TimeSeconds)],
            Labels = string.Concat(beats.Select(beat => "NVS"[(int)beat.Label!])),
            MuscleMv = 0.01,
        });
        Func<double, double>[] faults =
            [_ => double.NaN, _ => double.NaN, _ => 0, _ => 402, value => value + (3 * random.NextDouble())];
        foreach (Func<double, double> fault in faults)
        {
            double start = signal.Seconds * random.NextDouble();
            signal = signal.Map(start, start + (12 * random.NextDouble()), fault);
        }

        return signal;
    }

    private static EpisodeEvent[] Episodes(TestSignal signal, int blockSamples)
    {
        var collector = new EventCollector(new RecordingInfo("test", "ECG", signal.RateHz));
        var feed = new AnalyzerFeed(new EcgAnalyzer(new AnalysisSettings(), collector));
        foreach (double[] block in signal.Millivolts.Chunk(blockSamples))
        {
            feed.Add(block);
        }

        feed.Finish();
        return [.. collector.Take().OfType<EpisodeEvent>()];
    }
}
