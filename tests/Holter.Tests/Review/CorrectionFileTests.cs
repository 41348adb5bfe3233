using System.Text;
using CsCheck;
using Holter.Formats;
using Holter.Formats.Corrections;
using Holter.Signals;
using NanoHolter.Analysis;

namespace Holter.Tests.Review;

[TestClass]
public sealed class CorrectionFileTests : IDisposable
{
    private static readonly SignalIdentity Signal = new("0123abcd", "II", 250);
    private static readonly string[] Inserts = ["", "null", "0", "[]", "\"", "{}", ","];
    private static readonly string Version1 =
        File.ReadAllText(Repository.PathOf("tests/Holter.Tests/Review/version-1.corrections.json"));

    private readonly ScratchFolder _scratch = new();

    private string FilePath => _scratch.PathOf("ecg.csv.corrections.json");

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow("utf-8")]
    [DataRow("utf-16")]
    public void Version1OpensWholeEvenIfAnEditorHasSavedIt(string encoding)
    {
        File.WriteAllText(FilePath, Version1, Encoding.GetEncoding(encoding));

        CorrectionFile file = Open();

        var beats = (BeatsAt)file.Steps[0][0];
        Assert.AreEqual((BeatLabel.Ventricular, 1.5, 2.25), (beats.Label, beats.TimesS[0], beats.TimesS[1]));
        Assert.AreEqual(3, Assert.ContainsSingle(((NoBeatsAt)file.Steps[1][0]).TimesS));
        Correction[] rest =
        [
            new NoEpisodeOver(EpisodeKind.AtrialFibrillation, 4, 9), new EpisodeOver(EpisodeKind.AtrialFibrillation, 5, 8),
            new NoteAt(6, "dizzy ü"), new PinAt(7, true),
        ];
        CollectionAssert.AreEqual(rest, file.Steps[2..].Concat(file.Undone).SelectMany(step => step).ToArray());
    }

    [TestMethod]
    public void EachChangeIsOnTheDiskAtOnceAndSoIsWhatCanBeRedone()
    {
        Open().Add([new PinAt(1, true)]);
        Open().Add([new PinAt(2, true)]);
        Open().Undo();
        Assert.HasCount(1, Open().Steps);

        Open().Redo();
        Assert.AreEqual(new PinAt(2, true), Open().Steps[1][0]);

        Open().Undo();
        Open().Add([new PinAt(3, true)]);
        Assert.IsEmpty(Open().Undone);
        Assert.AreEqual(FilePath, Assert.ContainsSingle(Directory.GetFiles(_scratch.Root)));
    }

    [TestMethod]
    public void ASecondReviewDoesNotWriteOverTheFirst()
    {
        (CorrectionFile first, CorrectionFile second) = (Open(), Open());
        first.Add([new PinAt(1, true)]);

        Assert.Contains("second review", Assert.Throws<HolterException>(() => second.Add([new PinAt(2, true)])).Message);
        Assert.IsEmpty(second.Steps);
        Assert.AreEqual(new PinAt(1, true), Assert.ContainsSingle(Open().Steps)[0]);
    }

    [TestMethod]
    [DataRow("0123abcd", "0123abce", "another recording")]
    [DataRow("\"II\"", "\"V5\"", "the lead 'V5'")]
    [DataRow(":250", ":500", "500 Hz")]
    [DataRow("\"version\":1", "\"version\":2", "newer")]
    [DataRow("nanoholter-", "other-", "not a file of corrections")]
    [DataRow("\"af\"", "\"afib\"", "'afib'")]
    [DataRow("\"end_s\":9", "\"end_s\":1", "ends before it starts")]
    [DataRow("\"end_s\":9", "\"end_s\":1e999", "damaged")]
    [DataRow("\"says\":\"pin\",", "", "damaged")]
    [DataRow("]]}", "]", "damaged")]
    public void AFileThatDoesNotFitIsRefusedWithTheCause(string part, string replacement, string cause)
    {
        File.WriteAllText(FilePath, Version1.Replace(part, replacement));

        string message = Assert.Throws<HolterException>(Open).Message;

        Assert.Contains(cause, message);
        Assert.StartsWith(FilePath, message);
    }

    [TestMethod]
    public void TheCommandsRefuseTheCorrectionsOfAnotherRecording()
    {
        string path = new SavedEcg(_scratch.PathOf("ecg.csv")).Path;
        using (IRecording recording = Recording.Open(path))
        {
            new CorrectionFile(FilePath, () => SignalIdentity.Of(path, recording.Info))
                .Add([new EpisodeOver(EpisodeKind.AtrialFibrillation, 2, 12)]);
        }

        Assert.Contains("\naf,2.", CliRun.Of("episodes", path).Output);

        var other = CliRun.Of("episodes", new SavedEcg(path, offsetMv: 0.1).Path);
        Assert.AreEqual(1, other.ExitCode);
        Assert.Contains("another recording", other.Error);
        Assert.DoesNotContain("\naf,", CliRun.Of("episodes", path, "--corrections", "none").Output);
    }

    [TestMethod]
    public void DamageIsRefusedOrHarmless() =>
        Gen.Select(Gen.Int[0, Version1.Length - 12], Gen.Int[0, 10], Gen.Int[0, Inserts.Length - 1])
            .SampleSeeded(300, damage =>
            {
                File.WriteAllText(
                    FilePath, Version1.Remove(damage.Item1, damage.Item2).Insert(damage.Item1, Inserts[damage.Item3]));
                try
                {
                    Assert.IsTrue(Open().Steps.SelectMany(step => step).All(correction => correction.Fault() is null));
                }
                catch (HolterException refusal)
                {
                    Assert.StartsWith(FilePath, refusal.Message);
                }
            });

    private CorrectionFile Open() => new(FilePath, () => Signal);
}
