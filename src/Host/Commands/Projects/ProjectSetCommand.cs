using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Projects;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class ProjectSetCommand(
    ProjectFinder finder,
    WriteTargets targets,
    ProjectSetter setter,
    ValueInterview interview,
    PluginHost plugins,
    CurrentVariables variables
)
{
    private const string SeeHelp = "See 'ep project set --help'.";

    [Command(Description = "Write variables into the project: their values exactly as typed, and what they have to be.")]
    [Usage(
        """
            ep project set DB_HOST=localhost 'DB_URL=postgres://${DB_HOST}/shop'
            ep project set LOG_LEVEL=info --default --choices debug,info,warn
            ep project set API_TOKEN --secret --required --description 'From the settings page.'
            ep project set --private REGION=eu
            ep project set --worktree PORT=8001
            ep project set --stage staging DB_HOST=db.staging
            ep project set --ask
            """
    )]
    public void Run(
        [Option(Description = "Keep them with your settings, outside the folder.")] bool @private,
        [Option(Description = Flags.Worktree)] bool worktree,
        [Option(Description = "Put them in the shared file even if they are secret.")] bool shared,
        [Option(Description = Flags.Here)] bool here,
        [Option(Description = "TEXT counts only for whoever has no value of their own.")] bool @default,
        [Option(Description = "Declare them as secret: masked, and never shared by a save.")] bool secret,
        [Option(Description = "Declare that they must have a value.")] bool required,
        [Option(Description = "Ask for a private secret. With no NAME, ask for each missing value."), ReadsInput] bool ask,
        [Option(Description = "Read a private secret from standard input."), ReadsInput] bool stdin,
        [Option(Description = Flags.Force)] bool force,
        [Option(Description = "Have the stage ask before it is used.")] bool confirm,
        [Option(ValueName = "NAME", Description = "For this stage alone, which is made if need be."), Suggest(Suggestion.Stages)]
            string? stage = null,
        [Option(ValueName = "KIND", Description = "Declare their type, such as port or url."), Suggest(Suggestion.Types)]
            string? type = null,
        [Option(ValueName = "A,B", Description = "Declare the values that they may have.")] string? choices = null,
        [Option(ValueName = "REGEX", Description = "Declare what the whole value must match.")] string? pattern = null,
        [Option(ValueName = "TEXT", Description = "Say what they are, or how to get one.")] string? description = null,
        [Option(ValueName = "STORE:KEY", Description = "Take a secret from a store, and keep that reference privately.")]
        [Suggest(Suggestion.References)]
            string? from = null,
        [Argument(Description = "NAME=TEXT, in single quotes if it has a reference. With an option that declares, NAME will do.")]
            string[]? assignment = null
    )
    {
        UsageException.UnlessAtMostOne("--private and --shared", @private, shared);
        UsageException.UnlessAtMostOne("--worktree and --shared", worktree, shared);
        UsageException.UnlessAtMostOne("--default, --ask, --stdin and --from", @default, ask, stdin, from is not null);
        UsageException.UnlessAtMostOne("--shared, --ask and --stdin", shared, ask, stdin);
        var declaration = new Declaration(Name: "", Owner: "")
        {
            Kind = type,
            Choices = choices?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).ToList(),
            Pattern = pattern is null ? null : new LinearPattern(pattern),
            IsSecret = secret,
            IsRequired = required ? true : null,
            Description = description,
        };
        var declares = @default || declaration.ToJson().Names.Count > 0;
        if (confirm && stage is null)
            throw new UsageException("--confirm is for a stage", "Add --stage NAME.");
        if (assignment is null or [] && ask && !declares && !confirm && !worktree)
        {
            interview.Run(stage, force);
            return;
        }

        if (assignment is null or [] && (declares || !confirm))
            throw new UsageException("ASSIGNMENT is missing", SeeHelp);
        var givesSecret = ask || stdin || from is not null;
        var words = Array.ConvertAll(assignment ?? [], word => Split(word, mayBeName: givesSecret || (declares && !@default)));
        if (givesSecret && words is not [{ After: null }])
            throw new UsageException("--ask, --stdin and --from take one NAME, with no value", SeeHelp);

        RequireSound(declaration, force);
        var names = words.Select(word => variables.Require(word.Name).Name).Distinct().ToList();
        var target = targets.For(finder.NearestOrNew(here), names, stage, mayBeOuter: !here);
        var request = new SetRequest(target, names, ProjectFiles.ChosenBy(@private, worktree), IsForced: force)
        {
            Declarations = declares ? names.ConvertAll(name => declaration with { Name = name }) : [],
            NamesStage = stage is not null,
            Confirms = confirm,
        };
        if (givesSecret)
            setter.SetSecret(request, ask, from, ProjectFiles.ChosenBy(@private: !shared, worktree));
        else
            setter.SetTexts(request, words, @default, mayBeSecret: @private || worktree || shared);
    }

    private static Change Split(string word, bool mayBeName)
    {
        if (mayBeName && VariableName.IsPortable(word))
            return new Change(word, null, null);

        // The word may be a stray secret, so the error does not quote it.
        var forms = mayBeName ? "NAME or NAME=TEXT" : "NAME=TEXT";
        return VariableName.SplitAssignment(word) ?? throw new UsageException("each argument has to be " + forms, SeeHelp);
    }

    private void RequireSound(Declaration declaration, bool force)
    {
        if (declaration.Pattern?.Refusal() is { } refusal)
            throw new FailureException(refusal);
        // A teammate may have the plugin, though this user has not.
        if (declaration.Kind is { Length: > 0 } kind && !(force && KindName.IsValid(kind)))
            plugins.Require(plugins.Types, kind);
    }
}
