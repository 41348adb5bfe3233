namespace Holter.Datasets.Download;

/// <summary>A PhysioNet database, and the part of it that the models and figures use.</summary>
/// <param name="Name">Its folder here.</param>
/// <param name="Title">What it is, for the help.</param>
/// <param name="Folder">Its folder and version on the server.</param>
/// <param name="Wanted">A pattern for the whole of each wanted file's path there.</param>
internal sealed record Database(string Name, string Title, string Folder, string Wanted)
{
    public static IReadOnlyList<Database> All { get; } =
    [
        new("mitdb", "MIT-BIH Arrhythmia", "mitdb/1.0.0", @"[0-9]{3}\.(hea|dat|atr)"),
        new("ludb", "Lobachevsky University", "ludb/1.0.1", @"data/[0-9]+\.(hea|dat|i{1,3}|av[rlf]|v[1-6])|ludb\.csv"),
        new("nstdb", "MIT-BIH Noise Stress Test", "nstdb/1.0.0", @"(11[89]e[0-9_]{2}|bw|em|ma)\.(hea|dat|atr)"),
        new("svdb", "MIT-BIH Supraventricular Arrhythmia, records 800 to 829", "svdb/1.0.0", @"8[0-2][0-9]\.(hea|dat|atr)"),
        new("nsrdb", "MIT-BIH Normal Sinus Rhythm, record 16265", "nsrdb/1.0.0", @"16265\.(hea|dat|atr)"),
        new("ptbdb", "PTB Diagnostic, record s0363lre", "ptbdb/1.0.0", @"patient[0-9]+/s0363lre\.(hea|dat|xyz)"),
        new("ptbxl", "PTB-XL, records 1 to 10", "ptb-xl/1.0.3", @"records500/00000/000(0[1-9]|10)_hr\.(hea|dat)"),
    ];
}
