namespace Envprobe.Host.Platform;

/// <summary>
/// A lock for file systems without flock: a symbolic link that names its holder, which even NFS creates atomically.
/// Nothing removes it when the holder is killed, so whoever wants it next judges whether it was abandoned.
/// </summary>
internal sealed class LinkLock(string path)
{
    /// <summary>How long a holder that cannot be seen from here may keep the lock. Commands need milliseconds.</summary>
    private const int PatienceMilliseconds = 10_000;

    private readonly string self = $"{Environment.ProcessId} {OtherProcesses.Place}";
    private string? watchedHolder;
    private long watchedSince;
    private LinkLock? removal;

    public bool TryTake()
    {
        if (Libc.MakeLink(Libc.CString(self), Libc.CString(path)) == 0)
            return true;
        if (Libc.LastError != Libc.AlreadyExists)
            throw Files.Failure("lock", Path.GetDirectoryName(path)!);

        // The native program may have taken it, and then become this one.
        var holder = Files.ReadLink(path);
        if (holder == self)
            return true;
        if (holder is not null && IsAbandonedBy(holder))
            Remove(holder);
        return false;
    }

    public void Release()
    {
        if (Files.ReadLink(path) == self)
            Files.TryDelete(path);
    }

    private bool IsAbandonedBy(string holder)
    {
        if (holder.Split(' ', 2) is [var number, var place] && place == OtherProcesses.Place)
            return OtherProcesses.HasEnded(number);

        // By our own clock, as those of two hosts may differ.
        if (holder != watchedHolder)
        {
            watchedHolder = holder;
            watchedSince = Environment.TickCount64;
        }
        return Environment.TickCount64 - watchedSince > PatienceMilliseconds;
    }

    /// <summary>Under a second lock, or one of two waiters could remove the link that the other has just made.</summary>
    private void Remove(string holder)
    {
        removal ??= new LinkLock(path + ".stale");
        if (!removal.TryTake())
            return;
        if (Files.ReadLink(path) == holder)
            Files.TryDelete(path);
        removal.Release();
    }
}
