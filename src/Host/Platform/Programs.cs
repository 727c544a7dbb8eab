using System.Runtime.InteropServices;

namespace Envprobe.Host.Platform;

/// <summary>How a program ended: with an exit status, or by a signal, which is 0 otherwise.</summary>
internal sealed record Ending(int Status, int Signal);

/// <summary>Starts other programs with exact bytes for arguments and environment.</summary>
internal static unsafe class Programs
{
    public const int InterruptSignal = 2;
    public const int ForReadingAndWriting = 2;

    /// <summary>Has the PID of the Envprobe that waits for a program.</summary>
    private const string RunBy = "ENVPROBE_RUN_BY";

    /// <summary>
    /// Whether Envprobe waits for the program that has this environment. pass is a script, and its hook must not call pass again.
    /// </summary>
    public static bool IsRunByEnvprobe(IReadOnlyDictionary<string, string> environment) =>
        environment.GetValueOrDefault(RunBy) is { Length: > 0 } process && !OtherProcesses.HasEnded(process);

    /// <summary>Becomes the command, which thereby has this process's streams, signals and exit status.</summary>
    /// <returns>Only on failure, with the status that a shell would give.</returns>
    public static FailureException Replace(string[] command, Dictionary<string, string> environment)
    {
        if (ProgramSearch.Matches(command[0], environment).FirstOrDefault() is not { } program)
            return NotRunnable(command[0], environment);

        if (environment.ContainsKey("_"))
            environment["_"] = program;
        var variables = Vector(environment);
        var arguments = Vector(command);
        StartingState.Read().Restore();
        _ = Libc.Execute(Libc.CString(program), arguments, variables);
        // A script with no #! line.
        if (Libc.LastError == Libc.NotAProgram)
            _ = Libc.Execute(Libc.CString("/bin/sh"), Vector(["sh", program, .. command[1..]]), variables);
        return new FailureException($"cannot run {program}: {Libc.LastErrorText}")
        {
            ExitCode = Libc.LastError == Libc.NoSuchFile ? 127 : 126,
        };
    }

    /// <summary>Becomes a program of Envprobe's own, which is told that it has been started by the given name.</summary>
    /// <returns>Only on failure.</returns>
    public static FailureException Become(string program, string[] arguments, Dictionary<string, string> environment)
    {
        _ = Libc.Execute(Libc.CString(program), Vector(arguments), Vector(environment));
        return Files.Failure("run", program);
    }

    /// <summary>Runs a command with this process's streams, and waits for it.</summary>
    /// <param name="outlastsInterrupt">Whether Ctrl-C is the command's alone, so that this process can clear up.</param>
    public static Ending Run(string[] command, IReadOnlyDictionary<string, string> environment, bool outlastsInterrupt = false)
        => Wait(Start(command, environment, streams: []), outlastsInterrupt);

    /// <param name="streams">The descriptors that become its stdin, stdout and stderr.</param>
    /// <param name="folder">Where it runs; null for here.</param>
    /// <param name="terminal">The path of one that it gets for all three, in a session of its own.</param>
    /// <returns>Its process.</returns>
    public static int Start(
        string[] command,
        IReadOnlyDictionary<string, string> environment,
        int[] streams,
        string? folder = null,
        string? terminal = null
    )
    {
        PointOfNoReturn.Pass();
        var program = ProgramSearch.Matches(command[0], environment).FirstOrDefault()
            ?? throw new FailureException($"command not found: {command[0]}");
        // Larger than any C library's.
        var actions = stackalloc long[32];
        _ = Libc.BeginSpawnActions(actions);
        for (var target = 0; target < streams.Length; target++)
            _ = Libc.AddRedirection(actions, streams[target], target);

        var attributes = stackalloc long[64];
        _ = Libc.BeginSpawnAttributes(attributes);
        if (terminal is not null)
            GiveTerminal(terminal, actions, attributes);

        var child = 0;
        var marked = new Dictionary<string, string>(environment) { [RunBy] = $"{Environment.ProcessId}" };
        int Spawn() => Libc.Spawn(out child, Libc.CString(program), actions, attributes, Vector(command), Vector(marked));
        var error = StartingState.Read().RestoreDuring(() => folder is null ? Spawn() : InFolder(folder, Spawn));
        return error == 0 ? child : throw new FailureException($"cannot run {program}: {Marshal.GetPInvokeErrorMessage(error)}");
    }

    /// <param name="child">From <see cref="Start"/>.</param>
    /// <param name="outlastsInterrupt">Whether Ctrl-C is the child's alone.</param>
    /// <param name="meanwhile">Feeds and reads the child's streams.</param>
    public static Ending Wait(int child, bool outlastsInterrupt, Action? meanwhile = null)
    {
        var earlierHandler = outlastsInterrupt ? Libc.Signal(InterruptSignal, Libc.IgnoreSignal) : 0;
        try
        {
            meanwhile?.Invoke();
            int status;
            while (Libc.Wait(child, out status, 0) < 0)
            {
                if (Libc.LastError != Libc.Interrupted)
                    throw Files.Failure("wait for", "a program");
            }
            return new Ending(Status: status >> 8, Signal: status & 0x7F);
        }
        finally
        {
            if (outlastsInterrupt)
                Libc.Signal(InterruptSignal, earlierHandler);
        }
    }

    /// <returns>A descriptor that gives no input, and drops all output.</returns>
    public static int OpenNothing() => Libc.Open(Libc.CString("/dev/null"), ForReadingAndWriting | Libc.OpenCloseOnExec);

    private static void GiveTerminal(string path, void* actions, void* attributes)
    {
        var newSession = OperatingSystem.IsMacOS() ? 0x400 : 0x80;
        _ = Libc.SetSpawnFlags(attributes, (short)newSession);
        _ = Libc.AddOpening(actions, 0, Libc.CString(path), ForReadingAndWriting, 0);
        _ = Libc.AddRedirection(actions, 0, 1);
        _ = Libc.AddRedirection(actions, 0, 2);
    }

    private static FailureException NotRunnable(string command, Dictionary<string, string> environment)
    {
        var exists = command.Length > 0 && ProgramSearch.Candidates(command, environment).Any(Files.Exists);
        if (exists)
            return new FailureException($"cannot run '{command}': it is not an executable file") { ExitCode = 126 };
        return new FailureException($"command not found: {command}") { ExitCode = 127 };
    }

    /// <summary>posix_spawn can change the child's folder itself only from glibc 2.29 on.</summary>
    /// <returns>The error's number, or 0.</returns>
    private static int InFolder(string folder, Func<int> spawn)
    {
        var here = Files.RealPath(".");
        if (Libc.ChangeFolder(Libc.CString(folder)) != 0)
            return Libc.LastError;
        var error = spawn();
        // A folder that has been deleted has no path to go back by. No relative path may find the child's files instead.
        _ = Libc.ChangeFolder(Libc.CString(here ?? "/"));
        return error;
    }

    private static byte** Vector(IReadOnlyDictionary<string, string> environment) =>
        Vector(Array.ConvertAll([.. environment.Keys], name => name + "=" + environment[name]));

    // Never freed: this process is about to end.
    private static byte** Vector(string[] words)
    {
        var vector = (byte**)NativeMemory.AllocZeroed((nuint)words.Length + 1, (nuint)sizeof(byte*));
        for (var index = 0; index < words.Length; index++)
        {
            var bytes = Libc.CString(words[index]);
            vector[index] = (byte*)NativeMemory.Alloc((nuint)bytes.Length);
            bytes.CopyTo(new Span<byte>(vector[index], bytes.Length));
        }
        return vector;
    }
}
