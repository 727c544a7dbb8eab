using Envprobe.Host.Cli;
using Envprobe.Host.Descriptions;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Exchange;
using Envprobe.Host.HookProtocol;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Projects;
using Envprobe.Host.Scripts;
using Envprobe.Host.Secrets;
using Envprobe.Host.Sessions;
using Envprobe.Host.Settings;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <summary>
/// Wires the parts together, and makes each when it is first needed. No command sees this class: each names the parts
/// that it uses in its constructor.
/// </summary>
/// <param name="environment">The user's environment, as the process got it.</param>
/// <param name="call">What the hook has told; null without one.</param>
/// <param name="isWatched">Whether anybody reads the command's warnings.</param>
/// <param name="previewed">See <see cref="Sessions.Caller"/>.</param>
internal sealed class Services(
    IReadOnlyDictionary<string, string> environment,
    HookCall? call,
    Outside outside,
    bool isWatched,
    Journal? previewed = null
)
    : IServiceProvider
{
    private readonly IAssemblyLoader loader = outside.Loader;
    private readonly Terminal terminal = outside.Terminal;
    private readonly FileCache cache = new();
    private PluginHost? plugins;

    public Caller Caller => field ??= NewCaller();

    public HandOver HandOver => field ??= new HandOver(loader, () => Plugins.Users, call?.Kind);

    public FollowCommand FollowCommand => new(Caller, ProjectSync, KeptResults, HandOver, terminal);

    public VariableResolver Resolver =>
        field ??= new VariableResolver(
            () => Plugins.Heuristics,
            () => Plugins.Types,
            name => Caller.WasEditedAsList(name),
            name => Caller.HasHadSecret(name),
            terminal
        )
        {
            ShellValues = () => Caller.Values(),
            ShellDeclarations = () => Caller.Declarations,
        };

    public ProjectFinder ProjectFinder =>
        field ??= new ProjectFinder(Paths, ProjectSettings, ProjectReader, call?.Level < HookCall.WorkingTreeLevel);

    public ProjectSync ProjectSync =>
        new(Caller, ProjectFinder, Staging, ProjectSettings, ProjectPlanner, SyncReport);

    private SyncReport SyncReport => new(Moved, ProjectSettings.Approvals, Variables, terminal);

    private static CommandWords Words => new(CommandCatalog.Entries, CommandCatalog.ValueOptions);

    private CurrentVariables Variables => field ??= new CurrentVariables(Resolver, Caller.Environment);

    private UserFolders Folders => field ??= new UserFolders(Caller.Environment, () => Caller.OriginalHome);

    private PluginHost Plugins =>
        plugins ??= NewPluginHost(isEnabled: Caller.Environment.GetValueOrDefault("ENVPROBE_NO_PLUGINS") is null or "" or "0");

    private HookSource Hooks => field ??= new HookSource(Plugins, Words, call, Caller.Environment, terminal);

    private VariableSettings Settings => field ??= new VariableSettings(Folders.Config, terminal);

    private DescriptionStore Descriptions => field ??= new DescriptionStore(Folders.Data, terminal);

    private Tracking Tracking => field ??= new Tracking(Caller, Folders, Variables);

    private TrackedVariables Tracked => field ??= new TrackedVariables(Variables, Tracking);

    private SnapshotStore Snapshots => field ??= new SnapshotStore(Folders.Config, Variables, terminal);

    private SnapshotReader SnapshotReader => new(Snapshots, Variables, terminal);

    private SnapshotPlanner SnapshotPlanner => new(LayerPlanner, Requirements, Variables, terminal);

    private Requirements Requirements => new(SnapshotReader);

    private LayerPlanner LayerPlanner =>
        new LayerPlanner(Tracked, outside.Stores ?? Keeper, new ScriptResults(Scripts, KeptResults, Tracked))
            .RestrictedBy(new Restriction(SecretOmission.IsAskedFor(Caller.Environment), Needed: null));

    private SecretKeeper Keeper =>
        field ??= new(Plugins, HandOver, Caller.Environment, Folders, KeptSecrets, () => ProjectSettings.Approvals, terminal);

    private KeptSecrets KeptSecrets => new(call?.Folder);

    private ProjectStores ProjectStores => new(Keeper, DraftCheck, ProjectSettings.Approvals, Variables, terminal);

    private ContactedServices ContactedServices => new(ProjectWording, Keeper, ProjectSettings.Approvals, Variables);

    private StartupList StartupList => field ??= new StartupList(Folders.Config, terminal);

    private IScripts Scripts => outside.Scripts ?? new BashScripts(ProjectSettings.Folders, Plugins, HandOver, terminal);

    private KeptResults KeptResults => new(ProjectSettings.Folders, call?.Folder);

    private ProjectSettings ProjectSettings => field ??= NewProjectSettings();

    private TypedPaths Paths => field ??= new TypedPaths(ProjectSettings);

    private ProjectReader ProjectReader => new(ProjectSettings, cache);

    private ProjectPlanner ProjectPlanner => new(LayerPlanner, Variables);

    private ProjectsForCommand ProjectsForCommand => new(Caller, Staging, ProjectPlanner);

    private ProjectProblems ProjectProblems => new(Caller, ProjectFinder, StageNames, ProjectsForCommand, terminal);

    private ProjectWriter ProjectWriter => new(ProjectSettings, ProjectReader, ProjectWording, Variables, terminal);

    private DraftCheck DraftCheck => new(Caller, ProjectFinder, Staging, Variables);

    private Staging Staging => new(ProjectFinder, Paths, ProjectSettings, cache);

    private StageNames StageNames => new(Caller, Staging, Paths, ProjectSettings.Snapshots);

    private StageConfirmation Confirmation => new(Caller, HandOver, terminal);

    private MovedProjects Moved => new(ProjectSettings, ProjectReader);

    private ScriptPermits Permits => new(Paths, ProjectReader);

    private ProjectWording ProjectWording => field ??= new ProjectWording(ProjectSettings, ProjectFinder, BundledVariables);

    private CurrentVariables BundledVariables => field ??= NewBundledVariables();

    public void SaveAnswers() => plugins?.Users.SaveAnswers();

    /// <summary>New parts, as the present ones know the shell as it was before a change. The plugins stay loaded.</summary>
    public Services Renewed(Journal? previewed)
    {
        var renewed = new Services(environment, call, outside, isWatched, previewed) { plugins = plugins };
        if (previewed is null)
            renewed.Caller.CatchUp();
        return renewed;
    }

    // By name, as comparing types would load every one of them for every command.
    public object GetService(Type serviceType) =>
        serviceType.Name switch
        {
            nameof(Terminal) => terminal,
            nameof(Sessions.Caller) => Caller,
            nameof(CurrentVariables) => Variables,
            nameof(UserFolders) => Folders,
            nameof(IAssemblyLoader) => loader,
            nameof(PluginHost) => Plugins,
            nameof(HandOver) => HandOver,
            nameof(HookSource) or nameof(IQuotingAdvice) => Hooks,
            nameof(VariableSettings) => Settings,
            nameof(DescriptionStore) => Descriptions,
            nameof(Host.Settings.Tracking) => Tracking,
            nameof(SnapshotStore) => Snapshots,
            nameof(SnapshotReader) => SnapshotReader,
            nameof(SnapshotPlanner) => SnapshotPlanner,
            nameof(StartupList) => StartupList,
            nameof(StartupSnapshots) =>
                new StartupSnapshots(StartupList, SnapshotReader, SnapshotPlanner, Requirements, terminal),
            nameof(SnapshotSaver) => new SnapshotSaver(Caller, Snapshots, SnapshotReader, Requirements, terminal),
            nameof(SaveCautions) => new SaveCautions(Caller, Variables, terminal),
            nameof(ToolRecords) => new ToolRecords(Caller, Variables, terminal),
            nameof(ComparedSides) => new ComparedSides(NewCommandEnvironment, SnapshotReader, Variables, terminal),
            nameof(RcTracer) => new RcTracer(Caller, Plugins, Folders, Variables, HandOver, terminal),
            nameof(UnhookedRecord) => new UnhookedRecord(Folders, Variables),
            nameof(SecretKeeper) => Keeper,
            nameof(SecretMover) => new SecretMover(Snapshots, Keeper, Variables),
            nameof(Editor) => new Editor(Folders, Caller.Environment, terminal),
            nameof(UnsavedChanges) => new UnsavedChanges(Caller, Variables, Tracked, terminal),
            nameof(ForeignChanges) => new ForeignChanges(Variables, Tracking, terminal),
            nameof(BulkChange) => new BulkChange(Caller, Variables, SnapshotReader, terminal),
            nameof(ProjectFinder) => ProjectFinder,
            nameof(ProjectSettings) => ProjectSettings,
            nameof(ProjectReader) => ProjectReader,
            nameof(TypedPaths) => Paths,
            nameof(FileCache) => cache,
            nameof(MovedProjects) => Moved,
            nameof(ScriptPermits) => Permits,
            nameof(KeptResults) => KeptResults,
            nameof(ProjectWording) => ProjectWording,
            nameof(ProjectReview) => new ProjectReview(ProjectWording, ContactedServices, Variables, Tracking, terminal),
            nameof(ProjectWriter) => ProjectWriter,
            nameof(ProjectSync) => ProjectSync,
            nameof(WhyNotApplied) => new WhyNotApplied(Caller, ProjectFinder, Staging, ProjectSettings, Hooks),
            nameof(MissingInProjects) => new MissingInProjects(Caller, NewBundledPlanner()),
            nameof(CommandEnvironment) => NewCommandEnvironment(),
            nameof(Staging) => Staging,
            nameof(StageNames) => StageNames,
            nameof(StageSwitch) => new StageSwitch(Caller, ProjectFinder, StageNames, Staging, Confirmation, ProjectSync),
            nameof(WriteTargets) => new WriteTargets(Caller, ProjectFinder, Staging, StageNames),
            nameof(ProjectSetter) =>
                new ProjectSetter(ProjectSettings, ProjectWriter, DraftCheck, ProjectSync, ProjectStores, Variables, terminal),
            nameof(ProjectStores) => ProjectStores,
            nameof(StoreIncluder) => new StoreIncluder(ProjectStores, ProjectWriter, Variables, terminal),
            nameof(ProjectProblems) => ProjectProblems,
            nameof(ValueInterview) => new ValueInterview(ProjectProblems, ProjectWriter, DraftCheck, ProjectSync, terminal),
            nameof(UndoAndRedo) => new UndoAndRedo(Caller, terminal),
            nameof(Completer) => new Completer(Caller, Variables, Snapshots, StartupList, Plugins, () => ProjectFinder),
            _ => throw new InvalidOperationException($"{serviceType.Name} is not among the services"),
        };

    private Caller NewCaller()
    {
        var exported = new CurrentVariables(Resolver, environment);
        var session = call is null ? null : new Session(call, exported, () => Plugins.RequireShell(call.Kind), terminal);
        return new Caller(session, exported, () => Hooks.NotHooked(), previewed);
    }

    private CommandEnvironment NewCommandEnvironment() =>
        new(
            Caller,
            SnapshotReader,
            SnapshotPlanner,
            Requirements,
            Permits,
            ProjectsForCommand,
            ProjectFinder,
            StageNames,
            Confirmation,
            new UnhookedRecord(Folders, Variables),
            Variables,
            terminal
        );

    private ProjectSettings NewProjectSettings()
    {
        var atStart = Caller.EnvironmentBeforeLayers();
        var folders = new UserFolders(atStart, () => null);
        var store = new SnapshotStore(folders.Config, new CurrentVariables(Resolver, atStart), terminal);
        return new ProjectSettings(folders, store, atStart);
    }

    private ProjectPlanner NewBundledPlanner()
    {
        var tracked = new TrackedVariables(BundledVariables, new Tracking(Caller, Folders, BundledVariables));
        return new ProjectPlanner(new LayerPlanner(tracked, Stores: null, Scripts: null), BundledVariables);
    }

    private CurrentVariables NewBundledVariables()
    {
        var bundled = NewPluginHost(isEnabled: false);
        var rules = new VariableResolver(() => bundled.Heuristics, () => bundled.Types, _ => false, _ => false, terminal);
        return new CurrentVariables(rules, Caller.Environment);
    }

    private PluginHost NewPluginHost(bool isEnabled)
    {
        var users = new UserPlugins(Folders, isEnabled, loader, terminal) { IsSilent = !isWatched };
        return new PluginHost(loader, users, registrar =>
        {
            registrar.RegisterHeuristic("user_setting", Settings);
            registrar.RegisterHeuristic("downloaded", new DownloadedDescriptions(Descriptions));
        });
    }
}
