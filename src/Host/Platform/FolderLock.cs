namespace Envprobe.Host.Platform;

/// <summary>Exclusive use of a folder, among Envprobe's processes. It does not outlast its holder.</summary>
internal sealed class FolderLock : IDisposable
{
    private const int ExclusiveWithoutWaiting = 2 | 4;
    private const int PatienceMilliseconds = 30_000;

    private readonly string folder;
    private readonly int descriptor;
    private LinkLock? fallback;

    public FolderLock(string folder)
    {
        this.folder = folder;
        descriptor = Files.Create(folder + "/.lock", reportAs: folder);
        var deadline = Environment.TickCount64 + PatienceMilliseconds;
        while (!TryTake())
        {
            // A holder that was stopped with Ctrl-Z would otherwise hang this shell too.
            if (Environment.TickCount64 > deadline)
                throw new FailureException($"another envprobe has kept {folder} locked for too long", "Look for a stopped job.");
            Thread.Sleep(3);
        }
    }

    public void Dispose()
    {
        fallback?.Release();
        _ = Libc.Close(descriptor);
    }

    private bool TryTake()
    {
        if (fallback is not null)
            return fallback.TryTake();
        if (Libc.Lock(descriptor, ExclusiveWithoutWaiting) == 0)
            return true;
        if (Libc.LastError == Libc.WouldBlock || Libc.LastError == Libc.Interrupted)
            return false;

        // The file systems of clusters often have no flock, and say so in several ways.
        fallback = new LinkLock(folder + "/.lock.held");
        return fallback.TryTake();
    }
}
