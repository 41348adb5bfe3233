namespace Holter.Signals;

/// <summary>The stream holds a reviewer's corrections: so many steps, from the file of this name.</summary>
internal sealed record CorrectedEvent(double Seconds, int StepCount, string FileName) : StreamEvent(Seconds);

/// <summary>What a reviewer wrote about a moment. It is the user's text.</summary>
internal sealed record NoteEvent(double Seconds, string Text) : StreamEvent(Seconds);

/// <summary>A reviewer wants the strip around this moment in the report.</summary>
internal sealed record PinEvent(double Seconds) : StreamEvent(Seconds);
