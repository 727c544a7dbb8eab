using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class ProjectUnsetCommand(
    ProjectFinder finder,
    ProjectWriter writer,
    ProjectSync sync,
    CurrentVariables variables,
    Terminal terminal
)
{
    [Command(Description = "Take variables out of the project, with their declarations.")]
    [Usage("ep project unset OLD_URL\nep project unset --private API_TOKEN")]
    public void Run(
        [Argument(Description = "The variables."), Suggest(Suggestion.Variables)] string[] name,
        [Option(Description = "Out of your private part, and not of the shared file.")] bool @private
    )
    {
        var folder = finder.Nearest(word: null).Folder;
        var change = writer.Change(folder, draft =>
        {
            Array.ForEach(name, one => RequireIn(draft.Project, one, @private));
            draft.Edit(@private).Unset(name);
        });
        sync.SyncAfterEditing(change.After);

        foreach (var one in name.Distinct())
        {
            if (Elsewhere(change.After, one, @private) is { } elsewhere && !@private)
                terminal.Tell($"{one} is taken out of the shared file. {elsewhere}");
        }
    }

    private static bool Has(Project project, string name, bool isPrivate) =>
        project.PartAt(project.FileOf(isPrivate))?.Json is { } json
        && (json.Variables.Find(name) is not null || json.Needs.Contains(name));

    private void RequireIn(Project project, string name, bool isPrivate)
    {
        // The word may be NAME=secret, so the error does not quote it.
        if (!VariableName.IsPortable(name) && !Has(project, name, isPrivate))
            throw new UsageException("each argument has to be a variable's name", "See 'ep project unset --help'.");
        if (!Has(project, name, isPrivate))
            throw new FailureException(
                $"{(isPrivate ? "your private part" : project.SharedFile)} does not have {name}",
                Elsewhere(project, name, isPrivate) ?? "'ep project show' lists the project's variables."
            );
    }

    /// <returns>Null unless another of the project's files has the variable.</returns>
    private string? Elsewhere(Project project, string name, bool isPrivate)
    {
        if (Has(project, name, !isPrivate))
            return isPrivate
                ? $"The shared file has it. To take it out for everybody: ep project unset {name}"
                : $"Your private part has it. To take it out there: ep project unset --private {name}";

        var contents = new ProjectContents(project, variables);
        var included = project.Parts.FindLast(part => part.IsIncluded && contents.VariablesOf(part.Path).Contains(name));
        return included is null ? null : $"The included file {included.Path} sets it.";
    }
}
