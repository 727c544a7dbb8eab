using Envprobe.Host.Cli;
using Envprobe.Host.Plugins;
using static Envprobe.Host.Cli.CommandTraits;

namespace Envprobe.Host.Commands;

internal static class CommandCatalog
{
    // The headings of the help and of docs/commands.md, and the names of the folders here.
    private const string Variables = "Variables";
    private const string Snapshots = "Snapshots";
    private const string Projects = "Projects";
    private const string Exchange = "Exchange";
    private const string Settings = "Settings";
    private const string Hooks = "Hooks";

    /// <summary>Every command, in the order of the help: the everyday ones first.</summary>
    public static readonly CommandEntry[] Entries =
    [
        new(Variables, "get", typeof(GetCommand), UsesTypes | NameFirst),
        new(Variables, "set", typeof(SetCommand), ChangesShell | NameFirst),
        new(Variables, "undefine", typeof(UndefineCommand), ChangesShell | NameFirst),
        new(Variables, "add", typeof(AddCommand), ChangesShell | NameFirst),
        new(Variables, "remove", typeof(RemoveCommand), ChangesShell | NameFirst),
        new(Variables, "move", typeof(MoveCommand), ChangesShell | NameFirst | YieldsToVariable),
        new(Variables, "edit", typeof(EditCommand), ChangesShell | NameFirst | YieldsToVariable),
        new(Variables, "env", typeof(EnvCommand), UsesTypes | NameFirst | NamesAfter | YieldsToVariable),
        new(Variables, "doctor", typeof(DoctorCommand), UsesTypes | MayChangeShell | NameFirst | NamesAfter),
        new(Variables, "which", typeof(WhichCommand)),

        new(Snapshots, "diff", typeof(DiffCommand), UsesTypes | NameFirst | NamesAfter),
        new(Snapshots, "save", typeof(SaveCommand), UsesTypes | NamesAfter),
        new(Snapshots, "load", typeof(LoadCommand), ChangesShell | NamesAfter),
        new(Snapshots, "unload", typeof(UnloadCommand), ChangesShell),
        new(Snapshots, "switch", typeof(SwitchCommand), ChangesShell | YieldsToVariable),
        new(Snapshots, "status", typeof(StatusCommand), UsesTypes | YieldsToVariable),
        new(Snapshots, "why", typeof(WhyCommand), UsesTypes | NameFirst | YieldsToVariable),
        new(Snapshots, "list", typeof(ListCommand)),
        new(Snapshots, "show", typeof(ShowCommand), UsesTypes),
        new(Snapshots, "copy", typeof(CopyCommand), YieldsToVariable),
        new(Snapshots, "rename", typeof(RenameCommand), ChangesShell | YieldsToVariable),
        new(Snapshots, "delete", typeof(DeleteCommand)),
        new(Snapshots, "undo", typeof(UndoCommand), ChangesShell),
        new(Snapshots, "redo", typeof(RedoCommand), ChangesShell),
        new(Snapshots, "reset", typeof(ResetCommand), ChangesShell | NameFirst | NamesAfter),
        new(Snapshots, "exec", typeof(ExecCommand), UsesTypes),

        new(Projects, "project save", typeof(ProjectSaveCommand), ChangesShell | NameFirst | NamesAfter | YieldsToVariable),
        new(Projects, "project use", typeof(ProjectUseCommand), ChangesShell | YieldsToVariable),
        new(Projects, "project unuse", typeof(ProjectUnuseCommand), ChangesShell | YieldsToVariable),
        new(Projects, "project allow", typeof(ProjectAllowCommand), ChangesShell | YieldsToVariable),
        new(Projects, "project deny", typeof(ProjectDenyCommand), ChangesShell | YieldsToVariable),
        new(Projects, "project show", typeof(ProjectShowCommand), YieldsToVariable),
        new(Projects, "project edit", typeof(ProjectEditCommand), ChangesShell | YieldsToVariable),
        new(Projects, "project list", typeof(ProjectListCommand), YieldsToVariable),
        new(Projects, "project reload", typeof(ProjectReloadCommand), ChangesShell | YieldsToVariable),

        new(Exchange, "import", typeof(ImportCommand), ChangesShell),
        new(Exchange, "export", typeof(ExportCommand), UsesTypes),
        new(Exchange, "source", typeof(SourceCommand), ChangesShell),
        new(Exchange, "merge", typeof(MergeCommand), UsesTypes),

        new(Settings, "config set", typeof(ConfigSetCommand), UsesTypes | NameFirst),
        new(Settings, "config track", typeof(TrackCommand), UsesTypes | NameFirst),
        new(Settings, "config startup add", typeof(StartupAddCommand)),
        new(Settings, "config startup remove", typeof(StartupRemoveCommand)),
        new(Settings, "config startup list", typeof(StartupListCommand)),
        new(Settings, "config descriptions update", typeof(DescriptionsUpdateCommand)),
        new(Settings, "config descriptions search", typeof(DescriptionsSearchCommand)),
        new(Settings, "config plugins list", typeof(PluginsListCommand)),
        new(Settings, "config plugins check", typeof(PluginsCheckCommand)),
        new(Settings, "config plugins new", typeof(PluginsNewCommand)),
        new(Settings, "config plugins add", typeof(PluginsAddCommand)),
        new(Settings, InspectorProcess.Command, typeof(PluginsInspectCommand), Hidden),

        new(Hooks, "config hook", typeof(HookCommand)),
        new(Hooks, "config consume", typeof(ConsumeCommand), MayChangeShell),
        new(Hooks, "config catch-up", typeof(CatchUpCommand), MayChangeShell | Hidden),
        new(Hooks, "config start", typeof(StartCommand), ChangesShell | Hidden),
        new(Hooks, "config follow", typeof(FollowCommand), MayChangeShell | Hidden),
        new(Hooks, "config complete", typeof(CompleteCommand), Hidden),
    ];

    /// <summary>Those of any command that take a value.</summary>
    public static readonly string[] ValueOptions =
    [
        "--position", "--format", "--shell", "--type", "--description", "--from", "--snapshot", "--at", "--store",
    ];
}
