using Holter.Analysis;
using Holter.Formats;
using Holter.Signals;

namespace Holter.Methods;

/// <summary>
/// Runs a method on every ECG lead of the file at <c>path</c>, and corrects the chosen lead's beats by the others'.
/// </summary>
internal sealed class AllLeadsMethod(IDetectionMethod method, string path, InputOptions options) : IDetectionMethod
{
    public string Name => method.Name;

    public IEnumerable<BeatRow> Detect(IRecording recording)
    {
        List<string> names = [.. Recording.Leads(path)];
        int chosen = names.IndexOf(recording.Info.Lead);
        int[] others = [.. Enumerable.Range(0, names.Count).Where(lead => lead != chosen && LeadChoice.IsEcg(names[lead]))];
        if (others.Length == 0)
        {
            throw new HolterException(
                $"{path} has no second signal labelled as ECG ({LeadChoice.List(names)}). Leave out {Setting.AllLeads}.");
        }

        return LeadConsensus.For(0, [[.. method.Detect(recording)], .. others.Select(BeatsOf)]);
    }

    private BeatRow[] BeatsOf(int lead)
    {
        using IRecording recording = Recording.Open(path, options with { Lead = $"{lead}" });
        return [.. method.Detect(recording)];
    }
}
