using Holter.Budget;
using Holter.Budget.Counting;

namespace Holter.Tests.Budget;

/// <summary>The expected counts are those that nanoCLR itself gives for these methods.</summary>
[TestClass]
public sealed class MeterTests
{
    private const string Probes = """
        using System;

        namespace NanoHolter.Probes;

        public struct Pair { public int A, B; }
        public enum Kind { One, Two }

        public class Probe
        {
            private readonly short[] _table = new short[100];
            private readonly object[] _objects = { new Probe[0], null };
            private long _sum;
            private Kind _kind;

            public void Nothing() { }
            public void Loop10() { for (int i = 0; i < 10; i++) { } }
            public void Loop20() { for (int i = 0; i < 20; i++) { } }
            public void Copies() => Array.Copy(_table, _table, 10);
            public void Clears() => Array.Clear(_table, 0, 10);
            public void ReturnsStruct() => _sum += MakePair().A;
            public void PassesEnum() => _kind = Other(_kind);
            public void Makes() => _objects[1] = new int[3];
            public void Boxes() => _objects[1] = _sum;
            public void Catches() { try { Fail(); } catch (Exception) { _sum++; } finally { _sum++; } }
            public void KeepsSampling() { KeepSampling(); Loop10(); KeepSampling(); Loop20(); KeepSampling(); }
            private void KeepSampling() => _sum = Microseconds;
            private static long Microseconds => 0;
            private static Pair MakePair() { Pair pair; pair.A = 1; pair.B = 2; return pair; }
            private static Kind Other(Kind kind) => kind switch { Kind.One => Kind.Two, _ => Kind.One };
            private static void Fail() => throw (Exception)Failure;
            private static readonly object Failure = new Exception();
        }
        """;

    private static readonly Lazy<CountedFirmware> Firmware = new(() =>
    {
        using var builder = new DeviceBuilder();
        ChildProcess build = builder.Compile("Probes", Probes);
        Assert.AreEqual(0, build.ExitCode, build.Output);
        return new CountedFirmware([new MemoryStream(File.ReadAllBytes(builder.AssemblyPath("Probes")))]);
    });

    [TestMethod]
    [DataRow("Nothing", 1, 0)]
    [DataRow("Loop10", 77, 0)]
    [DataRow("Loop20", 147, 0)]
    [DataRow("Copies", 14, 0)]
    [DataRow("Clears", 6, 0)]
    [DataRow("ReturnsStruct", 17, 2)]
    [DataRow("PassesEnum", 13, 0)]
    [DataRow("Makes", 7, 1)]
    [DataRow("Boxes", 8, 1)]
    [DataRow("Catches", 22, 1)]
    public void CountsWhatNanoClrCounts(string method, int instructions, int allocations)
    {
        BudgetReport report = Measure(method);

        Assert.AreEqual((instructions, allocations), (report.InstructionsPerSecond, report.AllocationsPerSecond));
        Assert.AreEqual("Probes", report.Stages().Single().Stage);
    }

    [TestMethod]
    public void SaysWhereTheLongestStretchLies()
    {
        Stretch longest = Measure("KeepsSampling").LongestStretches[0];

        Assert.AreEqual(3 + 2 + 2 + 147 + 2 + 2, longest.Instructions, "from one look at the clock to the next");
        Assert.AreEqual("Probes.cs:25", longest.From);
        Assert.StartsWith("Probe.Loop20 147", longest.MainMethods);
    }

    [TestMethod]
    public void SizesTheHeapInBlocks()
    {
        Dictionary<string, int> bytes = Measure("Nothing").Heap.ToDictionary(share => share.Owner, share => share.Bytes);

        Assert.AreEqual(12 * (1 + 4 + 1), bytes["Probe"], "a header, four fields and a static field");
        Assert.AreEqual(228, bytes["Probe._table"], "a header of 20 and 200 of data, in whole blocks");
        Assert.AreEqual(48 + 24, bytes["Probe._objects"], "two references of a block each, and an empty array");
    }

    [TestMethod]
    public void SizesTheAssemblysTables() => Assert.AreEqual(300, Firmware.Value.TableBytes);

    private static BudgetReport Measure(string method) => new CountingContext(Firmware.Value).Call(MeasureInside, method, 0);

    private static BudgetReport MeasureInside(string method, int unused)
    {
        object probe = Meter.Firmware[0].CreateInstance("NanoHolter.Probes.Probe");
        Tally tally = Meter.StartTally(() => 0);
        probe.GetType().GetMethod(method).Invoke(probe, null);
        return new BudgetReport(1, tally.Methods(), tally.LongestStretches(), new HeapCensus(probe).Shares(), null);
    }
}
