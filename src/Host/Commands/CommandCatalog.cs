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
        new(Variables, "get", typeof(GetCommand), UsesTypes | NameFirst | Restartable),
        new(Variables, "set", typeof(SetCommand), ChangesShell | NameFirst | Restartable),
        new(Variables, "undefine", typeof(UndefineCommand), ChangesShell | NameFirst | NamesAfter | Restartable),
        new(Variables, "unset", typeof(UndefineCommand), ChangesShell | NameFirst | NamesAfter | YieldsToVariable | Restartable),
        new(Variables, "add", typeof(AddCommand), ChangesShell | NameFirst | Restartable),
        new(Variables, "remove", typeof(RemoveCommand), ChangesShell | NameFirst | Restartable),
        new(Variables, "move", typeof(MoveCommand), ChangesShell | NameFirst | YieldsToVariable | Restartable),
        new(Variables, "edit", typeof(EditCommand), ChangesShell | NameFirst | YieldsToVariable),
        new(Variables, "env", typeof(EnvCommand), UsesTypes | NameFirst | NamesAfter | YieldsToVariable | Restartable),
        new(Variables, "doctor", typeof(DoctorCommand), UsesTypes | MayChangeShell | NameFirst | NamesAfter | Restartable),
        new(Variables, "which", typeof(WhichCommand), Restartable),

        new(Snapshots, "diff", typeof(DiffCommand), UsesTypes | NameFirst | NamesAfter | Restartable),
        new(Snapshots, "save", typeof(SaveCommand), UsesTypes | NamesAfter | ReadsFiles | Restartable),
        new(Snapshots, "load", typeof(LoadCommand), ChangesShell | NamesAfter | ReadsFiles | Restartable),
        new(Snapshots, "unload", typeof(UnloadCommand), ChangesShell | Restartable),
        new(Snapshots, "switch", typeof(SwitchCommand), ChangesShell | YieldsToVariable | ReadsFiles | Restartable),
        new(Snapshots, "status", typeof(StatusCommand), UsesTypes | YieldsToVariable | Restartable),
        new(Snapshots, "why", typeof(WhyCommand), UsesTypes | NameFirst | YieldsToVariable | Restartable),
        new(Snapshots, "compare", typeof(CompareCommand), UsesTypes | YieldsToVariable | EntersNoProject),
        new(Snapshots, "list", typeof(ListCommand), Restartable),
        new(Snapshots, "show", typeof(ShowCommand), UsesTypes | ReadsFiles | Restartable | EntersNoProject),
        new(Snapshots, "copy", typeof(CopyCommand), YieldsToVariable | ReadsFiles | Restartable),
        new(Snapshots, "rename", typeof(RenameCommand), ChangesShell | YieldsToVariable | ReadsFiles | Restartable),
        new(Snapshots, "delete", typeof(DeleteCommand), ReadsFiles | Restartable),
        new(Snapshots, "undo", typeof(UndoCommand), ChangesShell | Restartable),
        new(Snapshots, "redo", typeof(RedoCommand), ChangesShell | Restartable),
        new(Snapshots, "reset", typeof(ResetCommand), ChangesShell | NameFirst | NamesAfter | Restartable),
        new(Snapshots, "off", typeof(OffCommand), ChangesShell | YieldsToVariable | Restartable | EntersNoProject),
        new(Snapshots, "exec", typeof(ExecCommand), UsesTypes | ReadsFiles | Restartable),

        new(Projects, "stage", typeof(StageCommand), ChangesShell | YieldsToVariable | Restartable),
        new(Projects, "project save", typeof(ProjectSaveCommand), ChangesShell | NameFirst | NamesAfter | YieldsToVariable),
        new(Projects, "project set", typeof(ProjectSetCommand), ChangesShell | YieldsToVariable),
        new(Projects, "project unset", typeof(ProjectUnsetCommand), ChangesShell | NameFirst | NamesAfter | YieldsToVariable),
        new(Projects, "project check", typeof(ProjectCheckCommand), YieldsToVariable | Restartable | EntersNoProject),
        new(Projects, "project use", typeof(ProjectUseCommand), ChangesShell | YieldsToVariable),
        new(Projects, "project unuse", typeof(ProjectUnuseCommand), ChangesShell | YieldsToVariable),
        new(Projects, "project import", typeof(ProjectImportCommand), ChangesShell | YieldsToVariable | EntersNoProject),
        new(Projects, "project switch", typeof(ProjectSwitchCommand), ChangesShell | YieldsToVariable),
        new(Projects, "project allow", typeof(ProjectAllowCommand), ChangesShell | YieldsToVariable | EntersNoProject),
        new(Projects, "project deny", typeof(ProjectDenyCommand), ChangesShell | YieldsToVariable | EntersNoProject),
        new(Projects, "project show", typeof(ProjectShowCommand), YieldsToVariable | Restartable | EntersNoProject),
        new(Projects, "project edit", typeof(ProjectEditCommand), ChangesShell | YieldsToVariable),
        new(Projects, "project list", typeof(ProjectListCommand), YieldsToVariable | Restartable | EntersNoProject),
        new(
            Projects,
            "project reload",
            typeof(ProjectReloadCommand),
            ChangesShell | YieldsToVariable | Restartable | EntersNoProject
        ),
        new(Projects, "project adopt", typeof(ProjectAdoptCommand), ChangesShell | YieldsToVariable | EntersNoProject),
        new(Projects, "project forget", typeof(ProjectForgetCommand), ChangesShell | YieldsToVariable | EntersNoProject),
        new(Exchange, "import", typeof(ImportCommand), ChangesShell | ReadsFiles | Restartable),
        new(Exchange, "export", typeof(ExportCommand), UsesTypes | ReadsFiles | Restartable),
        new(Exchange, "source", typeof(SourceCommand), ChangesShell),
        new(Exchange, "merge", typeof(MergeCommand), UsesTypes),

        new(Settings, "config set", typeof(ConfigSetCommand), UsesTypes | NameFirst | Restartable),
        new(Settings, "config track", typeof(TrackCommand), UsesTypes | NameFirst | Restartable),
        new(Settings, "config startup add", typeof(StartupAddCommand), ReadsFiles | Restartable),
        new(Settings, "config startup remove", typeof(StartupRemoveCommand), Restartable),
        new(Settings, "config startup list", typeof(StartupListCommand), Restartable),
        new(Settings, "config descriptions update", typeof(DescriptionsUpdateCommand), Restartable),
        new(Settings, "config descriptions search", typeof(DescriptionsSearchCommand), Restartable),
        new(Settings, "config plugins list", typeof(PluginsListCommand), Restartable),
        new(Settings, "config plugins check", typeof(PluginsCheckCommand), Restartable),
        new(Settings, "config plugins new", typeof(PluginsNewCommand), Restartable),
        new(Settings, "config plugins add", typeof(PluginsAddCommand), Restartable),
        new(Settings, InspectorProcess.Command, typeof(PluginsInspectCommand), Hidden | Restartable),

        new(Hooks, "config hook", typeof(HookCommand), Restartable),
        new(Hooks, "config consume", typeof(ConsumeCommand), MayChangeShell | Restartable),
        new(Hooks, "config catch-up", typeof(CatchUpCommand), MayChangeShell | Hidden | Restartable),
        new(Hooks, "config start", typeof(StartCommand), ChangesShell | Hidden | Restartable),
        new(Hooks, "config follow", typeof(FollowCommand), MayChangeShell | Hidden | Restartable),
        new(Hooks, "config follow-in-script", typeof(FollowInScriptCommand), Hidden | Restartable),
        new(Hooks, "config complete", typeof(CompleteCommand), Hidden | Restartable),
    ];

    /// <summary>Whether a command first brings the shell's projects up to date with its folder.</summary>
    public static bool FollowsFolder(CommandEntry entry) => entry.Topic is not (Settings or Hooks) && !entry.Has(EntersNoProject);

    /// <summary>Those of any command that take a value.</summary>
    public static readonly string[] ValueOptions =
    [
        "--position", "--format", "--shell", "--type", "--description", "--from", "--snapshot", "--at", "--store", "--always",
        "--watch", "--stage", "--choices", "--pattern", "--only", "--replace", "--unset", "--family", "--requires",
    ];
}
