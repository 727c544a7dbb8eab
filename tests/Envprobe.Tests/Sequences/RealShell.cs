using System.Diagnostics;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Tests.Sequences;

/// <summary>An interactive bash or zsh with the installed program, and Python's own venv scripts.</summary>
internal sealed class RealShell : IShell
{
    private const string Prompt = "<prompt>";

    private readonly Sandbox box = new();
    private readonly string startLine;
    private readonly Process process;

    public RealShell(string kind)
    {
        foreach (var (name, patches) in World.Snapshots())
            WritePatches($"{box.Config}/snapshots/{name}.json", patches);
        foreach (var (folder, patches) in World.Projects())
            WritePatches(folder + "/.envprobe.json", patches);
        foreach (var (file, (entry, name, value)) in World.Files)
            box.Write(file, $"export PATH={entry}:$PATH\nexport {name}={value}\n");
        box.Run(["python3", "-m", "venv", "--without-pip", "venv"]).Clean();
        box.Envprobe("project", "allow", "--tree", ".").Clean();
        var hook = box.Write("hook", box.Envprobe("config", "hook", kind).Clean());
        var quiet = kind == "zsh" ? "unsetopt zle prompt_sp prompt_cr" : "set +H";
        box.Write($".{kind}rc", $"PS1='{Prompt}\n'; unset HISTFILE; {quiet}; . {hook}");

        startLine = $"/bin/{kind} {(kind == "zsh" ? "--no-globalrcs" : "--noediting")} -i";
        var variables = box.Environment.Concat(World.First).Select(pair => $"{pair.Key}={pair.Value}");
        string[] words = ["--wait", "/usr/bin/env", "-i", .. variables, "/bin/sh", "-c", $"exec {startLine} 2>&1"];
        var start = new ProcessStartInfo("/usr/bin/setsid", words)
        {
            WorkingDirectory = box.Home,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        process = Process.Start(start);
        ReadToPrompt(startLine);
        Enter("true");
    }

    public IReadOnlyDictionary<string, string> Environment { get; private set; }

    public List<string> Layers => NamesInStatus("layers");

    public List<string> Unsaved => NamesInStatus("unsaved");

    public void Load(string snapshot) => Enter("ep load -q " + snapshot);

    public void Unload(string layer) => Enter("ep unload -q " + (World.Files.ContainsKey(layer) ? "~/" + layer : layer));

    public void UnloadAll() => Enter("ep unload -q --all");

    public void Switch(string snapshot) => Enter("ep switch -q " + snapshot);

    public void Source(string script) => Enter("ep source -q ~/" + script);

    public void Import(string file) => Enter("ep import -q ~/" + file);

    public List<VariablePatch> Save(string snapshot)
    {
        Enter("ep save -q " + snapshot);
        return ReadPatches($"{box.Config}/snapshots/{snapshot}.json");
    }

    public List<VariablePatch> SaveProject(string folder)
    {
        Enter("ep project save -q");
        return ReadPatches(folder + "/.envprobe.json");
    }

    public List<string> Undoable() => [.. Send("ep undo --list").Where(line => line is [>= '1' and <= '9', ..])];

    public bool Undo() => !Enter("ep undo", mayFail: true).Exists(line => line.Contains("nothing to undo"));

    public bool Redo() => !Enter("ep redo", mayFail: true).Exists(line => line.Contains("nothing to redo"));

    public void Reset() => Enter("ep reset");

    public void Set(string name, string value) => Enter(value is null ? $"ep undefine {name}" : $"ep {name}={value}");

    public void Add(string name, string entry, bool atFront) => Enter($"ep add --position {(atFront ? 0 : -1)} {name} {entry}");

    public void Remove(string name, string entry) => Enter($"ep remove {name} {entry}");

    public void Export(string name, string value) => Enter(value is null ? "unset " + name : $"export {name}={value}");

    public void ChangeFolder(string folder) => Enter("cd ~/" + folder);

    public void WriteProject(string folder, List<VariablePatch> patches)
    {
        WritePatches(folder + "/.envprobe.json", patches);
        Enter("true");
    }

    public void Activate(string venv)
    {
        box.Write(venv, box.Read("venv/bin/activate").Replace(box.Home + "/venv", "/" + venv));
        Enter("VIRTUAL_ENV_DISABLE_PROMPT=1; . ~/" + venv);
    }

    public void Deactivate() => Enter("deactivate");

    public void StartChild() => Enter(startLine);

    public void ExitChild() => Enter("exit 0");

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
        box.Dispose();
    }

    private void WritePatches(string path, List<VariablePatch> patches)
    {
        var variables = new JsonObject();
        patches.ForEach(patch => variables[patch.Name] = PatchJson.Write(patch));
        box.Write(path, JsonWriter.Write(new JsonObject { ["format"] = 2, ["variables"] = variables }));
    }

    private List<VariablePatch> ReadPatches(string path)
    {
        var variables = box.Has(path) ? new JsonParser(box.Read(path)).Parse().AsObject()["variables"].AsObject() : new JsonObject();
        return [.. variables.Names.Select(name => PatchJson.Read(name, variables[name]))];
    }

    private List<string> NamesInStatus(string key)
    {
        var items = new JsonParser(string.Join('\n', Send("ep status --json"))).Parse().AsObject()[key].AsArray();
        var names = items.ConvertAll(item => item.AsObject()["name"].AsString().Replace(box.Home + "/", ""));
        return key == "layers" ? names : names.FindAll(World.Names.Contains);
    }

    private List<string> Enter(string line, bool mayFail = false)
    {
        var output = Send(line);
        Assert.DoesNotContain(output, printed => printed.StartsWith("[ERROR]", StringComparison.Ordinal) && !mayFail);
        Send("/usr/bin/env -0 >~/seen");
        var all = ProcessInput.ParseEnvironment(RawText.Encode(box.Read("seen")));
        Environment = all.Where(pair => World.Names.Contains(pair.Key)).ToDictionary();
        return output;
    }

    private List<string> Send(string line)
    {
        process.StandardInput.WriteLine(line);
        process.StandardInput.Flush();
        return ReadToPrompt(line);
    }

    private List<string> ReadToPrompt(string line)
    {
        using var timeout = new Timer(_ => process.Kill(entireProcessTree: true), null, TimeSpan.FromMinutes(1), Timeout.InfiniteTimeSpan);
        var output = new List<string>();
        while (process.StandardOutput.ReadLine() is { } next)
        {
            if (next.EndsWith(Prompt, StringComparison.Ordinal))
                return output;
            output.Add(next);
        }
        throw new TimeoutException($"no prompt came after '{line}': {string.Join('\n', output)}");
    }
}
