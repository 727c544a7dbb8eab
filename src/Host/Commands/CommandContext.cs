using Envprobe.Host.Cli;
using Envprobe.Host.Descriptions;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Sessions;
using Envprobe.Host.Settings;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <summary>Everything that commands work with. Each part is made when it is first used.</summary>
internal sealed class CommandContext
{
    private readonly HookCall? call;
    private bool isUnwatched;

    public CommandContext(Dictionary<string, string> processEnvironment, Terminal terminal)
    {
        RuntimeShield.Lift(processEnvironment);
        call = HookCall.Take(processEnvironment);
        Environment = processEnvironment;
        Terminal = terminal;
        terminal.AllowsColour =
            string.IsNullOrEmpty(Environment.GetValueOrDefault("NO_COLOR")) && Environment.GetValueOrDefault("TERM") != "dumb";
    }

    public Terminal Terminal { get; }

    /// <summary>The user's environment, with the changes that are on their way to the shell.</summary>
    public IReadOnlyDictionary<string, string> Environment { get; private set; }

    public UserFolders Folders =>
        field ??= new UserFolders(Environment, () =>
            call is null ? null : new SessionFolder(call.Folder).ReadBaseline(new()).GetValueOrDefault("HOME")
        );

    public PluginHost Plugins => field ??= NewPluginHost();

    public VariableResolver Variables =>
        field ??= new VariableResolver(
            () => Plugins.Heuristics,
            () => Plugins.Types,
            name => IsHooked && Session.WasEditedAsList(name),
            Terminal
        );

    public VariableSettings Settings => field ??= new VariableSettings(Folders.Config, Terminal);

    public DownloadedDescriptions Descriptions => field ??= new DownloadedDescriptions(Folders.Data, Terminal);

    public Tracking Tracking =>
        field ??= new Tracking(
            call is null ? null : new TrackingScope("local", call.Folder),
            new TrackingScope("global", Folders.Config),
            name => Variables.Stack.GetTraits(name),
            name => IsHooked && Session.WasNamed(name)
        );

    public SnapshotStore Snapshots => new(Folders.Config, TypeOf, Terminal);

    public History History => new(Session, TypeOf, Terminal);

    public WorkingFolder WorkingFolder => new(Environment);

    /// <summary>The calling shell. Using it fails if that is not hooked.</summary>
    public Session Session =>
        field ??= call is null ? throw NotHooked() : new Session(call, Environment, Variables, () => LoadShell(call.Kind));

    public bool IsHooked => call is not null;

    /// <summary>Catches up with the shell, and loads what the command is sure to need.</summary>
    public void Prepare(CommandEntry command)
    {
        isUnwatched = command.Has(CommandTraits.Hidden);
        if (call is not null)
        {
            if (!isUnwatched)
                Session.RestoreLostBaseline(Terminal);
            Environment = Session.CatchUp();
        }
        if (command.Has(CommandTraits.UsesTypes))
            Variables.Preload();
        if (command.Has(CommandTraits.ChangesShell) && call is not null)
            _ = Session.Rules;
    }

    /// <summary>A variable that the user named. Fails if it is unmanaged.</summary>
    public Variable Variable(string name) => Variables.Resolve(name, Environment).RequireManaged();

    public VariableType TypeOf(string name) => Variables.Resolve(name, Environment).Type;

    public Shell LoadShell(string kind) => Plugins.Require(Plugins.Shells, kind);

    public HookContext HookContext(string kind)
    {
        var commands = new CommandWords(CommandCatalog.Entries);
        return new HookContext(kind, ProgramSearch.Self(Environment), placeholder =>
            HookWords.Of(placeholder) ?? commands.Of(placeholder)
        );
    }

    public FailureException NotHooked()
    {
        var kinds = Plugins.Shells.LoadAll();
        var kind =
            Path.GetFileName(Environment.GetValueOrDefault("SHELL", "")) is var login && kinds.Contains(login) ? login : kinds[0];
        return new FailureException(
            "this command needs a hooked shell",
            "Add this to your rc file: " + LoadShell(kind).StartupLine(HookContext(kind))
        );
    }

    private PluginHost NewPluginHost()
    {
        var loader = new AssemblyLoader();
        var enabled = Environment.GetValueOrDefault("ENVPROBE_NO_PLUGINS") is null or "" or "0";
        var users = new UserPlugins(Folders, enabled, loader, Terminal) { IsSilent = isUnwatched };
        return new PluginHost(loader, users, registrar =>
        {
            registrar.RegisterHeuristic("user_setting", Settings);
            registrar.RegisterHeuristic("downloaded", Descriptions);
        });
    }
}
