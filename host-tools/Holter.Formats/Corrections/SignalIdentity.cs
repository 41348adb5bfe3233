using System.Security.Cryptography;
using Holter.Signals;

namespace Holter.Formats.Corrections;

/// <summary>
/// Which signal a set of corrections is about. The hash is of the file's bytes, not of the samples as read, so that a better
/// reader in a later release still finds it the same.
/// </summary>
internal sealed record SignalIdentity(string Sha256, string Lead, double RateHz)
{
    // A rate worked out from a time column may come out a little differently. Another rate altogether moves every time.
    private const double SameRateShare = 0.01;

    public static SignalIdentity Of(string path, RecordingInfo info)
    {
        using var input = InputFile.Find(path);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        IEnumerable<Stream> files = input.IsWfdbHeader
            ? input.SignalFiles.Distinct().Where(File.Exists).DefaultIfEmpty(input.Path).Select(File.OpenRead)
            : [input.Open()];
        foreach (Stream file in files)
        {
            using (file)
            {
                hash.AppendData(SHA256.HashData(file));
            }
        }

        return new SignalIdentity(Convert.ToHexStringLower(hash.GetHashAndReset()), info.Lead, info.RateHz);
    }

    /// <summary>Says what this is, where it is not the signal at hand; or returns null.</summary>
    public string? DifferenceFrom(SignalIdentity actual) =>
        Sha256 != actual.Sha256 ? "another recording"
        : Lead != actual.Lead ? $"the lead '{Lead}', not '{actual.Lead}'"
        : Math.Abs(RateHz - actual.RateHz) > SameRateShare * actual.RateHz ? $"a rate of {RateHz:G6} Hz, not {actual.RateHz:G6}"
        : null;
}
