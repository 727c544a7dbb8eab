using System.Runtime.InteropServices;

namespace Envprobe.Host.Platform;

/// <summary>Reads a folder through the C library, so that neither its name nor those in it have to be UTF-8.</summary>
internal static unsafe class FolderListing
{
    private static bool IsIntelMac => OperatingSystem.IsMacOS() && RuntimeInformation.ProcessArchitecture == Architecture.X64;

    /// <summary>Where the name begins in a <c>struct dirent</c>.</summary>
    private static int NameOffset => OperatingSystem.IsMacOS() ? 21 : 2 * nint.Size + 3;

    /// <summary>The names in a folder, sorted.</summary>
    public static List<string> Of(string folder)
    {
        var path = Libc.CString(folder);
        var stream = IsIntelMac ? Libc.IntelMacOpenFolder(path) : Libc.OpenFolder(path);
        if (stream == null)
            throw Files.Failure("read", folder);

        var names = new List<string>();
        for (var entry = Next(stream); entry != null; entry = Next(stream))
        {
            var name = Libc.Text(entry + NameOffset);
            if (name is not ("." or ".."))
                names.Add(name);
        }
        var failure = Libc.LastError == 0 ? null : Files.Failure("read", folder);
        _ = Libc.CloseFolder(stream);
        if (failure is not null)
            throw failure;

        names.Sort(string.CompareOrdinal);
        return names;
    }

    private static byte* Next(void* stream) => IsIntelMac ? Libc.IntelMacReadFolder(stream) : Libc.ReadFolder(stream);
}
