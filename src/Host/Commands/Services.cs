using Envprobe.Host.Cli;
using Envprobe.Host.Descriptions;
using Envprobe.Host.Exchange;
using Envprobe.Host.HookProtocol;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Projects;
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
/// <param name="loader">Loads plugins.</param>
/// <param name="terminal">The standard streams.</param>
/// <param name="isWatched">Whether anybody reads the command's warnings.</param>
internal sealed class Services(
    IReadOnlyDictionary<string, string> environment,
    HookCall? call,
    IAssemblyLoader loader,
    Terminal terminal,
    bool isWatched
)
    : IServiceProvider
{
    private PluginHost? plugins;
    private VariableResolver? resolver;

    public Caller Caller => field ??= NewCaller();

    public HandOver HandOver => field ??= new HandOver(loader, () => Plugins.Users, call?.Kind);

    public VariableResolver Resolver =>
        resolver ??= new VariableResolver(
            () => Plugins.Heuristics,
            () => Plugins.Types,
            name => Caller.WasEditedAsList(name),
            name => Caller.HasHadSecret(name),
            terminal
        )
        {
            ShellValues = () => Caller.Values(),
        };

    public ProjectFinder ProjectFinder => field ??= NewProjectFinder();

    public ProjectSync ProjectSync =>
        new(Caller, ProjectFinder, new ProjectEvaluation(Caller, SnapshotResolver, Pipes, Scripts), terminal);

    private static CommandWords Words => new(CommandCatalog.Entries, CommandCatalog.ValueOptions);

    private CurrentVariables Variables => field ??= new CurrentVariables(Resolver, Caller.Environment);

    private UserFolders Folders => field ??= new UserFolders(Caller.Environment, () => Caller.OriginalHome);

    private PluginHost Plugins =>
        plugins ??= NewPluginHost(isEnabled: Caller.Environment.GetValueOrDefault("ENVPROBE_NO_PLUGINS") is null or "" or "0");

    private HookSource Hooks => field ??= new HookSource(Plugins, Words, call, Caller.Environment, terminal);

    private VariableSettings Settings => field ??= new VariableSettings(Folders.Config, terminal);

    private DescriptionStore Descriptions => field ??= new DescriptionStore(Folders.Data, terminal);

    private Tracking Tracking => field ??= new Tracking(Caller, Folders, Variables);

    private TrackedVariables Tracked => field ??= new TrackedVariables(Variables, Tracking, terminal);

    private SnapshotStore Snapshots => field ??= new SnapshotStore(Folders.Config, Variables, terminal);

    private SnapshotResolver SnapshotResolver =>
        field ??= new SnapshotResolver(Caller, Snapshots, Variables, Tracked, Keeper, terminal);

    private SecretKeeper Keeper =>
        field ??= new SecretKeeper(Plugins, HandOver, new StoreRunner(Caller.Environment, Folders), terminal);

    private StartupList StartupList => field ??= new StartupList(Folders.Config, terminal);

    private ProjectScripts Scripts =>
        new(new ScriptProcess(Caller, Plugins, terminal), ProjectFinder, Variables, Tracked, HandOver, terminal);

    private ProjectPipes Pipes => new(HandOver, terminal);

    private ProjectWording ProjectWording => field ??= new ProjectWording(ProjectFinder, BundledVariables);

    private CurrentVariables BundledVariables => field ??= NewBundledVariables();

    public void SaveAnswers() => plugins?.Users.SaveAnswers();

    /// <summary>
    /// New parts, as the present ones have the environment from before a change to the shell. The plugins stay loaded.
    /// </summary>
    public Services AfterChange()
    {
        var renewed = new Services(environment, call, loader, terminal, isWatched) { plugins = plugins };
        renewed.Caller.CatchUp();
        return renewed;
    }

    /// <summary>
    /// The same, for a change that is only supposed. The resolver stays too, as it alone knows which new values are secret.
    /// </summary>
    public Services Supposing(Func<Journal> readJournal)
    {
        var renewed = new Services(environment, call, loader, terminal, isWatched) { plugins = plugins, resolver = resolver };
        renewed.Caller.Suppose(readJournal);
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
            nameof(SnapshotResolver) => SnapshotResolver,
            nameof(StartupList) => StartupList,
            nameof(SecretKeeper) => Keeper,
            nameof(SecretMover) => new SecretMover(Snapshots, Keeper, Variables),
            nameof(Editor) => new Editor(Folders, Caller.Environment, terminal),
            nameof(UnsavedChanges) => new UnsavedChanges(Caller, Variables, Tracked),
            nameof(ForeignChanges) => new ForeignChanges(Variables, Tracking, terminal),
            nameof(BulkChange) => new BulkChange(Caller, Variables, SnapshotResolver, terminal),
            nameof(ProjectFinder) => ProjectFinder,
            nameof(ProjectScripts) => Scripts,
            nameof(ProjectWording) => ProjectWording,
            nameof(ProjectReview) => new ProjectReview(ProjectWording, Variables, Tracking, terminal),
            nameof(ProjectWriter) => new ProjectWriter(ProjectFinder, ProjectWording, Variables, terminal),
            nameof(ProjectSync) => ProjectSync,
            nameof(WhyNotApplied) => new WhyNotApplied(Caller, ProjectFinder, Hooks),
            nameof(MissingValues) => new MissingValues(Caller, BundledVariables),
            nameof(CommandEnvironment) =>
                new CommandEnvironment(Caller, SnapshotResolver, ProjectFinder, Pipes, Scripts, Variables, terminal),
            nameof(UndoAndRedo) => new UndoAndRedo(Caller, terminal),
            nameof(Completer) => new Completer(Caller, Variables, Snapshots, StartupList, Plugins),
            _ => throw new InvalidOperationException($"{serviceType.Name} is not among the services"),
        };

    private Caller NewCaller()
    {
        var exported = new CurrentVariables(Resolver, environment);
        var session = call is null ? null : new Session(call, exported, () => Plugins.RequireShell(call.Kind), terminal);
        return new Caller(session, exported, () => Hooks.NotHooked());
    }

    private ProjectFinder NewProjectFinder()
    {
        var atStart = Caller.EnvironmentBeforeLayers();
        var folders = new UserFolders(atStart, () => null);
        var store = new SnapshotStore(folders.Config, new CurrentVariables(Resolver, atStart), terminal);
        return new ProjectFinder(folders, store, atStart) { IsForOlderHook = call?.Level < HookCall.WorkingTreeLevel };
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
