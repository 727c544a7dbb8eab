using CliWrap;

namespace Envprobe.Tests.Support;

/// <summary>A throwaway home folder and environment, in which the installed executable and real shells run.</summary>
public sealed class Sandbox : IDisposable
{
    private int scripts;

    public Sandbox()
    {
        Environment = new()
        {
            ["HOME"] = Folder("home"),
            ["XDG_RUNTIME_DIR"] = Folder("run"),
            ["TMPDIR"] = Folder("tmp"),
            ["PATH"] = Folder("bin") + ":/usr/bin:/bin",
            ["USER"] = "tester",
            ["LANG"] = "C.UTF-8",
            ["TERM"] = "dumb",
        };
        File.CreateSymbolicLink(PathOf("bin/envprobe"), Checkout.Executable);
        foreach (var program in Checkout.Programs)
            File.CreateSymbolicLink(PathOf("bin/" + Path.GetFileName(program)), program);
    }

    public string Root { get; } = Directory.CreateTempSubdirectory("ep-test-").FullName;

    public string Home => PathOf("home");

    public string Config => PathOf("home/.config/envprobe");

    /// <summary>All that a process started here inherits.</summary>
    public Dictionary<string, string> Environment { get; }

    public string[] ShellFolders => Directory.GetDirectories(PathOf("run"), "envprobe.*");

    public string PathOf(string relative) => Path.Combine(Root, relative);

    public string Folder(string relative) =>
        Directory
            .CreateDirectory(PathOf(relative), UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute)
            .FullName;

    /// <summary>Writes a file, whose path is relative to the home folder.</summary>
    public string Write(string path, string content) => Write(path, RawText.Encode(content));

    public string Write(string path, byte[] content)
    {
        path = Path.Combine(Home, path);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, content);
        return path;
    }

    public string WriteProgram(string path, string script)
    {
        path = Write(path, "#!/bin/sh\n" + script + "\n");
        File.SetUnixFileMode(path, (UnixFileMode)0b111_101_101);
        return path;
    }

    /// <summary>Writes a snapshot that assigns each value, or undefines for null.</summary>
    public void WriteSnapshot(string name, IEnumerable<(string Name, string Value)> variables)
    {
        static string Json(string text) =>
            text is null ? "null" : $"\"{string.Concat(text.Select(character => $"\\u{(int)character:x4}"))}\"";
        Write(
            $"{Config}/snapshots/{name}.json",
            $"{{\"variables\": {{{string.Join(',', variables.Select(one => $"{Json(one.Name)}: {Json(one.Value)}"))}}}}}"
        );
    }

    /// <summary>Copies a script, an assembly or an assembly's folder into the plugins folder.</summary>
    public void InstallPlugin(string path, string name = "") =>
        Run(["cp", "-R", "--no-preserve=mode", path, Folder("home/.config/envprobe/plugins") + "/" + name]).Clean();

    /// <summary>The same, for a test that is not about compiling it.</summary>
    public void InstallCompiledPlugin(string path)
    {
        InstallPlugin(path);
        SharedPluginCache.Seed(this, path, Home);
    }

    public string Read(string path) => RawText.Decode(File.ReadAllBytes(Path.Combine(Home, path)));

    public bool Has(string path) => Path.Exists(Path.Combine(Home, path));

    /// <summary>Runs a program in a session of its own, so that it cannot reach the developer's terminal.</summary>
    public Result Run(string[] words, string input = "") =>
        Processes.Run(
            Cli.Wrap("/usr/bin/setsid")
                .WithArguments([
                    "--wait",
                    "/usr/bin/env",
                    "--default-signal",
                    "-i",
                    .. Environment.Select(pair => $"{pair.Key}={pair.Value}"),
                    .. words,
                ])
                .WithWorkingDirectory(Home)
                .WithStandardInputPipe(PipeSource.FromBytes(RawText.Encode(input))),
            TimeSpan.FromMinutes(3)
        );

    /// <summary>Runs a program whose system calls on some paths fail or kill it, as in "fsync:error=ENOSPC".</summary>
    public Result RunWithFault(string fault, string[] paths, params string[] words) =>
        Run(
            ["strace", "-f", "-o", "trace", .. paths.SelectMany(path => new[] { "-P", path }), "-e", "inject=" + fault, .. words]
        );

    /// <summary>Runs the executable with no hook.</summary>
    public Result Envprobe(params string[] arguments) => Run(["envprobe", .. arguments]);

    /// <summary>Runs a script that hooks itself.</summary>
    public Result Script(string shell, string script, string beforeHook = "") =>
        Run([shell, WriteScript($"{beforeHook}\n{HookLine(shell)}\n{script}\n")]);

    public Result Bash(string script, string beforeHook = "") => Script("bash", script, beforeHook);

    public string WriteScript(string script, string extension = "") =>
        Write(PathOf($"scripts/{Interlocked.Increment(ref scripts)}{extension}"), script);

    public static string HookLine(string shell) => $"eval \"$(envprobe config hook {shell} \"$$\")\"";

    // rm, because .NET cannot name a file that is not UTF-8.
    public void Dispose() =>
        Processes.Run(
            Cli.Wrap("/bin/sh").WithArguments(["-c", "chmod -R u+rwX \"$0\"; rm -rf \"$0\"", Root]),
            TimeSpan.FromMinutes(1)
        );
}

/// <summary>Gives each test a sandbox of its own.</summary>
public abstract class SandboxTest : IDisposable
{
    public static TheoryData<string> BashAndZsh => ["bash", "zsh"];

    protected Sandbox Box { get; } = new();

    public void Dispose()
    {
        Box.Dispose();
        GC.SuppressFinalize(this);
    }
}
