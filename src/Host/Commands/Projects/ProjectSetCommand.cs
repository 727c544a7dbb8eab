using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class ProjectSetCommand(
    ProjectFinder finder,
    ProjectSettings settings,
    ProjectWriter writer,
    ProjectSync sync,
    CurrentVariables variables,
    Terminal terminal
)
{
    [Command(Description = "Write assignments into the project exactly as typed, with their references to other variables.")]
    [Usage("ep project set 'PORT=${PORT:-3000}' 'URL=http://localhost:${PORT}'\nep project set --private REGION=eu")]
    public void Run(
        [Argument(Description = "NAME=TEXT. Put it in single quotes if it has a reference.")] string[] assignment,
        [Option(Description = "Keep them with your settings, outside the folder.")] bool @private,
        [Option(Description = "Put them in the shared file even if they look secret.")] bool shared,
        [Option(Description = Flags.Here)] bool here
    )
    {
        UsageException.UnlessAtMostOne("--private and --shared", @private, shared);
        var project = finder.NearestOrNew(here);
        project.RequireAllowed();
        var patches = assignment.Select(word => Read(word, project, mayBeSecret: @private || shared)).Reverse();
        var written = patches.DistinctBy(patch => patch.Name).ToList();

        project = writer.Change(project.Folder, draft => draft.Edit(@private).Assign(written)).After;
        sync.SyncAfterEditing(project);

        var overridden = new ProjectContents(project, variables).Overridden(@private);
        foreach (var name in written.Select(patch => patch.Name))
        {
            if (overridden.TryGetValue(name, out var file))
                terminal.Tell($"{name} is written, but {file} sets it too, and applies later.");
        }
    }

    /// <summary>This command is itself a request to share. So a name alone refuses no switch, and no way to a secret.</summary>
    private static bool HasOnlySecretName(Variable variable, string text)
    {
        string[] pointers = ["./", "~/", "op://", "http://localhost", "http://127.0.0.1"];
        var isPointer = Array.Exists(pointers, beginning => text.StartsWith(beginning, StringComparison.Ordinal))
            || (text.Split('/') is [var top, _, ..] segments && Files.Exists(top == "" ? "/" + segments[1] : text));
        var hasSecret = SecretFinder.FindPasswords(text).Count > 0 || variable.Secrets.HasKnownSecret(text);
        return variable.IsSwitch(text) || (variable.IsGuessedFromName && isPointer && !hasSecret);
    }

    private VariablePatch Read(string word, Project project, bool mayBeSecret)
    {
        // The word may be a stray secret, so the error does not quote it.
        if (VariableName.SplitAssignment(word) is not { After: { } text, Name: var name })
            throw new UsageException("each argument has to be NAME=TEXT", "See 'ep project set --help'.");
        var variable = variables.Require(name);
        Template template;
        try
        {
            template = settings.PathsOf(project.Folder).Parse(text, new JsonNull());
        }
        catch (TextFaultException fault)
        {
            throw new FailureException(
                $"in the text of {name}, {fault.Problem}",
                "Write a reference as ${NAME} or ${NAME:-default}, and a dollar sign as $$."
            );
        }

        if (!mayBeSecret && !HasOnlySecretName(variable, text) && new WrittenSecrets(variables).AreIn(name, template))
            throw new FailureException(
                $"the text of {name} looks like a secret, and the project's file is shared",
                "Add --private to keep it to yourself, or --shared to share it all the same."
            );
        if (BareNameIn(text) is { } bare)
            terminal.Tell($"In {name}, ${bare} stays text. To refer to that variable, write ${{{bare}}}.");
        // A pasted password is rarely meant as a template.
        if (text.Contains("$$", StringComparison.Ordinal) && variables.TypeOf(name).IsSecret)
            terminal.Tell(
                $"In {name}, $$ stands for one dollar sign. To give a value exactly: {MissingValues.CommandForSecret(name)}"
            );
        return new VariablePatch(name, new Assignment(text));
    }

    /// <summary>Only a variable that is set counts, so that no piece of a password such as <c>pa$word</c> is printed.</summary>
    private string? BareNameIn(string text) =>
        text.Replace("$$", "")
            .Split('$')
            .Skip(1)
            .Select(rest => rest[..Template.EndOfName(rest, 0, rest.Length)])
            .FirstOrDefault(name => variables.ValueOf(name) is not null);
}
