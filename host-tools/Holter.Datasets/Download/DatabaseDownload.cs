using System.Text.RegularExpressions;
using Holter.Signals;

namespace Holter.Datasets.Download;

/// <summary>Gets the wanted files of a database into one flat folder, by the server's own list of checksums.</summary>
internal static partial class DatabaseDownload
{
    private const int FilesAtOnce = 4;

    /// <summary>Returns the count of files. Those that are already there and right are not fetched again.</summary>
    public static async Task<int> RunAsync(
        Uri server, Database database, string folder, Action<string> progress, CancellationToken stop)
    {
        var root = new Uri($"{server.AbsoluteUri.TrimEnd('/')}/{database.Folder}/");
        using var fetcher = new FileFetcher(root);

        // Only paths that match are used, so a list cannot name a file outside the folder.
        var wanted = new Regex($@"^({database.Wanted}|LICENSE\.txt)$");
        (string Path, string Sha256)[] files =
        [
            .. ListLine().Matches(await fetcher.ReadTextAsync(database.ChecksumList, stop))
                .Select(line => (Path: line.Groups["path"].Value, Sha256: line.Groups["sum"].Value))
                .Where(file => wanted.IsMatch(file.Path))
                .DistinctBy(file => Path.GetFileName(file.Path)),
        ];
        if (files is [])
        {
            throw new HolterException(
                $"{root}{database.ChecksumList} lists none of the files of {database.Name}. Check {Setting.Mirror}.");
        }

        Directory.CreateDirectory(folder);
        var turn = new Lock();
        int doneCount = 0;
        var options = new ParallelOptions { MaxDegreeOfParallelism = FilesAtOnce, CancellationToken = stop };
        await Parallel.ForEachAsync(files, options, async (file, cancel) =>
        {
            string name = Path.GetFileName(file.Path);
            long fetchedBytes = await fetcher.SaveAsync(file.Path, file.Sha256, Path.Combine(folder, name), cancel);
            lock (turn)
            {
                string outcome = fetchedBytes == 0 ? "already here" : $"{fetchedBytes:N0} bytes";
                progress($"[{++doneCount}/{files.Length}] {name}: {outcome}");
            }
        });
        return files.Length;
    }

    [GeneratedRegex(@"^(?<sum>[0-9a-fA-F]{64}) [ *]?(\./)?(?<path>\S+)", RegexOptions.Multiline)]
    private static partial Regex ListLine();
}
