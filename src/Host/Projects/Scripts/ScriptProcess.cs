using Envprobe.Host.Exchange;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>
/// Runs a project's script as <c>ep source</c> does, but with nobody to type to it, and no hold on the caller's streams.
/// </summary>
internal sealed class ScriptProcess(Caller caller, PluginHost plugins, Terminal terminal)
{
    /// <summary>
    /// It names a folder that lasts while the script runs. So a server that the script leaves behind is not held to it.
    /// </summary>
    private const string Marker = "ENVPROBE_IN_SCRIPT";

    private const int MillisecondsUnannounced = 1000;
    private const int Error = 2;

    /// <summary>Whether the caller is a project's script, which must not enter that project once more.</summary>
    public static bool IsCaller(Caller caller) =>
        caller.Environment.GetValueOrDefault(Marker) is { } folder && Files.Exists(folder);

    /// <returns>What it has done to the environment.</returns>
    public List<Change> Run(IncludedScript script, IReadOnlyDictionary<string, string> given, OuterProjects outer)
    {
        var path = script.File.Path;
        if (IsCaller(caller))
            throw new FailureException($"{path} cannot be run from a project's script");

        var shell = plugins.RequireShell(plugins.DefaultShell);
        var scratch = MakeScratchFolder();
        var environment = new Dictionary<string, string>(given) { ["PWD"] = script.Folder, [Marker] = scratch };
        environment.Remove(LayerVariables.Names);
        environment.Remove(LayerVariables.Record);
        try
        {
            var runner = new ScriptRunner(shell, scratch)
            {
                RunChild = (command, _) => RunChild(command, environment, script, scratch),
            };
            if (Path.GetFileName(path) != Envrc.FileName)
                return runner.Run(path, [], environment, ignoresStatus: false);

            var direnv = ProgramSearch.Matches("direnv", environment).FirstOrDefault(Path.IsPathRooted)
                ?? throw new FailureException($"{path} needs direnv's library, and direnv is not installed; install it");
            if (environment.ContainsKey("DIRENV_DIFF"))
                environment = WithoutDirenvsChanges(direnv, environment, scratch);
            Files.Replace(scratch + "/run-envrc", RawText.Encode(Resources.Read("run-envrc.bash")));

            var folder = Path.GetDirectoryName(script.File.StandsFor ?? path)!;
            var names = string.Join(' ', outer.Variables.Where(VariableName.IsPortable));
            string[] arguments = [direnv, path, folder, names, .. outer.Folders];
            var changes = runner.Run(scratch + "/run-envrc", arguments, environment, ignoresStatus: false);
            // direnv, too, leaves SHELL alone, which nix sets to a bash of its own.
            return changes.FindAll(change => change.Name != "SHELL");
        }
        finally
        {
            Files.List(scratch).ForEach(name => Files.TryDelete($"{scratch}/{name}"));
            _ = Libc.RemoveFolder(Libc.CString(scratch));
        }
    }

    /// <summary>Where direnv has applied the same file, running it again would seem to change nothing.</summary>
    private static Dictionary<string, string> WithoutDirenvsChanges(
        string direnv,
        Dictionary<string, string> environment,
        string scratch
    )
    {
        var path = scratch + "/unloaded";
        var (nothing, output) = (Programs.OpenNothing(), Files.Create(path, reportAs: scratch));
        var child = Programs.Start([direnv, "exec", "/", "/usr/bin/env", "-0"], environment, [nothing, output, nothing], "/");
        var ending = Programs.Wait(child, outlastsInterrupt: true);
        _ = Libc.Close(nothing);
        _ = Libc.Close(output);
        return ending is { Status: 0, Signal: 0 } ? ProcessInput.ParseEnvironment(Files.Read(path)) : environment;
    }

    /// <summary>The files in it have the whole environment, so it is private.</summary>
    private string MakeScratchFolder()
    {
        var usual = ((string[])["XDG_RUNTIME_DIR", "TMPDIR"]).Select(name =>
            OwnFolderVariables.ValueOf(name, caller.Environment)
        );
        string?[] parents = [caller.IsHooked ? caller.Session.Folder.Path : null, .. usual, "/tmp"];
        var name = $"envprobe-script.{Environment.ProcessId}.{Random.Shared.NextInt64():x}";
        return parents
            .Where(parent => parent is ['/', ..])
            .Select(parent => $"{parent}/{name}")
            .FirstOrDefault(Files.TryCreateFolder)
            ?? throw Files.Failure("create", "a folder for the script");
    }

    private Ending RunChild(string[] command, Dictionary<string, string> environment, IncludedScript script, string scratch)
    {
        // A job that the script leaves in the background would keep a pipe open, and whoever reads that waiting.
        var logPath = scratch + "/output";
        var log = terminal.ShowsErrors ? Error : Files.Create(logPath, reportAs: scratch);
        var nothing = Programs.OpenNothing();
        terminal.Flush();
        var ending = WaitFor(Programs.Start(command, environment, [nothing, log, log], script.Folder), script);
        _ = Libc.Close(nothing);
        if (log != Error)
        {
            _ = Libc.Close(log);
            terminal.PassOn(Files.ReadIfPresent(logPath) ?? []);
        }

        if (ending.Signal != 0 || ending.Status == 128 + Programs.InterruptSignal)
            throw new FailureException($"{script.File.Path} was cancelled");
        if (ending.Status != 0)
            throw new FailureException($"{script.File.Path} failed with status {ending.Status}", "Mend it, and try again.");
        return ending;
    }

    private Ending WaitFor(int child, IncludedScript script)
    {
        using var ended = new ManualResetEventSlim();
        var announcer = new Thread(() =>
        {
            if (!ended.Wait(MillisecondsUnannounced))
                terminal.Tell($"envprobe: waiting for {script.File.Path}");
        });
        try
        {
            return Programs.Wait(child, outlastsInterrupt: true, meanwhile: announcer.Start);
        }
        finally
        {
            ended.Set();
            announcer.Join();
        }
    }
}
