using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Projects;
using Envprobe.Host.Secrets;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class ProjectSetCommand(
    ProjectFinder finder,
    ProjectSettings settings,
    ProjectWriter writer,
    DraftCheck check,
    ValueInterview interview,
    ProjectSync sync,
    SecretKeeper keeper,
    PluginHost plugins,
    CurrentVariables variables,
    Terminal terminal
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
            ep project set --ask
            """
    )]
    public void Run(
        [Option(Description = "Keep them with your settings, outside the folder.")] bool @private,
        [Option(Description = "Put them in the shared file even if they are secret.")] bool shared,
        [Option(Description = Flags.Here)] bool here,
        [Option(Description = "TEXT counts only for whoever has no value of their own.")] bool @default,
        [Option(Description = "Declare them as secret: masked, and never shared by a save.")] bool secret,
        [Option(Description = "Declare that they must have a value.")] bool required,
        [Option(Description = "Ask for a private secret. With no NAME, ask for each missing value."), ReadsInput] bool ask,
        [Option(Description = "Read a private secret from standard input."), ReadsInput] bool stdin,
        [Option(Description = Flags.Force)] bool force,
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
        if (assignment is null or [])
        {
            if (!ask || declares)
                throw new UsageException("ASSIGNMENT is missing", SeeHelp);
            interview.Run(force);
            return;
        }

        var givesSecret = ask || stdin || from is not null;
        var words = Array.ConvertAll(assignment, word => Split(word, mayBeName: givesSecret || (declares && !@default)));
        if (givesSecret && words is not [{ After: null }])
            throw new UsageException("--ask, --stdin and --from take one NAME, with no value", SeeHelp);

        var project = finder.NearestOrNew(here);
        project.RequireAllowed();
        RequireSound(declaration, force);
        var names = words.Select(word => variables.Require(word.Name).Name).Distinct().ToList();
        var request = new SetRequest(project.Folder, names, IsPrivate: @private, IsForced: force)
        {
            Declarations = declares ? names.ConvertAll(name => declaration with { Name = name }) : [],
        };
        if (givesSecret)
            SetSecret(request, ask, from, isPrivate: !shared);
        else
            SetTexts(request, words, @default, mayBeSecret: @private || shared);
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

    private void SetTexts(SetRequest request, Change[] words, bool isDefault, bool mayBeSecret)
    {
        var lastWords = words.Where(word => word.After is not null).Reverse().DistinctBy(word => word.Name);
        var paths = settings.PathsOf(request.Folder);
        var assignments = lastWords.Select(word => new TypedAssignment(word.Name, word.After!, isDefault, paths)).ToList();
        var declared = VariablesAfter(request);
        if (!mayBeSecret)
            assignments.ForEach(one => one.RequireShareable(declared));

        var patches = assignments.ConvertAll(one => one.Patch);
        List<string> replacedDefaults = [];
        var project = Write(request, request.IsPrivate, draft =>
        {
            var editor = draft.Edit(request.IsPrivate);
            var defaults = request.Names.FindAll(editor.Json.HasDefault);
            editor.Assign(patches);
            replacedDefaults = defaults.FindAll(name => !editor.Json.HasDefault(name));
        });
        if (replacedDefaults.Count > 0)
            terminal.Tell(SaveReport.DefaultIsReplaced(replacedDefaults));
        assignments.SelectMany(one => one.Cautions(declared)).ToList().ForEach(terminal.Tell);
        TellOfSharedSecrets(project, request.Declarations.ExceptBy(patches.Select(patch => patch.Name), one => one.Name));
        TellOfOverrides(project, request.IsPrivate, patches);
    }

    private void SetSecret(SetRequest request, bool ask, string? from, bool isPrivate)
    {
        // Nobody should type a secret in vain.
        var declared = VariablesAfter(request);
        var name = request.Names[0];
        var reference = from is null ? null : keeper.Pin(from);
        var value = reference is null
            ? SecretInput.Read(name, ask, variables.Environment)
            : keeper.Fetch(reference, variables.Environment);
        if (!request.IsForced)
            DraftCheck.RequireFit(name, value, isSecret: true, declared);

        var patch = new VariablePatch(name, new Assignment(value)) { IsSecret = true, From = reference };
        var project = Write(request, isPrivate, draft => draft.Edit(isPrivate).Edit(dropped: [], [patch]));
        TellOfOverrides(project, isPrivate, [patch]);
    }

    /// <summary>The caller's variables, with what the project is about to declare.</summary>
    private CurrentVariables VariablesAfter(SetRequest request) =>
        variables.Under(check.Beneath(writer.Preview(request.Folder, request.Declare)).Declarations);

    /// <param name="isPrivate">Whether the values go to the private part.</param>
    private Project Write(SetRequest request, bool isPrivate, Action<ProjectDraft> writeValues)
    {
        void Edit(ProjectDraft draft)
        {
            writeValues(draft);
            request.Declare(draft);
        }

        if (!request.IsForced && writer.Preview(request.Folder, Edit) is var preview)
            check.Require(preview, preview.FileOf(isPrivate), request.Names);
        var project = writer.Change(request.Folder, Edit).After;
        sync.SyncAfterEditing(project);
        return project;
    }

    private void TellOfSharedSecrets(Project project, IEnumerable<Declaration> declarations)
    {
        var shared = project.PartAt(project.SharedFile)?.Json;
        foreach (var name in declarations.Where(one => one.IsSecret).Select(one => one.Name))
        {
            if (shared?.ReadStored(name) is { From: null } stored && !stored.Texts().All(PortablePaths.RefersToVariable))
                terminal.Tell($"The shared file still has a value for {name}, in clear. To take that out: ep project edit");
        }
    }

    private void TellOfOverrides(Project project, bool isPrivate, List<VariablePatch> written)
    {
        var overridden = new ProjectContents(project, variables).Overridden(isPrivate);
        foreach (var name in written.Select(patch => patch.Name))
        {
            if (overridden.TryGetValue(name, out var file))
                terminal.Tell($"{name} is written, but {file} sets it too, and applies later.");
        }
    }

    /// <summary>What the command is asked to do, apart from the values.</summary>
    /// <param name="IsPrivate">Whether the user has said <c>--private</c>. Only then is a declaration private too.</param>
    private sealed record SetRequest(string Folder, List<string> Names, bool IsPrivate, bool IsForced)
    {
        public required List<Declaration> Declarations { get; init; }

        public void Declare(ProjectDraft draft)
        {
            if (Declarations.Count > 0)
                draft.Edit(IsPrivate).Declare(Declarations);
        }
    }
}
