using System.CommandLine;
using Holter.Analysis;
using Holter.Formats;
using Holter.Reports;
using Holter.Reports.Page;
using Holter.Reports.Waveform;
using Holter.Signals;

namespace Holter.Cli.Workflow;

internal static class ReportCommand
{
    public static Command Create()
    {
        Argument<string> input = InputFlags.OneInput();
        var output = new Option<string>("--out")
        {
            HelpName = "file",
            Description = "Where to write. The default is standard output or, where that is a terminal, <input name>.html.",
        };
        var folder = new Option<string>("--out-dir") { HelpName = "dir", Description = "Writes to <dir>/<input name>.html." };
        var force = new Option<bool>("--force") { Description = "Replaces the file if it exists." };
        var title = new Option<string>("--title")
        {
            HelpName = "text",
            Description = "The heading. The default is the input's name.",
        };
        var strips = new Option<int>("--strips")
        {
            HelpName = "rows",
            Description = "The most 7 s rows of strips for ectopic beats, runs and pauses.",
            DefaultValueFactory = _ => StripPlan.DefaultRows,
        }.Within(0, 100_000);
        Option<string> annotator = AnnotatorFlag.Create();
        var command = new HolterCommand(
            "report",
            "Writes a Holter report: one printable HTML file that needs no other.",
            "holter report day.holter --out day.html",
            "holter report data/mitdb/119 --title \"Record 119\" --strips 20 --out-dir reports")
        {
            input, output, folder, force, title, strips, annotator,
        };
        var flags = new InputFlags(command);
        var corrections = new CorrectionsFlag(command);
        command.SetAction(parse =>
        {
            string path = parse.GetRequiredValue(input);
            string name = $"{Recording.NameOf(path)}.html";
            string target = (parse.GetValue(output), parse.GetValue(folder)) switch
            {
                (null, null) => Streams.IsTerminal(parse.Output) ? name : "-",
                ({ } file, null) => file,
                (null, { } directory) => Path.Combine(directory, name),
                _ => throw new HolterException("--out and --out-dir each say where the report goes. Give one of them."),
            };
            void Write(TextWriter page)
            {
                var warnings = new List<string>();
                void Warn(string message)
                {
                    warnings.Add(Flags.Word(message).Replace($"{path}: ", ""));
                    parse.Warn(message);
                }

                using var source = AnalysedInput.Open(path, flags.Read(parse), Warn, annotator: parse.GetValue(annotator));
                AnalysedInput corrected = corrections.Apply(parse, path, source);
                var report = new Report(ReportInput.Of(corrected) with { Warnings = warnings }, parse.GetValue(strips));
                ReportPage.Write(page, report, parse.GetValue(title));
            }

            if (target == "-")
            {
                Write(parse.Output);
                return;
            }

            InputFile.Find(path).Protect(target, "--out");
            PendingFile.WriteText(target, parse.GetValue(force), Write);
            parse.Wrote($"{target}. Open it in a browser, and print it at 100%.");
        });
        return command;
    }
}
