using System.CommandLine;
using Holter.Analysis;
using Holter.Formats;
using Holter.Reports;
using Holter.Reports.Page;
using Holter.Signals;

namespace Holter.Cli.Workflow;

internal static class ReportCommand
{
    public static Command Create()
    {
        Argument<string> input = InputFlags.OneInput();
        var command = new HolterCommand(
            "report",
            "Writes a Holter report: one printable HTML file that needs no other.",
            "holter report day.holter --out day.html",
            "holter report day.holter --from 22:00 --to 06:00 --pause 3 --out night.pdf",
            "holter report data/mitdb/119 --title \"Record 119\" --strips 20 --out-dir reports") { input };
        var output = command.AddText(
            "--out", "file",
            "Where to write: HTML, or PDF if it ends in .pdf. By default standard output or, at a terminal, <name>.html.");
        var folder = command.AddText("--out-dir", "dir", "Writes to <dir>/<input name>.html.");
        var force = command.AddSwitch("--force", "Replaces the file if it exists.");
        var title = command.AddText("--title", "text", "The heading. The default is the input's name.");
        var strips = command.AddOption<int?>(
            "--strips", "rows",
            "The most 7 s rows of strips. By default each kind of finding gets a few, within 12 pages.").Within(0, 100_000);
        var json = command.AddSwitch("--json", "Writes the report's figures as JSON, in place of the page.");
        Option<string> annotator = command.AddAnnotator();
        var range = new RangeFlags(command);
        var limits = new LimitFlags(command);
        var flags = new InputFlags(command);
        var corrections = new CorrectionsFlag(command);
        command.SetAction(parse =>
        {
            string path = parse.GetRequiredValue(input);
            bool isJson = parse.GetValue(json);
            string name = Recording.NameOf(path) + (isJson ? ".json" : ".html");
            string target = (parse.GetValue(output), parse.GetValue(folder)) switch
            {
                (null, null) => Streams.IsTerminal(parse.Output) && !isJson ? name : "-",
                ({ } file, null) => file,
                (null, { } directory) => Path.Combine(directory, name),
                _ => throw new HolterException("--out and --out-dir each say where the report goes. Give one of them."),
            };
            void Write(TextWriter page)
            {
                using AnalysedInput source = flags.Analyse(parse, path, parse.GetValue(annotator));
                Stretch? part = range.Read(parse, source.Info);
                AnalysedInput judged = corrections.Apply(parse, path, limits.Apply(parse, source));
                int? rows = isJson ? 0 : parse.GetValue(strips);
                var report = new Report(ReportInput.Of(judged, part), rows);
                Action<TextWriter, Report, string?> write = isJson ? ReportJson.Write : ReportPage.Write;
                write(page, report, parse.GetValue(title));
            }

            if (target == "-")
            {
                Write(parse.Output);
                return;
            }

            InputFile.Find(path).Protect(target, "--out");
            if (!target.EndsWith(".pdf", StringComparison.OrdinalIgnoreCase))
            {
                PendingFile.WriteText(target, parse.GetValue(force), Write);
                parse.Wrote(isJson ? target : $"{target}. Open it in a browser, and print it at 100%.");
                return;
            }

            PdfPrinter printer =
                isJson ? throw new HolterException("--json writes no PDF. Give another --out.") : PdfPrinter.Find();
            using var pdf = new PendingFile(target, parse.GetValue(force));
            printer.Print(Write, pdf.Stream);
            pdf.Commit();
            parse.Wrote($"{target}. Print it at 100%.");
        });
        return command;
    }
}
