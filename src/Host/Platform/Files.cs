namespace Envprobe.Host.Platform;

/// <summary>Reads files, and writes them privately and atomically.</summary>
internal static class Files
{
    private const int PrivateFile = 0b110_000_000;
    private const int PrivateFolder = 0b111_000_000;
    private const int MayRead = 4;
    private const int MayWrite = 2;
    private const int MayExecute = 1;

    public static bool Exists(string path) => Libc.Access(Libc.CString(path), 0) == 0;

    public static bool IsWritable(string path) => Libc.Access(Libc.CString(path), MayWrite) == 0;

    public static bool IsReadable(string path) => Libc.Access(Libc.CString(path), MayRead) == 0;

    /// <summary>The names in a folder, sorted.</summary>
    public static List<string> List(string folder) => FolderListing.Of(folder);

    public static bool IsProgram(string path) =>
        FileStatus.Of(path) is { IsFile: true } && Libc.Access(Libc.CString(path), MayExecute) == 0;

    public static byte[] Read(string path) => ReadIfPresent(path) ?? throw Failure("read", path);

    /// <summary>Reads a file named on the command line, where - is standard input.</summary>
    public static byte[] ReadArgument(string path)
    {
        if (IsStream(path))
            PointOfNoReturn.Pass();
        return path == "-" ? Descriptor.ReadAll(0, NameOfArgument(path)) : Read(path);
    }

    /// <summary>Whether what is read from such a file is gone, as from a pipe.</summary>
    public static bool IsStream(string path) =>
        path == "-"
        || path.StartsWith("/dev/", StringComparison.Ordinal)
        || FileStatus.Of(path) is { IsFile: false, IsFolder: false };

    public static string NameOfArgument(string path) => path == "-" ? "standard input" : path;

    public static byte[]? ReadIfPresent(string path)
    {
        var descriptor = Libc.Open(Libc.CString(path), Libc.OpenCloseOnExec);
        if (descriptor < 0 && Libc.LastError is Libc.NoSuchFile or Libc.NotAFolder)
            return null;
        if (descriptor < 0)
            throw Failure("read", path);
        try
        {
            return Descriptor.ReadAll(descriptor, path);
        }
        finally
        {
            _ = Libc.Close(descriptor);
        }
    }

    /// <summary>Readers see the old content or the new. If the path is a link, the file it leads to is replaced.</summary>
    /// <param name="path">
    /// The file. Writers of one path must hold a lock, unless each has its own <paramref name="writer"/>.
    /// </param>
    /// <param name="durable">Whether it must survive a power cut.</param>
    /// <param name="writer">Part of the temporary file's name. Without it, the next writer clears what a killed one left.</param>
    /// <param name="permissions">For a file that is not to be private.</param>
    public static void Replace(
        string path,
        ReadOnlySpan<byte> content,
        bool durable = false,
        string writer = "",
        int? permissions = null
    )
    {
        path = FollowLinks(path);
        PutInPlace(WriteBeside(path, content, durable, writer, permissions), path, durable);
    }

    /// <summary>The first half of <see cref="Replace"/>, which is the one that needs room.</summary>
    /// <returns>The temporary file.</returns>
    public static string WriteBeside(string path, ReadOnlySpan<byte> content, bool durable, string writer, int? permissions)
    {
        PointOfNoReturn.Pass();
        if (!IsWritable(path) && Libc.LastError != Libc.NoSuchFile)
            throw Failure("write", path);

        var temporary = $"{Path.GetDirectoryName(path)}/.{Path.GetFileName(path)}{writer}.tmp";
        TryDelete(temporary);
        var descriptor = Create(temporary, reportAs: path);
        if (permissions is { } mode)
            _ = Libc.ChangeMode(descriptor, mode);
        return TryWriteAndClose(descriptor, content, durable) ? temporary : throw Abandon(temporary, path);
    }

    public static void PutInPlace(string temporary, string path, bool durable)
    {
        if (Libc.Rename(Libc.CString(temporary), Libc.CString(path)) != 0)
            throw Abandon(temporary, path);
        if (durable)
            SyncFolder(Path.GetDirectoryName(path)!);
    }

    /// <summary>For Envprobe's own temporary and lock files. A link of that name is removed, and never followed.</summary>
    /// <returns>A descriptor of the new or emptied file, for writing.</returns>
    public static int Create(string path, string reportAs)
    {
        if (ReadLink(path) is not null && !TryDelete(path))
            throw Failure("write", reportAs);

        var descriptor = CreateCloseOnExec(Libc.CString(path));
        if (descriptor < 0)
            throw Failure("write", reportAs);
        HandToFolderOwner(path);
        return descriptor;
    }

    /// <summary>Adds to the end of another program's file, which is made if it is missing.</summary>
    public static void Append(string path, ReadOnlySpan<byte> content)
    {
        var writeAtEnd = OperatingSystem.IsMacOS() ? 0x9 : 0x401;
        var name = Libc.CString(path);
        var descriptor = Exists(path) ? Libc.Open(name, writeAtEnd | Libc.OpenCloseOnExec) : CreateCloseOnExec(name);
        if (descriptor < 0 || !Descriptor.WriteAll(descriptor, content) || Libc.Close(descriptor) != 0)
            throw Failure("write", path);
    }

    public static bool TryDelete(string path) => Libc.Unlink(Libc.CString(path)) == 0;

    public static void CreateFolder(string path)
    {
        if (Exists(path))
            return;
        CreateFolder(Path.GetDirectoryName(path)!);
        if (Libc.MakeFolder(Libc.CString(path), PrivateFolder) == 0)
            HandToFolderOwner(path);
        else if (Libc.LastError != Libc.AlreadyExists)
            throw Failure("create", path);
    }

    /// <returns>Whether a new private folder was made. One that is there already may be anybody's.</returns>
    public static bool TryCreateFolder(string path) => Libc.MakeFolder(Libc.CString(path), PrivateFolder) == 0;

    /// <summary>In /tmp, anybody could have made a folder first.</summary>
    public static bool IsPrivateFolder(string path) =>
        ReadLink(path) is null && FileStatus.Of(path) is { IsFolder: true, IsWorldWritable: false } status
        && status.Owner == Libc.User();

    /// <summary>Deletes a folder of Envprobe's own with all that is in it, as far as that can be done.</summary>
    public static void DeleteFolder(string path)
    {
        if (IsPrivateFolder(path) && IsReadable(path))
            List(path).FindAll(name => !TryDelete($"{path}/{name}")).ForEach(name => DeleteFolder($"{path}/{name}"));
        _ = Libc.RemoveFolder(Libc.CString(path));
    }

    public static FailureException Failure(string verb, string path, string? advice = null) =>
        new($"cannot {verb} {path}: {Libc.LastErrorText}", advice);

    /// <summary>Unlike realpath, this does not need the file at the end of the links to exist.</summary>
    public static string FollowLinks(string path)
    {
        const int MostHops = 40;
        for (var hops = 0; hops < MostHops && ReadLink(path) is { } target; hops++)
            path = Path.Combine(Path.GetDirectoryName(path)!, target);
        return path;
    }

    /// <summary>Where a file is, or would be created, with no links in the path.</summary>
    public static string PlaceOf(string path)
    {
        var target = FollowLinks(path);
        var folder = Path.GetDirectoryName(target) ?? "/";
        return Path.GetFullPath(Path.Join(RealPath(folder) ?? folder, Path.GetFileName(target)));
    }

    /// <summary>A path, and each folder above it.</summary>
    public static IEnumerable<string> Upwards(string path)
    {
        for (var above = path; !string.IsNullOrEmpty(above); above = Path.GetDirectoryName(above))
            yield return above;
    }

    public static bool IsWithin(string path, string folder) =>
        path == folder || path.StartsWith(folder.TrimEnd('/') + "/", StringComparison.Ordinal);

    /// <summary>Where a path would be if a folder were moved. One outside that folder stays.</summary>
    public static string Moved(string path, string folder, string newFolder) =>
        IsWithin(path, folder) ? Path.TrimEndingDirectorySeparator(Path.Join(newFolder, path[folder.Length..])) : path;

    /// <returns>The absolute path with no links in it; null if it leads nowhere.</returns>
    public static unsafe string? RealPath(string path)
    {
        var buffer = stackalloc byte[4096];
        return Libc.RealPath(Libc.CString(path), buffer) is null ? null : Libc.Text(buffer);
    }

    /// <returns>Null if the path is no symbolic link.</returns>
    public static string? ReadLink(string path)
    {
        Span<byte> target = stackalloc byte[4096];
        var length = (int)Libc.ReadLink(Libc.CString(path), target, target.Length);
        return length > 0 ? RawText.Decode(target[..length]) : null;
    }

    private static FailureException Abandon(string temporary, string path)
    {
        var failure = Failure("write", path);
        TryDelete(temporary);
        return failure;
    }

    /// <returns>False with the cause in <see cref="Libc.LastError"/>.</returns>
    private static bool TryWriteAndClose(int descriptor, ReadOnlySpan<byte> content, bool durable)
    {
        var isWritten = Descriptor.WriteAll(descriptor, content) && (!durable || TryFlush(descriptor));
        // A network file system may report a full disk only here.
        if (isWritten)
            return Libc.Close(descriptor) == 0;

        var cause = Libc.LastError;
        _ = Libc.Close(descriptor);
        Libc.LastError = cause;
        return false;
    }

    /// <summary>On macOS, fsync leaves the bytes in the drive's cache. Some file systems there can do no more than that.</summary>
    private static bool TryFlush(int descriptor)
    {
        const int FullSync = 51;
        return (OperatingSystem.IsMacOS() && Libc.FileControl(descriptor, FullSync) == 0) || Libc.Sync(descriptor) == 0;
    }

    // A program that a plugin starts would otherwise inherit the descriptor, and with it any lock.
    private static int CreateCloseOnExec(byte[] path)
    {
        const int WriteCreateTruncate = 0x241;
        if (!OperatingSystem.IsMacOS())
            return Libc.LinuxCreate(path, WriteCreateTruncate | Libc.OpenCloseOnExec, PrivateFile);

        var descriptor = Libc.MacCreate(path, PrivateFile);
        if (descriptor >= 0)
            _ = Libc.Control(descriptor, Libc.CloseOnExec);
        return descriptor;
    }

    // `sudo -s` keeps HOME, and what root writes there must stay the user's.
    private static void HandToFolderOwner(string path)
    {
        if (Libc.User() == 0 && FileStatus.Of(Path.GetDirectoryName(path)!) is { Owner: not 0 } folder)
            _ = Libc.ChangeOwner(Libc.CString(path), folder.Owner, folder.Group);
    }

    private static void SyncFolder(string folder)
    {
        var descriptor = Libc.Open(Libc.CString(folder), Libc.OpenCloseOnExec);
        if (descriptor < 0)
            return;
        TryFlush(descriptor);
        _ = Libc.Close(descriptor);
    }
}
