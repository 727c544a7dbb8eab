using Envprobe.Host.Platform;

namespace Envprobe.Host.Snapshots;

/// <summary>Copies and renames snapshots.</summary>
internal sealed class SnapshotCopier(SnapshotStore store)
{
    public void Copy(string from, string to, bool force, bool isPortable = false)
    {
        var content = store.ReadForCopy(from, to);
        if (isPortable)
            content = store.MadePortable(to, content);
        RefuseIfSame(from, to);
        store.Replace(to, content, _ => RefuseIfTaken(to, force));
    }

    public void Rename(string from, string to, bool force)
    {
        var (oldPath, newPath) = (store.PathOf(from), store.PathOf(to));
        if (IsOtherSpelling(oldPath, newPath))
        {
            using var held = store.Lock();
            PointOfNoReturn.Pass();
            if (Libc.Rename(Libc.CString(oldPath), Libc.CString(newPath)) != 0)
                throw Files.Failure("write", newPath);
            return;
        }

        if (Files.ReadLink(oldPath) is null)
        {
            Copy(from, to, force);
            store.Delete(from);
            return;
        }

        // A link into a dotfile repository stays one.
        store.Read(from);
        RefuseIfSame(from, to);
        Files.CreateFolder(Path.GetDirectoryName(newPath)!);
        using (store.Lock())
        {
            RefuseIfTaken(to, force);
            Files.TryDelete(newPath);
            if (Libc.MakeLink(Libc.CString(Files.FollowLinks(oldPath)), Libc.CString(newPath)) != 0)
                throw Files.Failure("create", newPath);
        }
        store.Delete(from);
    }

    /// <summary>On a volume that ignores case, dev and Dev are one file, which its folder lists under one of those names.</summary>
    private static bool IsOtherSpelling(string oldPath, string newPath) =>
        oldPath != newPath
        && oldPath.Equals(newPath, StringComparison.OrdinalIgnoreCase)
        && FileStatus.Of(oldPath)?.IsSameAs(FileStatus.Of(newPath)) == true
        && !Files.List(Path.GetDirectoryName(newPath)!).Contains(Path.GetFileName(newPath));

    private void RefuseIfSame(string from, string to)
    {
        if (FileStatus.Of(store.PathOf(from))?.IsSameAs(FileStatus.Of(store.PathOf(to))) == true)
            throw new FailureException($"'{from}' and '{to}' are the same snapshot");
    }

    private void RefuseIfTaken(string name, bool force)
    {
        if (!force && store.Exists(name))
            throw new FailureException($"'{name}' exists already", "--force overwrites it.");
    }
}
