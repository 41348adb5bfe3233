using System.Text.RegularExpressions;
using Holter.Datasets.Annotations;

namespace Holter.Datasets.Download;

/// <summary>A PhysioNet database, and the part of it that the models and figures use.</summary>
/// <param name="Name">Its folder here.</param>
/// <param name="Title">What it is, for the help.</param>
/// <param name="Folder">Its folder and version on the server.</param>
/// <param name="Records">A pattern for the names of the records that are used.</param>
/// <param name="Extensions">A pattern for the extensions of their files that are used.</param>
internal sealed record Database(string Name, string Title, string Folder, string Records, string Extensions = "hea|dat|atr")
{
    private const string SixNormalRecords = "16265|16272|16273|16420|16483|16539";

    public static IReadOnlyList<Database> All { get; } =
    [
        new("mitdb", "MIT-BIH Arrhythmia", "mitdb/1.0.0", "[0-9]{3}"),
        new("ludb", "Lobachevsky University", "ludb/1.0.1", "[0-9]+", "hea|dat|i{1,3}|av[rlf]|v[1-6]")
        {
            Subfolder = "data/",
            Table = "ludb.csv",
        },
        new("nstdb", "MIT-BIH Noise Stress Test", "nstdb/1.0.0", "11[89]e[0-9_]{2}|bw|em|ma"),
        new("svdb", "MIT-BIH Supraventricular Arrhythmia, records 800 to 859", "svdb/1.0.0", "8[0-5][0-9]"),
        new("nsrdb", "MIT-BIH Normal Sinus Rhythm, the first 6 records", "nsrdb/1.0.0", SixNormalRecords),
        new(
            "qtdb", "QT Database, 20 records", "qtdb/1.0.0",
            $"sel(102|104|114|116|223|230|803|808|811|820|821|840|847|853|{SixNormalRecords})", "hea|dat|q1c"),
        new(
            "cinc2017", "PhysioNet/CinC Challenge 2017, strips 1 to 5000", "challenge-2017/1.0.0/training",
            "A0[0-4][0-9]{3}|A05000", "hea|mat")
        {
            Subfolder = "A0[0-5]/",
            Table = StripLabels.FileName,
            ChecksumList = "SHA256SUMS",
        },
        new("afdb", "MIT-BIH Atrial Fibrillation, without signals", "afdb/1.0.0", "[0-9]{5}", "hea|atr|qrs"),
        new("ltafdb", "Long-Term AF, without signals", "ltafdb/1.0.0", "[0-9]{2,3}", "hea|atr"),
        new("vfdb", "MIT-BIH Malignant Ventricular Ectopy", "vfdb/1.0.0", "[0-9]{3}"),
        new("cudb", "Creighton University Ventricular Tachyarrhythmia, cu01 to cu15", "cudb/1.0.0", "cu(0[1-9]|1[0-5])"),
        new("ptbdb", "PTB Diagnostic, record s0363lre", "ptbdb/1.0.0", "s0363lre", "hea|dat|xyz")
        {
            Subfolder = "patient[0-9]+/",
        },
        new("ptbxl", "PTB-XL, records 1 to 10", "ptb-xl/1.0.3", "000(0[1-9]|10)_hr", "hea|dat")
        {
            Subfolder = "records500/00000/",
        },
    ];

    /// <summary>The file in <see cref="Folder"/> that lists the others.</summary>
    public string ChecksumList { get; private init; } = "SHA256SUMS.txt";

    /// <summary>A pattern for the whole of each wanted file's path on the server.</summary>
    public string Wanted => $@"{Subfolder}({Records})\.({Extensions})" + (Table is null ? "" : $"|{Regex.Escape(Table)}");

    /// <summary>A pattern for the folders that hold the records on the server.</summary>
    private string Subfolder { get; init; } = "";

    /// <summary>The path of a file that describes all the records.</summary>
    private string? Table { get; init; }

    /// <summary>Whether a record, or its conversion to a MATLAB file, is in the part that is used.</summary>
    public bool Has(string record) => Regex.IsMatch(record, $"^({Records})m?$");
}
