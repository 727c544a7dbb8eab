using Envprobe.Host.Platform;

namespace Envprobe.Host.Snapshots;

/// <summary>Copies and renames snapshots.</summary>
internal sealed class SnapshotCopier(SnapshotStore store)
{
    public void Copy(string from, string to, bool force)
    {
        var content = store.ReadForCopy(from, to);
        RefuseIfSame(from, to);
        store.Replace(to, content, _ => RefuseIfTaken(to, force));
    }

    public void Rename(string from, string to, bool force)
    {
        var oldPath = store.PathOf(from);
        if (Files.ReadLink(oldPath) is null)
        {
            Copy(from, to, force);
            store.Delete(from);
            return;
        }

        // A link into a dotfile repository stays one.
        store.Read(from);
        RefuseIfSame(from, to);
        var newPath = store.PathOf(to);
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
