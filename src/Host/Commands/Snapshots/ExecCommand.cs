using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class ExecCommand(
    Caller caller,
    CommandEnvironment applied,
    ProjectFinder finder,
    PluginHost plugins,
    Terminal terminal
)
{
    private const string Form = "SNAPSHOT... -- COMMAND...";

    [Command(Description = "Run a command with a project's or some snapshots' variables, and leave this shell as it is.")]
    [Usage(
        """
            ep exec . -- make
            ep exec --stage staging -- ./migrate
            ep exec . --no-secrets -- ./agent
            ep exec clang work/api -- make test
            """,
        Dashes.SeparatorIsKept,
        Synopsis = Form
    )]
    public void Run(
        [Option(Description = Flags.Run)] bool run,
        [Option('y', Description = Flags.Yes)] bool yes,
        [Option("no-secrets", Description = Flags.NoSecrets)] bool noSecrets,
        [Option(Description = "Start from HOME, USER, LOGNAME, TERM, LANG and the system's PATH alone.")] bool pure,
        [Argument(Description = "The snapshots, files, folders and NAME=value to apply in turn, then --, then the command.")]
        [Suggest(Suggestion.Snapshots)]
            string[] snapshot,
        [Option(ValueName = "NAME", Description = Flags.StageHere), Suggest(Suggestion.Stages)] string? stage = null,
        [Option(ValueName = "NAME", Description = Flags.OnlyThese), Suggest(Suggestion.Variables)] string[]? only = null
    )
    {
        var separator = Array.IndexOf(snapshot, "--");
        if (separator < 0 || separator == snapshot.Length - 1)
            throw new UsageException("COMMAND is missing", "Write: ep exec " + Form);

        var options = new CommandOptions(stage, yes, run)
        {
            LeavesOutSecrets = noSecrets,
            Only = ChosenNames.In(only),
            IsPure = pure,
        };
        applied.Apply(snapshot[..separator], takesAssignments: true, options);
        var environment = applied.ForChild();
        var changes = Environments.Compare(caller.Environment, environment);
        if (changes.Find(change => change.Name.Length == 0 || change.Name.Contains('=')) is { } malformed)
            throw new FailureException(VariableName.Refusal(malformed.Name));
        Limits.Check(changes, environment);
        if (separator == 0 && stage is null && !pure && !caller.IsHooked)
            MentionProject();
        plugins.Users.SaveAnswers();
        terminal.GiveBackOutput();
        throw Programs.Replace(snapshot[(separator + 1)..], environment);
    }

    private void MentionProject()
    {
        if (finder.FoldersAround(word: null) is [.., var folder] && caller.Journal.LayerOfProject(folder) is null)
            terminal.Tell($"envprobe: this runs without the project {folder}. For that, write: envprobe exec . -- COMMAND");
    }
}
