using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Tests.Sequences;

/// <summary>What a user can do at a prompt, and see there. A new prompt follows each call.</summary>
internal abstract class TestShell : IDisposable
{
    /// <summary>The values of <see cref="World.Names"/>.</summary>
    public IReadOnlyDictionary<string, string> Environment => Everything.Where(one => World.Names.Contains(one.Key)).ToDictionary();

    public abstract IReadOnlyDictionary<string, string> Everything { get; }

    public abstract List<string> Layers { get; }

    public abstract List<string> Unsaved { get; }

    /// <summary>Has the home folder and the runtime folder in it.</summary>
    protected abstract string Root { get; }

    protected string Home => Root + "/home";

    public void Unload(string layer) => EpUnlessRequired("unload", "-q", World.Files.ContainsKey(layer) ? $"{Home}/{layer}" : layer);

    /// <summary>A requirement is the only reason to refuse it, and then nothing changes.</summary>
    /// <returns>Whether it was done.</returns>
    public bool EpUnlessRequired(params string[] words)
    {
        var (before, layers) = (Environment, Layers);
        var output = TryEp(words);
        if (!output.Contains("[ERROR]"))
            return true;

        Assert.Contains(" requires ", output);
        Assert.Equal(layers, Layers);
        Invariants.Same(before, Environment, "a refused command changed a variable");
        return false;
    }

    public virtual void Source(string script) => Ep("source", "-q", $"{Home}/{script}");

    public void Import(string file) => Ep("import", "-q", $"{Home}/{file}");

    /// <returns>The snapshot's patches afterwards.</returns>
    public List<VariablePatch> Save(string snapshot)
    {
        Ep("save", "-q", snapshot);
        return ReadPatches($"{Home}/.config/envprobe/snapshots/{snapshot}.json");
    }

    /// <returns>The project's patches afterwards.</returns>
    public List<VariablePatch> SaveProject(string folder)
    {
        Ep("project", "save", "-q");
        return ReadPatches($"{Home}/{folder}/.envprobe.json");
    }

    public bool Undo() => !TryEp("undo").Contains("nothing to undo");

    public bool Redo() => !TryEp("redo").Contains("nothing to redo");

    public void Set(string name, string value) => Ep(value is null ? ["undefine", name] : ["set", name, value]);

    public void WriteProject(string folder, List<VariablePatch> patches)
    {
        WriteProjectFile(folder, patches);
        ShowPrompt();
    }

    /// <returns>What it has printed.</returns>
    public string Ep(params string[] words)
    {
        var output = TryEp(words);
        Assert.DoesNotContain("[ERROR]", output);
        return output;
    }

    /// <summary>The files that have the secret in them, apart from its store and the shells' own folders.</summary>
    public IEnumerable<string> FilesWithSecret() =>
        Directory
            .EnumerateFiles(Root, "*", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint })
            .Where(path => path != Home + "/token" && path != Home + "/seen" && !path.StartsWith(Root + "/run/envprobe.", StringComparison.Ordinal))
            .Where(path => File.ReadAllText(path).Contains(World.Secret));

    /// <summary>What <c>ep exec .</c> gives a command.</summary>
    public abstract IReadOnlyDictionary<string, string> EnvironmentOfExec();

    /// <summary>What <c>export</c> gives for some words, and <c>exec</c> where that can be run. Null for one that fails.</summary>
    public virtual List<IReadOnlyDictionary<string, string>> EnvironmentsOfCommands(params string[] words)
    {
        var printed = TryEp(["export", "--all", "--format", "json", .. words]);
        if (printed.Contains("[ERROR]"))
            return [null];

        Assert.True(printed.StartsWith('{'), printed);
        var values = new JsonParser(printed).Parse().AsObject();
        return [values.Names.ToDictionary(name => name, name => values[name].AsString())];
    }

    /// <returns>The name of each step that undo could take.</returns>
    public abstract List<string> Undoable();

    /// <summary>With the shell's own command; null unsets.</summary>
    public abstract void Export(string name, string value);

    public abstract void ChangeFolder(string folder);

    public abstract void Activate(string venv);

    public abstract void Deactivate();

    public abstract void StartChild();

    public abstract void ExitChild();

    public abstract void Dispose();

    public abstract string TryEp(params string[] words);

    protected abstract void ShowPrompt();

    protected void WriteWorld()
    {
        foreach (var (name, patches) in World.Snapshots())
            Write($".config/envprobe/snapshots/{name}.json", JsonWriter.Write(World.FileOf(name, patches)));
        foreach (var (folder, patches) in World.Projects())
            WriteProjectFile(folder, patches);
        foreach (var (file, (entry, name, value)) in World.Files)
            Write(file, $"export PATH={entry}:$PATH\nexport {name}={value}\n");
        foreach (var (file, text) in World.OtherFiles)
            Write(file, text);
    }

    /// <summary>Each file gets a later time than the last, however coarse the clock is.</summary>
    public void Write(string file, string text)
    {
        var path = $"{Home}/{file}";
        var earlier = File.GetLastWriteTimeUtc(path);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
        if (File.GetLastWriteTimeUtc(path) <= earlier)
            File.SetLastWriteTimeUtc(path, earlier.AddMicroseconds(1));
    }

    private static List<VariablePatch> ReadPatches(string path)
    {
        var variables = Files.Exists(path) ? new JsonParser(File.ReadAllText(path)).Parse().AsObject()["variables"].AsObject() : new();
        return [.. variables.Names.Intersect(World.Names).Select(name => EntryJson.ReadValue(name, variables[name])).OfType<VariablePatch>()];
    }

    private void WriteProjectFile(string folder, List<VariablePatch> patches) =>
        Write(folder + "/.envprobe.json", JsonWriter.Write(World.FileOf(patches, folder)));
}
