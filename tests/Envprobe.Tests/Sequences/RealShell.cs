using System.Diagnostics;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;

namespace Envprobe.Tests.Sequences;

/// <summary>An interactive bash or zsh with the installed program, and Python's own venv scripts.</summary>
internal sealed class RealShell : TestShell
{
    private const string Prompt = "<prompt>";

    private readonly Sandbox box = new();
    private readonly string startLine;
    private readonly Process process;
    private Dictionary<string, string> everything;

    public RealShell(string kind)
    {
        WriteWorld();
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

    public override IReadOnlyDictionary<string, string> Everything => everything;

    public override List<string> Layers => NamesInStatus("layers");

    public override List<string> Unsaved => NamesInStatus("unsaved");

    protected override string Root => box.Root;

    public override IReadOnlyDictionary<string, string> EnvironmentOfExec() => EnvironmentFrom("ep exec . -- /usr/bin/env -0");

    public override List<IReadOnlyDictionary<string, string>> EnvironmentsOfCommands(params string[] words)
    {
        var ofExec = EnvironmentFrom($"ep exec {string.Join(' ', words)} -- /usr/bin/env -0");
        return [.. base.EnvironmentsOfCommands(words), ofExec.Count == 0 ? null : ofExec];
    }

    public override List<string> Undoable() => [.. Send("ep undo --list").Where(line => line is [>= '1' and <= '9', ..])];

    public override void Export(string name, string value) => Enter(value is null ? "unset " + name : $"export {name}={value}");

    public override void ChangeFolder(string folder) => Enter("cd ~/" + folder);

    public override void Activate(string venv)
    {
        box.Write(venv, box.Read("venv/bin/activate").Replace(box.Home + "/venv", "/" + venv));
        Enter("VIRTUAL_ENV_DISABLE_PROMPT=1; . ~/" + venv);
    }

    public override void Deactivate() => Enter("deactivate");

    public override void StartChild() => Enter(startLine);

    public override void ExitChild() => Enter("exit 0");

    public override void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
        box.Dispose();
    }

    public override string TryEp(params string[] words) =>
        string.Join('\n', Enter("ep " + string.Join(' ', words.Select(Quoting.Posix)), mayFail: true));

    protected override void ShowPrompt() => Enter("true");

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
        everything = EnvironmentFrom("/usr/bin/env -0");
        return output;
    }

    private Dictionary<string, string> EnvironmentFrom(string command)
    {
        Send(command + " >~/seen");
        return ProcessInput.ParseEnvironment(RawText.Encode(box.Read("seen")));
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
