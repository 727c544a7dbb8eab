using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Tests.Sequences;

/// <summary>A hooked shell with no processes and no files. Each command reads the stored journal, and stores it again.</summary>
/// <param name="mostSteps">How far undo goes back. A few steps make the journal fold its old entries.</param>
internal sealed class InProcessShell(int mostSteps) : IShell
{
    private static readonly VariableResolver Resolver = NewResolver();
    private static readonly Dictionary<string, Variable> Variables = World.Names.ToDictionary(
        name => name,
        name => Resolver.Resolve(name, World.First)
    );

    private readonly Dictionary<string, List<VariablePatch>> snapshots = World.Snapshots();
    private readonly Dictionary<string, List<VariablePatch>> projects = World.Projects();
    private readonly Dictionary<string, int> versions = [];
    private readonly Stack<Process> processes = new([new Process(World.First, record: null, folder: "")]);
    private int commands;

    public IReadOnlyDictionary<string, string> Environment => Shell.Environment;

    public List<string> Layers => Open().Layers.ConvertAll(layer => layer.Name);

    public List<string> Unsaved => Diff(Open()).ConvertAll(change => change.Name);

    private Process Shell => processes.Peek();

    public void Load(string snapshot) =>
        Run("load", journal => journal.Load(new LayerSource(snapshot, LayerOrigin.Snapshot), ProposalsOf(snapshot)));

    public void Unload(string layer) =>
        Run("unload", journal => journal.Unload(journal.Layers.FindAll(one => one.Name == layer)));

    public void UnloadAll() => Run("unload", journal => journal.Unload(journal.Layers));

    public void Switch(string snapshot) =>
        Run("switch", journal =>
        {
            var source = new LayerSource(snapshot, LayerOrigin.Snapshot);
            journal.Unload(LayerSearch.InSameFolder(source, journal.Layers));
            journal.Load(source, ProposalsOf(snapshot));
        });

    public void Source(string script) => ApplyFile(script, LayerOrigin.Source);

    public void Import(string file) => ApplyFile(file, LayerOrigin.Import);

    public List<VariablePatch> Save(string snapshot)
    {
        Run(command: null, journal =>
        {
            if (Diff(journal) is not [_, ..] changes)
                return;
            snapshots[snapshot] = Merged(snapshots.GetValueOrDefault(snapshot, []), changes);
            Saving.GiveTo(journal.AddLayer(new LayerSource(snapshot, LayerOrigin.Save)), changes, journal);
        });
        return snapshots.GetValueOrDefault(snapshot, []);
    }

    public List<VariablePatch> SaveProject(string folder)
    {
        Run(command: null, journal =>
        {
            if (Diff(journal) is not [_, ..] changes)
                return;
            var before = SourceOf(folder);
            Write(folder, Merged(projects[folder], changes));
            Saving.GiveTo(ProjectPlan.LayerForSave(journal, before, SourceOf(folder)), changes, journal);
            SyncProjects(journal);
        });
        return projects[folder];
    }

    public List<string> Undoable() => Open().Undo.Undoable.ConvertAll(step => step.Command);

    public bool Undo() => Step(journal => journal.Undo.StepBack(journal));

    public bool Redo() => Step(journal => journal.Undo.StepForward(journal));

    public void Reset() => Run("reset", journal => Diff(journal).ForEach(change => journal.Reset(change.Name)));

    public void Set(string name, string value) => Run("set", journal => journal.Edit(name, value, "set"));

    public void Add(string name, string entry, bool atFront)
    {
        var entries = World.Entries(Environment.GetValueOrDefault(name));
        Set(name, string.Join(':', atFront ? entries.Prepend(entry) : entries.Append(entry)));
    }

    public void Remove(string name, string entry) =>
        Set(name, string.Join(':', World.Entries(Environment[name]).Where(other => other != entry)));

    public void Export(string name, string value)
    {
        Shell.Environment.Assign(name, value);
        Prompt();
    }

    public void ChangeFolder(string folder)
    {
        Shell.Folder = folder;
        Prompt();
    }

    public void WriteProject(string folder, List<VariablePatch> patches)
    {
        Write(folder, patches);
        Prompt();
    }

    // As the script does, this first puts back what an earlier venv has noted.
    public void Activate(string venv)
    {
        Shell.PathBeforeVenv ??= Environment["PATH"];
        Shell.Environment["PATH"] = $"/{venv}/bin:{Shell.PathBeforeVenv}";
        Export("VIRTUAL_ENV", "/" + venv);
    }

    public void Deactivate()
    {
        Shell.Environment["PATH"] = Shell.PathBeforeVenv;
        Shell.PathBeforeVenv = null;
        Export("VIRTUAL_ENV", null);
    }

    public void StartChild()
    {
        processes.Push(new Process(Environment, Shell.Record, Shell.Folder));
        Prompt();
    }

    public void ExitChild()
    {
        processes.Pop();
        Prompt();
    }

    public void Dispose() => processes.Clear();

    private static VariableResolver NewResolver()
    {
        var registrar = new Registrar();
        registrar.RegisterType("list", new Paths());
        registrar.RegisterType("text", new PlainText(isSecret: false));
        registrar.RegisterHeuristic("rule", new Rule());
        var resolver = new VariableResolver(() => registrar.Heuristics, () => registrar.Types, _ => false, _ => false, new Terminal());
        resolver.Preload();
        return resolver;
    }

    private static List<Proposal> Diff(Journal journal) =>
        Environments.Compare(journal.Baseline(), journal.Environment).ConvertAll(Describing);

    private static Proposal Describing(Change change) => Proposal.Describing(Variables[change.Name], change);

    private static List<VariablePatch> Merged(List<VariablePatch> earlier, List<Proposal> changes) =>
        [
            .. changes
                .Select(change => change.After(earlier.Find(patch => patch.Name == change.Name)))
                .UnionBy(earlier, patch => patch.Name)
                .OrderBy(patch => patch.Name, StringComparer.Ordinal),
        ];

    private List<Proposal> ProposalsOf(string snapshot) =>
        snapshots[snapshot].ConvertAll(patch => Proposal.ToApply(Variables[patch.Name], patch, null));

    private void ApplyFile(string file, LayerOrigin origin) =>
        Run("file", journal =>
        {
            var (entry, name, value) = World.Files[file];
            var path = journal.Environment["PATH"];
            Change[] changes = [new("PATH", path, $"{entry}:{path}"), new(name, journal.Environment.GetValueOrDefault(name), value)];
            var proposals = changes.Where(one => one.Before != one.After).Select(Describing);
            journal.Load(new LayerSource(file, origin, "/" + file), [.. proposals]);
        });

    private void Write(string folder, List<VariablePatch> patches)
    {
        projects[folder] = patches;
        versions[folder] = versions.GetValueOrDefault(folder) + 1;
    }

    private LayerSource SourceOf(string folder) =>
        new(Path.GetFileName(folder), LayerOrigin.Project, folder, versions.GetValueOrDefault(folder).ToString());

    private List<LayerSource> ProjectsHere() =>
        [.. projects.Keys.Where(folder => (Shell.Folder + "/").StartsWith(folder + "/", StringComparison.Ordinal)).Select(SourceOf)];

    private void SyncProjects(Journal journal)
    {
        var plan = ProjectPlan.For(journal, ProjectsHere());
        journal.Drop(plan.Going);
        plan.Coming.ForEach(project => ProjectPlan.Apply(journal, project, projects[project.Path]));
    }

    private bool Step(Func<Journal, UndoStep> take)
    {
        UndoStep step = null;
        Run(command: null, journal =>
        {
            step = take(journal);
            if (step is not null && step.Switches.OfType<Layer>().Any(layer => layer.Source.IsProject))
                Shell.Seen = null;
        });
        return step is not null;
    }

    /// <summary>As the hooks do, this calls only if something that it watches has changed.</summary>
    private void Prompt()
    {
        Shell.Opened = null;
        var watched = Shell.Watched.Select(name => ":" + Environment.GetValueOrDefault(name));
        var found = string.Concat(ProjectsHere()) + string.Concat(watched);
        if (found == Shell.Seen)
            return;
        Shell.Seen = found;
        Commit(command: null, SyncProjects);
    }

    private void Run(string command, Action<Journal> work)
    {
        Commit(command, work);
        Prompt();
    }

    private Journal Read()
    {
        var journal = new Journal(Shell.First, name => Variables[name].Type);
        if ((Shell.Stored ?? Shell.Record) is { } stored)
            JournalJson.Read(stored, journal);
        if (Shell.Stored is null)
            Inheritance.TakeOver(journal);
        return journal;
    }

    private Journal Open()
    {
        if (Shell.Opened is null)
            (Shell.Opened = Read()).Observe(Environment, Resolver.Stack);
        return Shell.Opened;
    }

    private void Commit(string command, Action<Journal> work)
    {
        var journal = Read();
        var basis = Inheritance.Basis(journal);
        journal.Observe(Environment, Resolver.Stack);
        work(journal);
        if (command is not null && journal.Undo.HasSwitches)
            journal.Undo.Add(journal.Undo.TakeSwitches(command + ++commands, []), mostSteps);
        if (!Inheritance.Basis(journal).SequenceEqual(basis))
            Shell.Record = JournalJson.Write(Inheritance.ForChildren(journal));
        JournalCleanup.Run(journal);
        Shell.Watched = journal.OtherTools.RememberMarkers(journal, Resolver.Stack);
        if (Environments.Compare(Environment, journal.Environment).Exists(change => Shell.Watched.Contains(change.Name)))
            Shell.Seen = null;
        Shell.Stored = JournalJson.Write(journal);
        Shell.Environment = new Dictionary<string, string>(journal.Environment);

        // The environment is what a replay gives.
        foreach (var history in journal.Histories.Values)
            Assert.Equal(history.ValueWith(_ => true), Environment.GetValueOrDefault(history.Name));
    }

    private sealed class Process(IReadOnlyDictionary<string, string> first, JsonObject record, string folder)
    {
        public Dictionary<string, string> First { get; } = new(first);

        public Dictionary<string, string> Environment { get; set; } = new(first);

        public JsonObject Stored { get; set; }

        /// <summary>The journal for commands that only read, until the next prompt.</summary>
        public Journal Opened { get; set; }

        public JsonObject Record { get; set; } = record;

        public string Folder { get; set; } = folder;

        public string PathBeforeVenv { get; set; }

        public List<string> Watched { get; set; } = [];

        public string Seen { get; set; } = record is null ? "" : null;
    }

    private sealed class Paths() : ListType(':')
    {
        public override bool HoldsPaths => true;
    }

    private sealed class Rule : Heuristic
    {
        public override string Resolve(string name, IReadOnlyDictionary<string, string> environment) =>
            World.Lists.Contains(name) ? "list" : "text";

        public override VariableTraits GetTraits(string name) => name == "VIRTUAL_ENV" ? new() { MarksActivation = true } : null;
    }
}
