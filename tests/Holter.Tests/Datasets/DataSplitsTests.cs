using Holter.Datasets;
using Holter.Datasets.Annotations;
using Holter.Formats.Wfdb;
using Holter.Signals;

namespace Holter.Tests.Datasets;

[TestClass]
public sealed class DataSplitsTests
{
    [TestMethod]
    [DataRow("mitdb", 48, 26)]
    [DataRow("ludb", 200, 160)]
    [DataRow("svdb", 43, 43)]
    [DataRow("nsrdb", 6, 6)]
    [DataRow("qtdb", 20, 20)]
    [DataRow("cinc2017", 5000, 4000)]
    [DataRow("afdb", 25, 0)]
    [DataRow("ltafdb", 84, 84)]
    [DataRow("vfdb", 22, 15)]
    [DataRow("cudb", 15, 15)]
    public void EachDatabaseIsKnownByItsRecords(string database, int recordCount, int trainingCount)
    {
        string folder = Needs.Database(database);
        Assert.AreEqual(
            recordCount, WfdbHeader.RecordsIn(folder).Count(path => DataSplits.DatabaseOf(WfdbHeader.Read(path)) == database));
        Assert.HasCount(trainingCount, DataSplits.TrainingRecords(database, folder));
    }

    [TestMethod]
    [DataRow("nstdb", "118e06")]
    [DataRow("svdb", "860")]
    [DataRow("qtdb", "sel100")]
    [DataRow("cudb", "cu16")]
    [DataRow("cinc2017", "A05001")]
    [DataRow("cinc2017", "A00005")]
    [DataRow("vfdb", "426")]
    [DataRow(null, "101")]
    public void ScoredRecordsAndThoseOutsideTheDownloadAreNotTrainedOn(string? database, string record) =>
        Assert.IsFalse(DataSplits.IsTraining(database, record));

    [TestMethod]
    public void StripLabelsAreReadWithOrWithoutAFolderAndABadLineIsNamed()
    {
        using var scratch = new ScratchFolder();
        string path = scratch.PathOf(StripLabels.FileName);
        File.WriteAllText(path, "A00001,N\r\nA00/A00002,A\n\nA00003,~\n");
        Assert.AreEqual(
            "[A00001, Normal] [A00002, AtrialFibrillation] [A00003, Noisy]", string.Join(' ', StripLabels.Read(scratch.Root)));

        File.WriteAllText(path, "A00001,AF\n");
        Assert.Contains("A00001,AF", Assert.ThrowsExactly<HolterException>(() => StripLabels.Read(scratch.Root)).Message);
    }
}
