using System.Runtime.InteropServices;

[assembly: DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]

namespace Envprobe.Host.Platform;

/// <summary>
/// The C library. System.IO cannot name a file whose name is not UTF-8, and takes longer to start. Nothing variadic is
/// called with its optional arguments, because those are passed differently on Apple silicon.
/// </summary>
internal static unsafe partial class Libc
{
    public const int NotPermitted = 1;
    public const int NoSuchFile = 2;
    public const int NoSuchProcess = 3;
    public const int Interrupted = 4;
    public const int NotAProgram = 8;
    public const int AlreadyExists = 17;
    public const int NotAFolder = 20;
    public const int BrokenPipe = 32;

    public const int DefaultSignalAction = 0;
    public const int IgnoreSignal = 1;

    private const string Library = "libc";

    public static int WouldBlock => OperatingSystem.IsMacOS() ? 35 : 11;

    public static int NotImplemented => OperatingSystem.IsMacOS() ? 78 : 38;

    /// <summary>The request of <see cref="Control"/> that keeps a descriptor from the programs that this one starts.</summary>
    public static nuint CloseOnExec => OperatingSystem.IsMacOS() ? 0x20006601u : 0x5451u;

    /// <summary>The flag of <see cref="Open"/> for the same.</summary>
    public static int OpenCloseOnExec => OperatingSystem.IsMacOS() ? 0x1000000 : 0x80000;

    public static int OpenWithoutWaiting => OperatingSystem.IsMacOS() ? 4 : 0x800;

    /// <summary>The name of ARG_MAX for <see cref="SystemLimit"/>.</summary>
    public static int ArgumentsLimit => OperatingSystem.IsMacOS() ? 1 : 0;

    public static int LastError
    {
        get => Marshal.GetLastPInvokeError();
        set => Marshal.SetLastPInvokeError(value);
    }

    public static string LastErrorText => Marshal.GetPInvokeErrorMessage(LastError);

    public static byte[] CString(string text) => RawText.Encode(text + "\0");

    public static string Text(byte* text) => RawText.Decode(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text));

    [LibraryImport(Library, EntryPoint = "open", SetLastError = true)]
    public static partial int Open(ReadOnlySpan<byte> path, int flags);

    [LibraryImport(Library, EntryPoint = "open", SetLastError = true)]
    public static partial int LinuxCreate(ReadOnlySpan<byte> path, int flags, int mode);

    [LibraryImport(Library, EntryPoint = "creat", SetLastError = true)]
    public static partial int MacCreate(ReadOnlySpan<byte> path, int mode);

    [LibraryImport(Library, EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport(Library, EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(int descriptor, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport(Library, EntryPoint = "mmap")]
    public static partial byte* Map(nint address, nint length, int protection, int flags, int descriptor, nint offset);

    [LibraryImport(Library, EntryPoint = "lseek")]
    public static partial nint Seek(int descriptor, nint offset, int origin);

    [LibraryImport(Library, EntryPoint = "close", SetLastError = true)]
    public static partial int Close(int descriptor);

    [LibraryImport(Library, EntryPoint = "fsync", SetLastError = true)]
    public static partial int Sync(int descriptor);

    [LibraryImport(Library, EntryPoint = "fcntl", SetLastError = true)]
    public static partial int FileControl(int descriptor, int command);

    [LibraryImport(Library, EntryPoint = "flock", SetLastError = true)]
    public static partial int Lock(int descriptor, int operation);

    [LibraryImport(Library, EntryPoint = "dup")]
    public static partial int Duplicate(int descriptor);

    [LibraryImport(Library, EntryPoint = "dup2")]
    public static partial int DuplicateOnto(int descriptor, int target);

    [LibraryImport(Library, EntryPoint = "ioctl")]
    public static partial int Query(int descriptor, nuint request, Span<ushort> answer);

    /// <summary>The same for Apple silicon, where an optional argument goes on the stack. The six fill the registers.</summary>
    [LibraryImport(Library, EntryPoint = "ioctl")]
    public static partial int AppleSiliconQuery(
        int descriptor,
        nuint request,
        nint third,
        nint fourth,
        nint fifth,
        nint sixth,
        nint seventh,
        nint eighth,
        Span<ushort> answer
    );

    [LibraryImport(Library, EntryPoint = "ioctl")]
    public static partial int Control(int descriptor, nuint request);

    [LibraryImport(Library, EntryPoint = "isatty")]
    public static partial int IsTerminal(int descriptor);

    [LibraryImport(Library, EntryPoint = "rename", SetLastError = true)]
    public static partial int Rename(ReadOnlySpan<byte> from, ReadOnlySpan<byte> to);

    [LibraryImport(Library, EntryPoint = "unlink", SetLastError = true)]
    public static partial int Unlink(ReadOnlySpan<byte> path);

    [LibraryImport(Library, EntryPoint = "mkdir", SetLastError = true)]
    public static partial int MakeFolder(ReadOnlySpan<byte> path, int mode);

    [LibraryImport(Library, EntryPoint = "rmdir")]
    public static partial int RemoveFolder(ReadOnlySpan<byte> path);

    /// <summary>
    /// Each request is a descriptor, and then the events that are asked for and those that came, in 16 bits each.
    /// </summary>
    [LibraryImport(Library, EntryPoint = "poll", SetLastError = true)]
    public static partial int Poll(Span<int> requests, nuint count, int milliseconds);

    [LibraryImport(Library, EntryPoint = "readlink", SetLastError = true)]
    public static partial nint ReadLink(ReadOnlySpan<byte> path, Span<byte> buffer, nint size);

    [LibraryImport(Library, EntryPoint = "symlink", SetLastError = true)]
    public static partial int MakeLink(ReadOnlySpan<byte> target, ReadOnlySpan<byte> path);

    [LibraryImport(Library, EntryPoint = "opendir", SetLastError = true)]
    public static partial void* OpenFolder(ReadOnlySpan<byte> path);

    [LibraryImport(Library, EntryPoint = "opendir$INODE64", SetLastError = true)]
    public static partial void* IntelMacOpenFolder(ReadOnlySpan<byte> path);

    [LibraryImport(Library, EntryPoint = "readdir", SetLastError = true)]
    public static partial byte* ReadFolder(void* folder);

    [LibraryImport(Library, EntryPoint = "readdir$INODE64", SetLastError = true)]
    public static partial byte* IntelMacReadFolder(void* folder);

    [LibraryImport(Library, EntryPoint = "closedir")]
    public static partial int CloseFolder(void* folder);

    [LibraryImport(Library, EntryPoint = "fnmatch")]
    public static partial int MatchPattern(ReadOnlySpan<byte> pattern, ReadOnlySpan<byte> text, int flags);

    [LibraryImport(Library, EntryPoint = "gethostname")]
    public static partial int HostName(byte* buffer, nint size);

    [LibraryImport(Library, EntryPoint = "kill", SetLastError = true)]
    public static partial int SendSignal(int process, int signal);

    [LibraryImport(Library, EntryPoint = "realpath", SetLastError = true)]
    public static partial byte* RealPath(ReadOnlySpan<byte> path, byte* resolved);

    [LibraryImport(Library, EntryPoint = "fchmod")]
    public static partial int ChangeMode(int descriptor, int mode);

    [LibraryImport(Library, EntryPoint = "futimens")]
    public static partial int SetTimes(int descriptor, ReadOnlySpan<nint> accessAndModification);

    [LibraryImport(Library, EntryPoint = "access", SetLastError = true)]
    public static partial int Access(ReadOnlySpan<byte> path, int mode);

    [LibraryImport(Library, EntryPoint = "lchown")]
    public static partial int ChangeOwner(ReadOnlySpan<byte> path, uint user, uint group);

    /// <summary>Only for <see cref="LinuxKernel"/>.</summary>
    [LibraryImport(Library, EntryPoint = "syscall", SetLastError = true)]
    public static partial nint SystemCall(nint number, nint first, nint second, nint third, nint fourth, nint fifth);

    [LibraryImport(Library, EntryPoint = "stat", SetLastError = true)]
    public static partial int AppleSiliconStatus(ReadOnlySpan<byte> path, Span<byte> status);

    [LibraryImport(Library, EntryPoint = "stat$INODE64", SetLastError = true)]
    public static partial int IntelMacStatus(ReadOnlySpan<byte> path, Span<byte> status);

    /// <summary>The .NET runtime's own wrapper, whose result is laid out the same on every system.</summary>
    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_Stat", SetLastError = true)]
    public static partial int RuntimeStatus(ReadOnlySpan<byte> path, Span<byte> status);

    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_FStat", SetLastError = true)]
    public static partial int RuntimeStatusOfOpenFile(nint descriptor, Span<byte> status);

    [LibraryImport(Library, EntryPoint = "getcwd", SetLastError = true)]
    public static partial byte* CurrentFolder(byte* buffer, nint size);

    [LibraryImport(Library, EntryPoint = "geteuid")]
    public static partial uint User();

    [LibraryImport(Library, EntryPoint = "getppid")]
    public static partial int ParentProcess();

    [LibraryImport(Library, EntryPoint = "sysconf")]
    public static partial nint SystemLimit(int name);

    [LibraryImport(Library, EntryPoint = "execve", SetLastError = true)]
    public static partial int Execute(ReadOnlySpan<byte> path, byte** arguments, byte** environment);

    [LibraryImport(Library, EntryPoint = "pipe", SetLastError = true)]
    public static partial int MakePipe(Span<int> ends);

    [LibraryImport(Library, EntryPoint = "tcgetattr")]
    public static partial int GetTerminalSettings(int descriptor, Span<byte> settings);

    [LibraryImport(Library, EntryPoint = "tcsetattr")]
    public static partial int SetTerminalSettings(int descriptor, int when, ReadOnlySpan<byte> settings);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_init")]
    public static partial int BeginSpawnActions(void* actions);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_adddup2")]
    public static partial int AddRedirection(void* actions, int descriptor, int target);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_addopen")]
    public static partial int AddOpening(void* actions, int target, ReadOnlySpan<byte> path, int flags, int mode);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_init")]
    public static partial int BeginSpawnAttributes(void* attributes);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_setflags")]
    public static partial int SetSpawnFlags(void* attributes, short flags);

    [LibraryImport(Library, EntryPoint = "posix_openpt", SetLastError = true)]
    public static partial int OpenTerminal(int flags);

    [LibraryImport(Library, EntryPoint = "grantpt", SetLastError = true)]
    public static partial int GrantTerminal(int descriptor);

    [LibraryImport(Library, EntryPoint = "unlockpt", SetLastError = true)]
    public static partial int UnlockTerminal(int descriptor);

    [LibraryImport(Library, EntryPoint = "ptsname", SetLastError = true)]
    public static partial byte* NameOfTerminal(int descriptor);

    [LibraryImport(Library, EntryPoint = "chdir", SetLastError = true)]
    public static partial int ChangeFolder(ReadOnlySpan<byte> path);

    [LibraryImport(Library, EntryPoint = "posix_spawn")]
    public static partial int Spawn(
        out int process,
        ReadOnlySpan<byte> path,
        void* fileActions,
        void* attributes,
        byte** arguments,
        byte** environment
    );

    [LibraryImport(Library, EntryPoint = "waitpid", SetLastError = true)]
    public static partial int Wait(int process, out int status, int options);

    [LibraryImport(Library, EntryPoint = "signal")]
    public static partial nint Signal(int signal, nint handler);

    [LibraryImport(Library, EntryPoint = "prlimit")]
    public static partial int ProcessLimit(int process, int resource, ulong* newLimits, ulong* oldLimits);

    [LibraryImport(Library, EntryPoint = "_NSGetArgv")]
    public static partial byte*** MacArguments();

    [LibraryImport(Library, EntryPoint = "_exit")]
    public static partial void Exit(int status);
}
