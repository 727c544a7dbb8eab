using Envprobe.Host.Json;

namespace Envprobe.Host.Storage;

/// <summary>Tells git's conflict markers from other damage. They are looked for only in a text that has failed.</summary>
internal static class MergeConflict
{
    /// <returns>Null if the text has none.</returns>
    public static TextFaultException? In(string text)
    {
        var lines = text.Split('\n');
        var opening = Array.FindIndex(lines, line => line.StartsWith("<<<<<<<", StringComparison.Ordinal));
        if (opening < 0 || !Array.Exists(lines[opening..], line => line.StartsWith(">>>>>>>", StringComparison.Ordinal)))
            return null;
        return new TextFaultException(opening + 1, "this is a merge conflict") { IsMergeConflict = true };
    }
}
