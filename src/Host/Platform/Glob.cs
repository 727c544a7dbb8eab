namespace Envprobe.Host.Platform;

/// <summary>The shell's patterns: <c>*</c>, <c>?</c> and <c>[...]</c>.</summary>
internal static class Glob
{
    public static bool IsPattern(string text) => text.Contains('*') || text.Contains('?') || text.Contains('[');

    public static bool Matches(string pattern, string text) =>
        Libc.MatchPattern(Libc.CString(pattern), Libc.CString(text), flags: 0) == 0;
}
