using Envprobe.Host.Variables;

namespace Envprobe.Tests.Sequences;

/// <summary>Makes the moves of a sequence in a shell, and checks the invariants after each.</summary>
internal sealed class Player(TestShell shell)
{
    private static readonly string[] Loadable = ["base", "slim", "jdk/17", "jdk/21", "mine"];

    private readonly Invariants invariants = new();
    private readonly Stack<UsersMemory> shells = new([new UsersMemory("")]);
    private readonly HashSet<string> snapshots = [.. World.Snapshots().Keys];
    private readonly Dictionary<string, List<VariablePatch>> projects = World.Projects();
    private readonly HashSet<string> removedByLayers = [];
    private int counter;

    /// <summary>What has been done, and what came of it.</summary>
    public List<string> Log { get; } = [];

    private UsersMemory Mine => shells.Peek();

    public void Play(List<Move> moves)
    {
        moves.ForEach(Make);
        Assert.DoesNotContain(World.Secret, shell.Ep("env"));
        Assert.Empty(shell.FilesWithSecret());
        while (shells.Count > 1)
            Make(new Move(MoveKind.ExitChild, 0));
        Make(new Move(MoveKind.Deactivate, 0));
        Make(new Move(MoveKind.ChangeFolder, 0));
        Do("ep unload --all", UnloadAll);
        OwnEditsRemain();
        Do("ep reset", () => shell.Ep("reset"));
        Invariants.Same(World.First, shell.Environment, "with no layers and no edits, the environment is not the first");
    }

    /// <summary>
    /// The shell needs its programs. And a venv whose entry has gone before any command leaves no trace in PATH.
    /// </summary>
    private static bool IsRemovable(string entry) =>
        entry is not ("/bin" or "/usr/bin") && !entry.StartsWith("/venv", StringComparison.Ordinal);

    private static Dictionary<string, string> Values(IReadOnlyDictionary<string, string> environment) =>
        environment.Where(one => World.Names.Contains(one.Key) || World.Built.Contains(one.Key)).ToDictionary();

    private void Make(Move move)
    {
        var (name, list) = (move.Pick(World.Scalars), move.Pick(World.Lists));
        var entries = World.Entries(shell.Environment.GetValueOrDefault(list));
        var fresh = "mine" + ++counter;
        switch (move.Kind)
        {
            case MoveKind.Load when snapshots.Contains(move.Pick(Loadable)):
                Undoable("ep load " + move.Pick(Loadable), () => shell.Ep("load", "-q", move.Pick(Loadable)));
                break;
            case MoveKind.Unload when shell.Layers is [_, ..] layers:
                Undoable("ep unload " + move.Pick(layers), () => shell.Unload(move.Pick(layers)));
                break;
            case MoveKind.Switch:
                Undoable("ep switch " + move.Pick(Loadable[2..4]), () => shell.Ep("switch", "-q", move.Pick(Loadable[2..4])));
                break;
            case MoveKind.LoadToolchain:
                LoadToolchain(move.Pick(["gcc", "clang", "mpi", "blas"]));
                break;
            case MoveKind.Source:
                Undoable("ep source setup.sh", () => shell.Source("setup.sh"));
                break;
            case MoveKind.Import:
                Undoable("ep import app.env", () => shell.Import("app.env"));
                break;
            case MoveKind.Save:
                Save("ep save mine", "mine", () => shell.Save("mine"));
                break;
            case MoveKind.SaveProject when Mine.Folder != "":
                Save("ep project save", Path.GetFileName(Mine.Folder), () => projects[Mine.Folder] = shell.SaveProject(Mine.Folder));
                break;
            case MoveKind.Undo:
                Step("ep undo", shell.Undo, Mine.Done, Mine.Undone);
                break;
            case MoveKind.Redo:
                Step("ep redo", shell.Redo, Mine.Undone, Mine.Done);
                break;
            case MoveKind.UndoAndRedo:
                UndoAndRedo();
                break;
            case MoveKind.Reset:
                Mine.Forget(Invariants.ValuesIn(shell.Environment));
                shell.Unsaved.ForEach(unsaved => Mine.Values.Remove(unsaved));
                Undoable("ep reset", () => shell.Ep("reset"));
                Assert.Empty(shell.Unsaved);
                break;
            case MoveKind.Set or MoveKind.Undefine:
                var value = move.Kind == MoveKind.Set ? fresh : null;
                Assign(name, value, () => Undoable($"ep {name}={value}", () => shell.Set(name, value)));
                break;
            case MoveKind.Export:
                var exported = move.PickAnother([fresh, fresh, null, World.First.GetValueOrDefault(name)]);
                Assign(name, exported, () => Do($"export {name}={exported}", () => shell.Export(name, exported)));
                break;
            case MoveKind.Add:
                var added = move.PickAnother(["/" + fresh, "/" + fresh, "/usr/local/bin"]);
                Undoable($"ep add {list} {added}", () => shell.Ep("add", "--position", move.Choice % 3 > 0 ? "0" : "-1", list, added));
                Mine.Added(added, byHand: false);
                break;
            case MoveKind.ExportEntry:
                var entry = move.PickAnother(["/" + fresh, "/" + fresh, "/usr/local/bin"]);
                Do($"export {list}={entry}:...", () => shell.Export(list, string.Join(':', entries.Prepend(entry))));
                Mine.Added(entry, byHand: true);
                break;
            case MoveKind.Remove or MoveKind.ExportRemoval when entries.Where(IsRemovable).ToList() is [_, ..] removable:
                Remove(list, move.PickAnother(removable), byHand: move.Kind == MoveKind.ExportRemoval);
                break;
            case MoveKind.ChangeFolder:
                ChangeFolder(move.Pick(World.Folders));
                break;
            case MoveKind.ChangeProject:
                ChangeProject(move.Pick(World.Folders[1..]));
                break;
            case MoveKind.Activate:
                Do("activate venv" + counter, () => shell.Activate("venv" + counter));
                Mine.Activated($"/venv{counter}");
                break;
            case MoveKind.Deactivate when Mine.Venv is not null:
                Deactivate();
                break;
            case MoveKind.StartChild when shells.Count < 3:
                StartChild();
                break;
            case MoveKind.ExitChild when shells.Count > 1:
                shells.Pop();
                Do("exit", shell.ExitChild);
                break;
            case MoveKind.CompareWithChild when shell.Layers.Count > 0:
                CompareWithChild();
                break;
            case MoveKind.CompareWithExec:
                CompareWithExec();
                break;
            case MoveKind.SwitchStage when Mine.Folder == "a":
                SwitchStage(toProd: move.Choice % 3 > 0);
                break;
            case MoveKind.SaveHost or MoveKind.DropHost when Mine.Folder == "a" && shell.Everything.GetValueOrDefault("HOST") is not (null or "prod-host"):
                SaveHost(move.Kind == MoveKind.SaveHost ? "own-host" + counter : null);
                break;
        }
        invariants.NoValueOutlastsItsGiver(shell, Mine.Inherited);
        Invariants.BuiltValuesFollow(shell);
        Invariants.ToolchainsFit(shell);
        OwnEditsRemain();
    }

    /// <summary>The other compiler's place among the layers goes to the new one.</summary>
    private void LoadToolchain(string name)
    {
        var (layers, isDone) = (shell.Layers, false);
        Undoable("ep load " + name, () => isDone = shell.EpUnlessRequired("load", "-q", name));
        var hasCompiler = layers.Contains("gcc") || layers.Contains("clang");
        Assert.Equal(name switch { "mpi" => hasCompiler, "clang" => !layers.Contains("blas"), _ => true }, isDone);
        if (isDone && name is "gcc" or "clang" && hasCompiler && !layers.Contains(name))
            Assert.Equal(LastPlaces(layers.ConvertAll(layer => layer is "gcc" or "clang" ? name : layer)), LastPlaces(shell.Layers));

        static IEnumerable<string> LastPlaces(IEnumerable<string> names) => names.Reverse().Distinct();
    }

    private void UnloadAll() => shell.Ep("unload", "-q", "--all");

    private void Do(string line, Action action)
    {
        Log.Add(line);
        action();
        Log[^1] = $"{line,-32} {string.Join(' ', Values(shell.Everything).Select(pair => $"{pair.Key}={pair.Value}").Order())}";
    }

    /// <summary>One that undo may take back.</summary>
    private void Undoable(string line, Action action)
    {
        var (before, steps) = (shell.Environment.ToDictionary(), shell.Undoable());
        Do(line, action);
        var changes = Environments.Compare(before, shell.Environment);
        if (steps.SequenceEqual(shell.Undoable()))
            return;
        Mine.Done.Push(new Command(changes, IsEdit: !line.Contains("load") && !line.Contains("switch")));
        Mine.Undone.Clear();
    }

    private void Assign(string name, string value, Action action)
    {
        var isChange = shell.Environment.GetValueOrDefault(name) != value;
        action();
        if (isChange)
            Mine.Values.Remove(name);
        // Going back to the first value may only cancel an earlier edit.
        if (isChange && value is ['m', ..])
            Mine.Values[name] = value;
    }

    private void Remove(string list, string entry, bool byHand)
    {
        var rest = string.Join(':', World.Entries(shell.Environment[list]).Where(other => other != entry));
        if (byHand)
            Do($"export {list} without {entry}", () => shell.Export(list, rest));
        else
            Undoable($"ep remove {list} {entry}", () => shell.Ep("remove", list, entry));
        Mine.Entries.Remove(entry);
    }

    private void Save(string line, string layer, Func<List<VariablePatch>> save)
    {
        var (before, layers, unsaved) = (shell.Environment.ToDictionary(), shell.Layers, shell.Unsaved);
        List<VariablePatch> saved = null;
        Do(line, () => saved = save());
        // A variable that a save takes out of a project gets what is left, which may be an older unsaved change.
        var takenOut = layer == "mine" ? [] : unsaved.Except(saved.Select(patch => patch.Name)).ToList();
        var changed = Environments.Compare(before, shell.Environment).ExceptBy(takenOut, change => change.Name);
        Assert.True(!changed.Any(), $"a save changed a variable: {string.Join(", ", changed)}");
        Assert.Empty(shell.Unsaved.Except(takenOut));
        Assert.Empty(layers.Except(World.Files.Keys).Except(shell.Layers));
        invariants.SaveTookNoOtherLayersChanges(layer, saved, layers, Mine.Inherited);
        invariants.Gives(layer, World.GivenBy(saved));
        // All that a file has done goes with the save, also a value that is in no patch as the user has overwritten it.
        if (unsaved.Count > 0)
            invariants.Gives(layer, layers.Intersect(World.Files.Keys).SelectMany(invariants.GivenBy));

        var edits = saved.Select(patch => patch.Patch).OfType<ListPatch>().SelectMany(patch => patch.Edits);
        removedByLayers.UnionWith(edits.Where(edit => edit.Action == ListAction.Remove).Select(edit => edit.Entry));
        if (saved.Count > 0 && layer == "mine")
            snapshots.Add(layer);
        Mine.Entries.RemoveWhere(invariants.IsLayered);
        unsaved.ForEach(name => Mine.Values.Remove(name));
    }

    private void Step(string line, Func<bool> take, Stack<Command> from, Stack<Command> to)
    {
        var before = shell.Environment.ToDictionary();
        var hasStepped = false;
        Do(line, () => hasStepped = take());
        if (!hasStepped)
            return;
        var command = from.Pop();
        to.Push(command);
        // What a layer has done is judged by the other invariants: none of the user's edits may go with it.
        if (!command.IsEdit)
            return;

        var changed = Environments.Compare(before, shell.Environment).Select(change => change.Name);
        Assert.True(!changed.Except(command.Variables).Any(), $"{line} changed {string.Join(", ", changed)}");
        Mine.Forget(command.Values);
    }

    private void UndoAndRedo()
    {
        var (before, layers, unsaved) = (shell.Environment.ToDictionary(), shell.Layers, shell.Unsaved);
        var hasStepped = false;
        Do("ep undo", () => hasStepped = shell.Undo());
        if (!hasStepped)
            return;
        Do("ep redo", () => Assert.True(shell.Redo()));
        Invariants.Same(before, shell.Environment, "undo and redo changed a variable");
        Assert.Equal(layers, shell.Layers);
        Assert.Equal(unsaved, shell.Unsaved);
    }

    private void ChangeFolder(string folder)
    {
        var isEntering = folder != "" && !(Mine.Folder + "/").StartsWith(folder + "/", StringComparison.Ordinal);
        Mine.Folder = folder;
        Do("cd ~/" + folder, () => shell.ChangeFolder(folder));
        // A project goes on top of all that was there.
        foreach (var patch in isEntering ? projects[folder] : [])
        {
            if (patch.Patch is Assignment assignment)
                Assert.Equal(assignment.Value, shell.Environment.GetValueOrDefault(patch.Name));
            else
                Assert.Empty(World.GivenBy([patch]).Except(World.Entries(shell.Environment.GetValueOrDefault(patch.Name))));
        }
    }

    private void ChangeProject(string folder)
    {
        var name = Path.GetFileName(folder);
        var patches = World.Project(name, version: counter);
        projects[folder] = patches;
        invariants.GivesOnly(name, World.GivenBy(patches));
        Do("change the project " + folder, () => shell.WriteProject(folder, patches));
    }

    private void Deactivate()
    {
        var venv = Mine.Venv;
        Do("deactivate", shell.Deactivate);
        Mine.Activated(null);
        if (!invariants.IsLayered(venv + "/bin"))
            Assert.DoesNotContain(venv + "/bin", Invariants.ValuesIn(shell.Environment));
    }

    private void StartChild()
    {
        var unlayered = Invariants.ValuesIn(shell.Environment).Where(value => !invariants.IsLayered(value));
        shells.Push(new UsersMemory(Mine.Folder) { Inherited = [.. Mine.Inherited, .. unlayered] });
        Do("start a child", shell.StartChild);
        Assert.Empty(shell.Unsaved);
    }

    private void CompareWithChild()
    {
        var here = shell.Environment.ToDictionary();
        Do("start a child", shell.StartChild);
        // It enters again a project that its parent has unloaded.
        var isAlike = Environments.Compare(here, shell.Environment).Count == 0;
        Do("ep unload --all", UnloadAll);
        invariants.NoValueOutlastsItsGiver(shell, Mine.Inherited);
        var inChild = EntriesIn(shell.Environment);
        Do("exit", shell.ExitChild);
        Undoable("ep unload --all", UnloadAll);
        if (isAlike)
            Assert.Equal(EntriesIn(shell.Environment), inChild);
        Step("ep undo", shell.Undo, Mine.Done, Mine.Undone);

        static List<string> EntriesIn(IReadOnlyDictionary<string, string> environment)
        {
            var entries = World.Lists.SelectMany(list => World.Entries(environment.GetValueOrDefault(list)));
            return [.. entries.Except(World.Entries(World.FirstPath)).Order()];
        }
    }

    /// <summary>A command gets the projects on top of all else, as a reload puts them.</summary>
    private void CompareWithExec()
    {
        var ofExec = Values(shell.EnvironmentOfExec());
        Do("ep project reload", () => shell.Ep("project", "reload"));
        Invariants.Same(Values(shell.Everything), ofExec, "exec differs from the shell");
        if (Mine.Folder != "")
            Assert.Contains("No problems found.", shell.Ep("project", "check"));
        Assert.Equal(Mine.Folder.StartsWith('a'), ofExec.ContainsKey("URL"));
        Assert.Equal(Mine.Folder == "a/sub", ofExec.ContainsKey("MADE"));
    }

    private void SwitchStage(bool toProd)
    {
        Do("ep project switch" + (toProd ? " .env.prod" : ""), () => shell.Ep(toProd ? ["project", "switch", ".env.prod"] : ["project", "switch"]));
        Assert.Equal(toProd, shell.Everything["HOST"] == "prod-host");
    }

    /// <param name="host">The user's private value; null to take that out.</param>
    private void SaveHost(string host)
    {
        if (host is null && shell.Everything["HOST"] == "a-host")
            return;

        Undoable($"ep HOST={host}", () => shell.Set("HOST", host));
        Do("ep project save --private HOST", () => shell.Ep("project", "save", "-q", "--private", "HOST"));
        var isSwitched = shell.Ep("status").Contains(".env.prod");
        Assert.Equal(isSwitched ? "prod-host" : host ?? "a-host", shell.Everything["HOST"]);
    }

    private void OwnEditsRemain()
    {
        var lost = Mine.Entries.Except(Invariants.ValuesIn(shell.Environment)).ToList();
        if (shell.Layers.Count > 0)
            lost.RemoveAll(removedByLayers.Contains);
        else
            lost.AddRange(Mine.Values.Where(pair => shell.Environment.GetValueOrDefault(pair.Key) != pair.Value).Select(pair => pair.Value));
        Assert.True(lost.Count == 0, $"the user's own {string.Join(", ", lost)} has gone");
    }
}
