using Envprobe.Host.Platform;

namespace Envprobe.Host.Sessions;

/// <summary>
/// The files that the hook looks at before each prompt. <c>watch.N</c> is a link to one, and <c>stamp.N</c> an empty file
/// with the time that it had, or absent if it was. So any shell's <c>test</c> can tell a change.
/// </summary>
internal sealed class WatchList(string shellFolder)
{
    /// <param name="files">Each path, with what was there before it was read.</param>
    public void Write(IEnumerable<(string Path, FileStatus? Status)> files)
    {
        var number = 1;
        foreach (var (path, status) in files.DistinctBy(file => file.Path))
            Write(number++, path, status);
        while (Files.TryDelete(Link(number)))
            Files.TryDelete(Stamp(number++));
    }

    /// <summary>Makes the hook call at the next prompt, as for a file that has changed.</summary>
    public void CallSoon() => Write(1, shellFolder, status: null);

    /// <summary>Says whether the hook is also to call when direnv, mise or a venv has done something.</summary>
    public void HeedOtherTools(bool heeds)
    {
        if (heeds)
            Files.Replace(shellFolder + "/echoes", []);
        else
            Files.TryDelete(shellFolder + "/echoes");
    }

    private void Write(int number, string path, FileStatus? status)
    {
        Effects.Begin();
        Files.TryDelete(Link(number));
        _ = Libc.MakeLink(Libc.CString(path), Libc.CString(Link(number)));
        if (status is null)
        {
            Files.TryDelete(Stamp(number));
            return;
        }
        var descriptor = Files.Create(Stamp(number), reportAs: shellFolder);
        var (seconds, nanoseconds) = Math.DivRem(status.ModifiedNanoseconds, 1_000_000_000);
        _ = Libc.SetTimes(descriptor, [(nint)seconds, (nint)nanoseconds, (nint)seconds, (nint)nanoseconds]);
        _ = Libc.Close(descriptor);
    }

    private string Link(int number) => $"{shellFolder}/watch.{number}";

    private string Stamp(int number) => $"{shellFolder}/stamp.{number}";
}
