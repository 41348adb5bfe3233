using System.Text.Json.Nodes;
using Holter.Scoring;

namespace Holter.Cli.Evaluation;

/// <summary>A part of what <c>evaluate</c> prints. It adds nothing where the records lack what it scores.</summary>
internal interface IEvaluationSection
{
    void WriteText(IReadOnlyList<ScoredRecord> records, TextWriter output);

    void AddJson(IReadOnlyList<ScoredRecord> records, JsonObject result);
}
