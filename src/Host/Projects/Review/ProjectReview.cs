using Envprobe.Host.Evaluation;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Settings;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Shows a project as its files have it, so that the same files give the same review in every shell.</summary>
/// <param name="variables">Has the user's plugins, which are asked for the traits of names alone.</param>
internal sealed class ProjectReview(
    ProjectWording wording,
    ContactedServices contacted,
    CurrentVariables variables,
    Tracking tracking,
    Terminal terminal
)
{
    private const string RunsCode =
        "This project runs code, with your rights. Your approval does not cover the programs and files that its scripts call.";

    /// <summary>What each variable comes to, with references left as they are written.</summary>
    public JsonObject ToJson(Project project, bool reveal)
    {
        var definition = wording.Read(project, project.Parts);
        var code = CodeDecidersOf(definition.Statements);
        var statements = definition.Statements.ToLookup(statement => statement.Name);
        bool IsOpen(Statement statement) =>
            statement.File.Path == project.SharedFile
            || (!wording.IsOwn(statement.File, project) && code.DeciderFor(statement.Name) is not null);

        // A text may have been built from an overridden one, whose reference is not left in it.
        bool IsOpenWithSources(Statement statement) =>
            IsOpen(statement)
            && statement.Sources.Values.All(source =>
                source is null || source == definition.LastStatementOf(source.Name) || IsOpen(source)
            );

        var rules = wording.RulesFor(project);
        var report = new SnapshotReport(terminal, new Wording(terminal, reveal), rules);
        var known = wording.SecretsIn(definition, project, rules);
        var json = new JsonObject();
        foreach (var patch in AsWritten.PatchesOf(definition, rules))
        {
            var isSecret = statements[patch.Name].Any(one => one.Stored.IsSecret && wording.IsOwn(one.File, project));
            var isOpen = statements[patch.Name].All(IsOpenWithSources);
            json[patch.Name] = PatchJson.Write(
                isOpen ? patch : report.Masked(patch with { IsSecret = isSecret || patch.Texts().Any(known.AreIn) })
            );
        }

        return json;
    }

    public Declarations DeclarationsOf(Project project) => wording.Read(project, project.Parts).Declarations;

    /// <summary>All that it says, its private part too.</summary>
    /// <param name="parts">Those of all its stages, or of one.</param>
    public void PrintWhole(Project project, List<SnapshotPart> parts, KeptReview? earlier, bool reveal)
    {
        var services = contacted.Of(project);
        var (lines, printer) = Begin(project, parts, earlier, reveal);
        var byFile = lines.ToLookup(line => line.File);
        terminal.WriteLine($"{ExactText.Short(project.Folder)} ({project.StateWord}) will:");
        foreach (var part in parts)
        {
            printer.Heading(part.Heading);
            foreach (var line in byFile[part])
                printer.Print(line, isAdded: false);
        }

        PrintRisks(project);
        printer.PrintSummary(parts.Where(part => part.IsScript).Select(part => part.Path));
        services.ForEach(printer.PrintService);
    }

    /// <summary>What has to be approved: all of it, or what has changed if it was allowed before.</summary>
    /// <returns>The key services that it has named.</returns>
    public List<string> PrintForApproval(Project project, KeptReview? earlier, bool reveal)
    {
        var services = contacted.Of(project);
        var hasNewService = services.Exists(service => !service.IsAllowed);
        var (lines, printer) = Begin(project, project.Foreign, earlier, reveal);
        var ownParts = project.AllParts.Except(project.Foreign).ToList();
        var own = wording.ReadAll(project, ownParts).SelectMany(one => one.Definition.Variables).Distinct().ToList();
        var folder = ExactText.Short(project.Folder);
        if (earlier is null)
        {
            terminal.WriteLine(folder + (lines.Count == 0 && !hasNewService ? " has nothing to approve." : " will:"));
            lines.ForEach(line => printer.Print(line, isAdded: false));
        }
        else if (!hasNewService && lines.Select(line => line.Digest).SequenceEqual(earlier.Lines.Select(line => line.Digest)))
        {
            terminal.WriteLine(folder + " does what you last allowed.");
        }
        else
        {
            terminal.WriteLine(folder + ", since you last allowed it:");
            PrintChanges(lines, earlier.Lines, printer);
        }

        if (own.Count > 0)
            terminal.WriteLine(Terminal.Escape($"Your private part changes {Wording.FewNames(own)}."));
        PrintRisks(project);
        printer.PrintSummary(project.AllParts.Where(part => part.IsScript).Select(part => part.Path));
        services.ForEach(printer.PrintService);
        return services.ConvertAll(one => one.Service);
    }

    private void PrintRisks(Project project)
    {
        foreach (var part in project.Foreign.Where(part => part.Risk is not null))
            terminal.WriteLine($"{ExactText.Short(part.Path)} {part.Risk}.");
        if (project.Foreign.Exists(part => part.Risk is not null))
            terminal.WriteLine(
                "That is risky: somebody else may have written it, and may change the programs that it leads to. "
                    + "An approval holds for these exact bytes alone, also in a trusted tree."
            );
        foreach (var replaced in project.ReplacedFolders)
            terminal.WriteLine(
                $"Your private part was made for an earlier folder at {ExactText.Short(replaced)}. "
                    + "Allowing gives it to this one. To prevent that, run 'ep project adopt' in the folder that it belongs to, "
                    + "or 'ep project forget' here."
            );
    }

    private CodeDeciders CodeDecidersOf(List<Statement> statements) =>
        new(statements, wording.Rules, variables.Heuristics, tracking);

    private (List<ReviewLine>, ReviewPrinter) Begin(Project project, List<SnapshotPart> parts, KeptReview? earlier, bool reveal)
    {
        var definitions = wording.ReadAll(project, parts);
        var toApprove = parts == project.Foreign ? definitions : wording.ReadAll(project, project.Foreign);
        var code = CodeDecidersOf([.. definitions.SelectMany(one => one.Definition.Statements)]);
        var printer = new ReviewPrinter(terminal, code, earlier, reveal)
        {
            Weakened = DeclarationWording.Weakened(
                earlier?.Declarations ?? Declarations.None, DeclarationWording.ToKeep(toApprove)),
        };
        if (project.AllParts.Exists(part => part.IsScript))
            terminal.WriteLine(terminal.Paint(RunsCode, Colour.Yellow));
        return (wording.LinesOf(project, definitions), printer);
    }

    /// <summary>A line that has moved shows as gone and added, as the order decides which assignment wins.</summary>
    private static void PrintChanges(List<ReviewLine> lines, List<KeptLine> earlier, ReviewPrinter printer)
    {
        var origins = Alignment.Origins(earlier.ConvertAll(line => line.Digest), lines.ConvertAll(line => line.Digest));
        var (nextOld, nextNew) = (0, 0);
        void PrintUpTo(int oldIndex, int newIndex)
        {
            earlier[nextOld..oldIndex].ForEach(printer.PrintGone);
            lines[nextNew..newIndex].ForEach(line => printer.Print(line, isAdded: true));
            (nextOld, nextNew) = (oldIndex + 1, newIndex + 1);
        }

        foreach (var (index, origin) in origins.Index().Where(pair => pair.Item != Alignment.None))
            PrintUpTo(origin, index);
        PrintUpTo(earlier.Count, lines.Count);
    }
}
