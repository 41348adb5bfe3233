using CsCheck;
using Holter.Datasets;
using Holter.Datasets.Annotations;
using Holter.Formats.Wfdb;
using Holter.Signals;

namespace Holter.Tests.Datasets;

[TestClass]
public sealed class ReferenceRhythmTests
{
    [TestMethod]
    public void AdjoiningRhythmsAreJoinedAndTheLastLastsToTheEnd()
    {
        ReferenceRhythm rhythm = Rhythm("(N", "(AFIB", "(AFL", "(VT", "(VFL", "(NOISE", "(VF");
        Assert.AreEqual("1-2", Text(rhythm.AtrialFibrillation));
        Assert.AreEqual("1-3", Text(rhythm.AtrialFibrillationOrFlutter));
        Assert.AreEqual("3-5 6-10", Text(rhythm.FastVentricular));
        Assert.AreEqual("4-5 6-10", Text(rhythm.VentricularFibrillation));
    }

    [TestMethod]
    public void BracketsBoundFibrillationWhateverTheLabelsSay()
    {
        ReferenceRhythm rhythm = Rhythm("(VT", "[", "(VFL", "]", "(N", "[");
        Assert.AreEqual("1-3 5-10", Text(rhythm.VentricularFibrillation));
        Assert.AreEqual("0-4 5-10", Text(rhythm.FastVentricular));
    }

    [TestMethod]
    public void OnlyAMarkForEveryLeadMakesTimeUnreadable()
    {
        WfdbAnnotation[] marks =
            [.. new[] { 1, 2, 0, -1, 0 }.Select((subtype, second) => new WfdbAnnotation(second, '~') { Subtype = subtype })];
        Assert.AreEqual("3-4", Text(new ReferenceRhythm(marks, 1, 10).Unreadable));
    }

    [TestMethod]
    public void StretchesAgreeWithACountOfWholeSeconds()
    {
        Gen<Stretch[]> stretches =
            Gen.Select(Gen.Int[0, 50], Gen.Int[0, 8], (start, length) => new Stretch(start, start + length)).Array[0, 10];
        Gen.Select(stretches, stretches).SampleSeeded(300, sample =>
        {
            (Stretch[] a, Stretch[] b) = sample;
            static int[] Seconds(Func<double, bool> holds) => [.. Enumerable.Range(0, 60).Where(second => holds(second))];
            int[] inA = Seconds(second => a.Any(stretch => stretch.Contains(second)));
            int[] inB = Seconds(second => b.Any(stretch => stretch.Contains(second)));
            CollectionAssert.AreEqual(inA, Seconds(new Stretches(a).Contains));
            Assert.AreEqual(inA.Union(inB).Count(), new Stretches(a).Or(b).Seconds);
            Assert.AreEqual(inA.Intersect(inB).Count(), new Stretches(a).Within(b).Seconds);
        });
    }

    [TestMethod]
    public void VfdbHas82FastVentricularStretchesOfFiveSecondsAnd20OfThemAreHeldOut()
    {
        string[] records =
        [
            .. WfdbHeader.RecordsIn(Needs.Database("vfdb")).SelectMany(path => ReferenceRhythm.Read(path).FastVentricular
                .Where(stretch => stretch.Seconds >= 5).Select(_ => Path.GetFileName(path))),
        ];
        Assert.AreEqual((82, 20), (records.Length, records.Count(record => !DataSplits.IsTraining("vfdb", record))));
    }

    // A mark each second, in a record of ten.
    private static ReferenceRhythm Rhythm(params string[] marks) => new(
        [.. marks.Select((mark, second) => new WfdbAnnotation(second, mark[0] == '(' ? '+' : mark[0]) { Aux = mark })], 1, 10);

    private static string Text(Stretches stretches) =>
        string.Join(' ', stretches.Select(stretch => $"{stretch.StartSeconds}-{stretch.EndSeconds}"));
}
