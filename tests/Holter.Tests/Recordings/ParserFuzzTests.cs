using System.Text;
using CsCheck;
using Holter.Formats;
using Holter.Formats.Tables;
using Holter.Formats.Wfdb;
using Holter.Signals;
using static Holter.Tests.Recordings.BinaryFiles;

namespace Holter.Tests.Recordings;

/// <summary>
/// Damaged files are read or refused with a message: no other exception, no endless input and no huge allocation.
/// </summary>
[TestClass]
public sealed class ParserFuzzTests
{
    private const long MostAllocatedBytes = 32 << 20;
    private const int MostSamplesRead = 100_000;

    private static readonly string[] Splices =
    [
        "", "0", "-1", "9999", "99999999", "2147483647", "9223372036854775807", "1e308", "1e-320", "NaN", " ", "\n", "\r", "\0",
        ",", ";", ".", ":", "\"", "'", "#", "(", "/", "x", "+", "\t", "\u0014", "\u00FF",
    ];

    private static readonly byte[] Signal = [.. Enumerable.Range(0, 600).Select(index => (byte)(index * index))];

    private static readonly double[] Few = [0.1, -0.2, 1.3, 0.4, 0, 0.2, -0.1, 0.3];

    private static int Rounds =>
        int.TryParse(Environment.GetEnvironmentVariable("HOLTER_FUZZ_ROUNDS"), out int rounds) ? rounds : 400;

    [TestMethod]
    public void Text() =>
        Fuzz("r.csv", [.. TextInputTests.AllForms.Select(text => Encoding.UTF8.GetBytes(text[..500]))], ReadSignal);

    [TestMethod]
    public void DeviceLayouts() => Fuzz(
        "r.csv",
        [.. DeviceLayoutTests.AllLayouts.Select(text => Encoding.UTF8.GetBytes(text.Count('\n') < 9 ? text : text[..700]))],
        ReadSignal);

    [TestMethod]
    public void IntervalLists() =>
        Fuzz("r.csv", [.. IntervalListTests.AllForms.Select(text => Encoding.UTF8.GetBytes(text[..200]))], ReadSignal);

    [TestMethod]
    public void Matlab() => Fuzz(
        "r.mat",
        [
            [.. Mat4("fs", 1, [250]), .. Mat4("val", 2, Few)],
            Mat5(Matrix("fs", 1, 250), BinaryFiles.Text("units", "uV"), Struct("ecg", "data", Matrix("", 2, Few))),
            Mat5(Compressed(Matrix("ecg", 1, Few))),
        ],
        ReadSignal);

    [TestMethod]
    public void Numpy() => Fuzz(
        "r.npy",
        [Npy("<f8", "4, 2", Bytes(Few)), Npy(">i2", "32,", Bytes(Few)), Npz(("ecg", Npy("<f4", "16,", Bytes(Few))))],
        ReadSignal);

    [TestMethod]
    public void IshneAndGzip() =>
        Fuzz("r.ecg", [Ishne([1, 2, 3, 4]), Gzip(Ishne([1, 2, 3, 4])), Gzip([.. "1\n2\n"u8])], ReadSignal);

    [TestMethod]
    public void Edf() => Fuzz("r.edf", [EdfTests.Build("EDF+D", "2", 0, 1), EdfTests.Build("BDF+C", "-1", 0)], ReadSignal);

    [TestMethod]
    public void WfdbHeaders() => Fuzz(
        "r.hea",
        [
            "r 2 360/720(0) 90 12:00:00 01/02/2003\nr.dat 212x2:1+4 200(3)/mV 11 1024 9 7 0 MLII\nr.dat 212\n# x"u8.ToArray(),
            "r 1\nr.dat 310"u8.ToArray(),
            "r/3 1 250 90 22:30:00\ns 40\n~ 10\ns 40\n"u8.ToArray(),
            "r 1 250 400\nr.dat 8:2 1"u8.ToArray(),
        ],
        ReadSignal);

    [TestMethod]
    public void WfdbAnnotationFiles() => Fuzz(
        "r.atr",
        [[0, 0x58, 24, 0xFC, .. "## time resolution: 1000"u8, .. WfdbTests.ThreeMarks]],
        path => WfdbAnnotations.Read(new WfdbHeader(Path.ChangeExtension(path, null), 250, [])));

    private static void ReadSignal(string path)
    {
        foreach (double? rateHz in new double?[] { 250, null })
        {
            using IRecording recording = Recording.Open(path, new InputOptions(RateHz: rateHz));
            Assert.IsGreaterThan(0, recording.Info.RateHz);
            if (recording is IntervalList list)
            {
                Assert.IsTrue(list.Beats.All(beat => double.IsFinite(beat.TimeSeconds)));
                continue;
            }

            // Only a gap can be longer than the file, and gaps have a limit of their own.
            Assert.IsLessThan(5000, recording.Samples().Take(MostSamplesRead).Count(sample => !double.IsNaN(sample)));
        }
    }

    private static void Fuzz(string name, byte[][] originals, Action<string> read)
    {
        using var scratch = new ScratchFolder();
        File.WriteAllBytes(scratch.PathOf(name == "r.hea" ? "r.dat" : "unused"), Signal);
        File.WriteAllText(scratch.PathOf("s.hea"), "s 1 250 40\nr.dat 16");
        var edit = Gen.Select(
            Gen.Double.Unit,
            Gen.Int[0, 8],
            Gen.Bool,
            Gen.OneOf(OneOf([.. Splices.Select(Encoding.Latin1.GetBytes)]), Gen.Byte.Array[1, 3]));
        Gen.Select(OneOf(originals), edit.Array[1, 4], Damage).SampleSeeded(Rounds, bytes =>
        {
            File.WriteAllBytes(scratch.PathOf(name), bytes);
            long before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                read(scratch.PathOf(name));
            }
            catch (HolterException refusal)
            {
                Assert.Contains(name, refusal.Message);
            }

            Assert.IsLessThan(MostAllocatedBytes, GC.GetAllocatedBytesForCurrentThread() - before);
        });
    }

    private static Gen<byte[]> OneOf(byte[][] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    // Overwriting keeps fixed-width fields in place. A cut of 8 stands for a torn end.
    private static byte[] Damage(byte[] bytes, (double Place, int Cut, bool Overwrites, byte[] Splice)[] edits) =>
        edits.Aggregate(bytes, (file, edit) =>
        {
            int start = (int)(edit.Place * file.Length);
            int cut = edit.Overwrites ? edit.Splice.Length : edit.Cut == 8 ? file.Length : edit.Cut;
            return [.. file[..start], .. edit.Splice, .. file.Skip(start + cut)];
        });
}
