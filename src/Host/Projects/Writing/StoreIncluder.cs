using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>What the user asks for with <c>project use --from</c>.</summary>
/// <param name="Names">The ones to list; none for all that the store gives.</param>
internal sealed record StoreUse(string Typed, string[] Names, ProjectFile File, bool Overrides);

/// <summary>Writes an include from a store, with the names that the store gives now.</summary>
internal sealed class StoreIncluder(ProjectStores stores, ProjectWriter writer, CurrentVariables variables, Terminal terminal)
{
    /// <returns>The project as it is written.</returns>
    public Project Include(StoreUse use, WriteTarget target)
    {
        var (project, stageKey) = (target.Project, target.Stage?.Key);
        var reference = stores.Pin(use.Typed, project);
        var answer = stores.Fetch(reference, target, isForInclude: true);
        var given = answer.Values!.Keys.Where(VariableName.IsPortable).Order(StringComparer.Ordinal).ToList();
        if (given.Count == 0 || use.Names.Except(given).Any())
            throw new FailureException($"{reference} gives no {WordFor(use.Names.Except(given))}", "Nothing was changed.");
        // With its padding, one secret in base64 reads like a name, which would go into the project's file.
        if (given.TrueForAll(name => answer.Values[name].TrimEnd('=').Length == 0))
            throw new FailureException($"{reference} gives no values", "For one secret: ep project set --from STORE:KEY NAME");

        var includes = project.JsonOf(use.File, stageKey)?.Includes() ?? [];
        var present = includes.Find(include => include.Target == reference);
        var asPlainFile = includes.Find(include => !include.IsScript && answer.Watches.Exists(one => one.Path == include.Target));
        var listed = present?.Names ?? [];
        var heldBack = use.Names.Length == 0 ? NewDeciders(given, reference, project) : [];
        var names = use.Names.Length == 0 ? listed.Intersect(given).Union(given.Except(heldBack)) : listed.Union(use.Names);
        var overrides = use.Overrides || (present ?? asPlainFile)?.Overrides == true;
        var include = new Include(reference, IsOptional: false, overrides) { Names = [.. names] };

        var change = writer.Change(project.Folder, draft =>
        {
            var editor = draft.Edit(use.File, stageKey);
            if (asPlainFile is null)
                editor.Add(include);
            else
                editor.Replace(asPlainFile.Target, include);
        });
        TellOfNames(include, listed, heldBack);
        TellOfOddValues(answer.Values, [.. include.Names.Except(listed)]);
        return change.After;
    }

    /// <summary>A word that is no name may be NAME=secret, so it is not quoted.</summary>
    private static string WordFor(IEnumerable<string> absent) =>
        absent.FirstOrDefault() is { } name && VariableName.IsPortable(name) ? name : "such variable";

    /// <summary>Whoever adds a secret of their own runs this again, and must not list a stranger's BASH_ENV in passing.</summary>
    private List<string> NewDeciders(List<string> given, string reference, Project project)
    {
        var earlier = project.AllParts.FindAll(part => part.Include?.Target == reference);
        var listed = earlier.SelectMany(part => part.Include!.Names!);
        return earlier.Count == 0 ? [] : [.. given.Except(listed).Where(variables.Heuristics.DecidesCode)];
    }

    private void TellOfNames(Include include, List<string> before, List<string> heldBack)
    {
        var added = include.Names!.Except(before).ToList();
        var dropped = before.Except(include.Names!).ToList();
        if (added.Count > 0)
            terminal.Tell($"Listed {string.Join(", ", added)} from {include.Target}.");
        if (dropped.Count > 0)
            terminal.Tell($"{Wording.FewNames(dropped)}: no longer in {include.Target}, and so taken off the list.");
        if (added.FindAll(variables.Heuristics.DecidesCode) is [_, ..] deciders)
            terminal.Warn($"{string.Join(", ", deciders)}: decides what code runs, and a new value will apply unasked.");
        if (heldBack.Count > 0)
            terminal.Tell($"{string.Join(", ", heldBack)}: not listed, as it decides what code runs. To list one, name it.");
    }

    private void TellOfOddValues(IReadOnlyDictionary<string, string> values, List<string> added)
    {
        // To sops, the quotes of a dotenv file are text.
        if (added.FindAll(name => values[name] is ['"', .., '"'] or ['\'', .., '\'']) is [_, ..] quoted)
            terminal.Warn($"{Wording.FewNames(quoted)}: the value is in quotes, which are a part of it.");
        if (values.Keys.Where(name => !VariableName.IsPortable(name)).ToList() is not [_, ..] odd)
            return;

        var advice = odd.Exists(name => name.StartsWith("export ", StringComparison.Ordinal)) ? " Take 'export' off them." : "";
        terminal.Warn($"Left out {odd.Count} of its entries, whose names no variable can have.{advice}");
    }
}
