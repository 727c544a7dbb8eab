using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Tells where a save has put each variable and why, and what to type for another outcome.</summary>
internal sealed class SaveReport(
    ProjectSave save,
    Project saved,
    Stage? stage,
    TypedPaths paths,
    FileCache cache,
    Git git,
    CurrentVariables variables,
    Terminal terminal
)
{
    public static string PrivatePartWins(List<string> variables) =>
        $"Your private part also sets {Wording.FewNames(variables)}, and wins. "
        + $"To take that out: ep project unset --private {variables[0]}";

    public static string DefaultIsReplaced(List<string> variables) =>
        $"{Wording.FewNames(variables)}: a value has replaced the default, and wins over each user's own. "
        + $"To write a default: ep project set --default {variables[0]}=VALUE";

    /// <param name="quiet">Whether to say only what would surprise.</param>
    public void Print(bool quiet)
    {
        if (!quiet)
        {
            foreach (var file in Enumerable.Reverse(saved.OwnFiles))
                PrintPart(file);
            PrintSideEffects();
        }

        foreach (var group in save.Destinations.ExceptBy(save.TakenOut, one => one.Key).GroupBy(one => one.Value, one => one.Key))
        {
            var isSurprising = group.Key is { Reason: SharingReason.Secret or SharingReason.Unshared, File: not null };
            if ((isSurprising || !quiet) && ReasonFor(group.Key, [.. group]) is { } reason)
                terminal.Tell($"{Wording.FewNames(group)}: {reason}");
        }
    }

    /// <summary>What the saved changes mean for this shell.</summary>
    /// <param name="journal">The shell's, before the save.</param>
    public void PrintCautions(Journal journal)
    {
        bool IsActivatedByHand(string name) =>
            variables.Heuristics.MarksActivation(name)
            && variables.ValueOf(name) is not null
            && journal.HistoryOf(name).Topmost is { Owner: null, Command: null };
        if (save.Destinations.Keys.Any(IsActivatedByHand))
            terminal.Tell("The project now gives the venv that you activated. Run 'deactivate', which only resets your prompt.");
    }

    /// <returns>Null for what the user would expect.</returns>
    private string? ReasonFor(Destination destination, List<string> names)
    {
        var toShare = $"To share one all the same: ep project save --shared {names[0]}";
        var needs = save.NewNeeds.Intersect(names).Any() ? " Teammates will be asked for their own." : "";
        return destination switch
        {
            { Reason: SharingReason.DeclaredSecret } => "not shared, as the project declares it secret.",
            { Reason: SharingReason.InPrivatePart } => $"not shared, as your private part has it already. {toShare}",
            { Reason: SharingReason.InWorktree } => "kept to this worktree, which has its own value already.",
            { Reason: SharingReason.Overridden, File: var file } =>
                $"not shared, as {paths.Typed(file!)} overrides the shared file.",
            { Reason: SharingReason.AskedOfEachUser } => "not shared, as the project asks each user for their own.",
            { File: { } file } => $"not shared, as {WhyUnshared(file, names, toShare)}",
            { Reason: SharingReason.Secret } => $"kept out of the shared file as secret.{needs} {toShare}",
            _ => null,
        };
    }

    private string WhyUnshared(string file, List<string> names, string toShare)
    {
        var path = paths.Typed(file);
        if (Path.GetFileName(file) == Path.GetFileName(saved.PrivateFile))
            return $"it contains a value from your private part. {toShare}";

        var whichIsIgnored = git.IsSureOf(file) ? "which git ignores" : "and git could not say whether it ignores that";
        if (saved.PartAt(file) is not null)
            return $"it contains a value from {path}, {whichIsIgnored}. {toShare}";

        var source = SourceableFile.Read(file, cache);
        var hasSameValue = source.Values.Any(one => names.Contains(one.Key) && variables.ValueOf(one.Key) == one.Value);
        return source.IsData && (SourceableFile.IsScript(file) ? hasSameValue : names.Exists(source.MayGive))
            ? $"{git.SayIgnores(file, path)}. To read that file in every clone: ep project use --optional {path}"
            : $"the value may come from {path}, {whichIsIgnored}. {toShare}";
    }

    private void PrintSideEffects()
    {
        if (save.EndedNeeds.Count > 0)
            terminal.Tell(
                $"Teammates are no longer asked for {Wording.FewNames(save.EndedNeeds)}. "
                    + "If you meant only your own value, put that back under \"needs\": ep project edit"
            );
        if (save.ReplacedDefaults.Count > 0)
            terminal.Tell(DefaultIsReplaced(save.ReplacedDefaults));
        if (save.Flattened.Count > 0)
            terminal.Tell(
                $"{Wording.FewNames(save.Flattened)}: a plain value has replaced the references. "
                    + $"To write a reference: ep project set '{save.Flattened[0]}=TEXT'"
            );
    }

    private void PrintPart(ProjectFile file)
    {
        var (place, part) = file switch
        {
            ProjectFile.Shared => ("in " + saved.SharedFile, saved.SharedFile),
            ProjectFile.Private => ("privately, outside the folder", "the private part"),
            _ => ("privately, for this worktree alone", file.Words()),
        };
        var destinations = save.Destinations.Where(one => one.Value.Part == file);
        foreach (var names in destinations.GroupBy(one => one.Value.Stage, one => one.Key))
        {
            var scope = names.Key is { } own ? ", for the stage " + own.Name : stage is null ? "" : ", for all stages";
            var written = names.Except(save.TakenOut).ToList();
            if (written.Count > 0)
                terminal.Tell($"Saved {Wording.FewNames(written)} {place}{scope}.");
            if (names.Except(written).ToList() is [_, ..] takenOut)
                terminal.Tell($"Took {Wording.FewNames(takenOut)} out of {part}{scope}.");
        }
    }
}
