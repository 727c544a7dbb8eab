namespace Envprobe.Host.Platform;

/// <param name="Risk">Why somebody else could change that very file; null if nobody could.</param>
internal sealed record UntrustedContent(byte[] Bytes, string? Risk);

/// <summary>Reads a file that the user has not named, such as one that a <c>cd</c> has led to. It never waits.</summary>
internal static class UntrustedFile
{
    /// <returns>Why somebody else could change a file; null if nobody could.</returns>
    public static string? RiskOf(FileStatus status)
    {
        if (status.Owner != Libc.User() && status.Owner != 0)
            return "belongs to another user";
        return status.IsWorldWritable ? "can be written by anybody" : null;
    }

    /// <param name="found">What was found there. Only a plain file is opened, as opening a pipe or a device has effects.</param>
    /// <param name="takesRisk">Whether a file that somebody else could change is read too.</param>
    public static UntrustedContent Read(string path, FileStatus found, bool takesRisk = false)
    {
        Check(path, found, takesRisk);
        var descriptor = Libc.Open(Libc.CString(path), Libc.OpenCloseOnExec | Libc.OpenWithoutWaiting);
        if (descriptor < 0)
            throw Files.Failure("read", path);
        try
        {
            // An editor, git or another shell may have put a new file in its place since.
            var opened = FileStatus.OfOpenFile(descriptor) ?? throw Files.Failure("read", path);
            Check(path, opened, takesRisk);
            return new UntrustedContent(ReadUpTo(opened.Size, descriptor, path), RiskOf(opened));
        }
        finally
        {
            _ = Libc.Close(descriptor);
        }
    }

    private static void Check(string path, FileStatus status, bool takesRisk)
    {
        if (!status.IsFile)
            throw new FailureException($"{path} is not a plain file");
        if (status.Size > Descriptor.MostInputBytes)
            throw new FailureException($"{path} is larger than the limit of 16 MiB");
        if (!takesRisk && RiskOf(status) is { } risk)
            throw new FailureException($"{path} {risk}");
    }

    /// <summary>Not to the end, which some files under /proc never come to.</summary>
    private static byte[] ReadUpTo(long size, int descriptor, string path)
    {
        var content = new byte[size];
        var length = 0;
        while (length < content.Length)
        {
            var count = Libc.Read(descriptor, content.AsSpan(length), content.Length - length);
            if (count < 0)
                throw Files.Failure("read", path);
            if (count == 0)
                return content[..length];
            length += (int)count;
        }
        return content;
    }
}
