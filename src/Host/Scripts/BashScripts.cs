using Envprobe.Host.Exchange;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Scripts;

/// <summary>
/// Has bash source a copy of a script's approved bytes, with nobody to type to it, and no hold on the caller's streams.
/// </summary>
internal sealed class BashScripts(UserFolders folders, PluginHost plugins, HandOver handOver, Terminal terminal) : IScripts
{
    private const int MillisecondsUnannounced = 1000;
    private const int Error = 2;

    /// <summary>These tell of the bash that has run the script. With SHELLOPTS, every later bash would get its options.</summary>
    private static readonly string[] OwnOfBash = ["SHELLOPTS", "BASHOPTS", "COMP_WORDBREAKS"];

    public ScriptResult Run(ScriptCall call)
    {
        var path = call.Script.Path;
        if (ScratchFolder.IsInScript(call.Variables.Environment))
            throw new FailureException($"{path} cannot be run from a project's script");

        handOver.NowIfPluginsMayBeNeeded();
        var shell = plugins.RequireShell(plugins.DefaultShell);
        new KeptResults(folders, shellFolder: null).DeleteOlder();
        using var scratch = new ScratchFolder(folders.Runtime);
        var direnv = Direnv.For(call, scratch);
        var environment = direnv?.EnvironmentWithoutItsChanges() ?? new(call.Variables.Environment);
        environment["PWD"] = call.Folder;
        environment[ScratchFolder.Marker] = scratch.Path;

        var standIn = WriteStandIn(call.Script, direnv?.SourcedAs ?? path, scratch);
        var sourced = new SourcedScript(scratch.Path);
        var command = sourced.Prepare(shell, direnv?.WriteLoader(standIn) ?? standIn, arguments: []);
        command[0] = direnv?.Bash ?? command[0];
        LetScriptBeNamed(command, environment, standIn, path);

        RunToEnd(command, environment, call, scratch);
        var changes = sourced.ReadChanges(path).FindAll(change => !OwnOfBash.Contains(change.Name));
        return direnv?.ResultOf(changes) ?? new ScriptResult(changes, Watches: []);
    }

    /// <returns>The file that is sourced in the script's place. It runs the approved bytes under the script's own name.</returns>
    private static string WriteStandIn(SnapshotPart script, string sourcedAs, ScratchFolder scratch)
    {
        if (script.Content.Contains((byte)0))
            throw new FailureException($"{script.Path} holds a NUL byte", "Save it as UTF-8, and try again.");

        // One line, so that the script's lines keep their numbers. A bash that refuses the name has to run the file itself.
        var (name, copy) = (Quoting.Posix(sourcedAs), Quoting.Posix(scratch.Write("approved", script.Content)));
        var code = $"BASH_SOURCE[0]={name} BASH_ARGV[0]={name}; "
            + $"if [[ $BASH_SOURCE == {name} ]]; then eval \" $(<{copy})\"$'\\n\\n'; else . {name}; fi";
        return scratch.Write("stand-in", RawText.Encode(code));
    }

    /// <summary>See before-script.bash.</summary>
    private static void LetScriptBeNamed(string[] command, Dictionary<string, string> environment, string standIn, string path)
    {
        environment["BASH_SOURCE"] = environment["BASH_ARGV"] = "";
        environment.Remove("BASH_ENV", out var startupFile);
        var settings = $"__envprobe_stand_in={Quoting.Posix(standIn)} __envprobe_script={Quoting.Posix(path)}\n";
        if (startupFile is not null)
            settings += $"export BASH_ENV={Quoting.Posix(startupFile)}\n";

        var code = Array.IndexOf(command, "-c") + 1;
        command[code] = settings + Resources.Read("before-script.bash") + command[code];
    }

    private void RunToEnd(string[] command, Dictionary<string, string> environment, ScriptCall call, ScratchFolder scratch)
    {
        // A job that the script leaves in the background would keep a pipe open, and whoever reads that waiting.
        var logPath = scratch.Path + "/output";
        var log = terminal.ShowsErrors ? Error : Files.Create(logPath, reportAs: scratch.Path);
        var nothing = Programs.OpenNothing();
        terminal.Flush();
        var ending = WaitFor(Programs.Start(command, environment, [nothing, log, log], call.Folder), call.Script.Path);
        _ = Libc.Close(nothing);
        if (log != Error)
        {
            _ = Libc.Close(log);
            terminal.PassOn(Files.ReadIfPresent(logPath) ?? []);
        }

        if (ending.Signal != 0 || ending.Status == 128 + Programs.InterruptSignal)
            throw new FailureException($"{call.Script.Path} was cancelled");
        if (ending.Status != 0 && MergeConflict.In(RawText.Decode(call.Script.Content)) is { Line: var line })
            throw new FailureException($"{call.Script.Path} has a merge conflict at line {line}", "Resolve it, and try again.");
        if (ending.Status != 0)
            throw new FailureException($"{call.Script.Path} failed with status {ending.Status}", "Mend it, and try again.");
    }

    private Ending WaitFor(int child, string script)
    {
        using var ended = new ManualResetEventSlim();
        var announcer = new Thread(() =>
        {
            if (!ended.Wait(MillisecondsUnannounced))
                terminal.Tell($"envprobe: waiting for {script}");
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
