using Envprobe.Host.Platform;

namespace Envprobe.Host.Variables;

/// <summary>The entries of a list of paths that are no plain paths.</summary>
internal static class PathEntries
{
    /// <summary>
    /// Whether the program that reads the list gives the entry its meaning, so that it must stay as it is written.
    /// </summary>
    public static bool IsSymbolic(string entry, VariableTraits traits)
    {
        // The loader fills in $ORIGIN and its like.
        if (entry.StartsWith('$'))
            return true;
        // @executable_path/lib and @stdlib, but not a folder such as node_modules has.
        if (entry.StartsWith('@'))
            return !Files.Exists(entry.Split('/')[0]);
        if (traits.KeepsDots && entry.AsSpan().Trim("./").IsEmpty)
            return entry.StartsWith('.');
        return traits.KeepsBareNames && !entry.Contains('/');
    }

    /// <summary>Whether a path leads into a file such as app.zip, which Python and others read as a folder.</summary>
    public static bool IsInsideArchive(string path)
    {
        for (var above = Path.GetDirectoryName(path); above is not null; above = Path.GetDirectoryName(above))
        {
            if (FileStatus.Of(above) is { } status)
                return status.IsFile && Path.HasExtension(above);
        }
        return false;
    }
}
