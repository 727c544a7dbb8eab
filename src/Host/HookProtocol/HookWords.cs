using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.HookProtocol;

/// <summary>The placeholders with which a hook template attaches a shell.</summary>
internal static class HookWords
{
    public static IReadOnlyList<string>? Of(string placeholder) =>
        placeholder switch
        {
            "RUNTIME" => RuntimeShield.Settings(),
            "FOLDER_SCRIPT" => [FolderScript()],
            "TOO_LONG" => [Terminal.ErrorLine("the value is too long: " + Limits.TooLong)],
            "NO_FOLDER" => [Terminal.ErrorLine("cannot make this shell's folder in $XDG_RUNTIME_DIR, $TMPDIR or /tmp")],
            _ => null,
        };

    /// <summary>On one line, and without its comments.</summary>
    private static string FolderScript()
    {
        var lines = Resources.Read("make-folder.sh").Split('\n').Select(line => line.Trim());
        return string.Join(' ', lines.Where(line => line.Length > 0 && !line.StartsWith('#')));
    }
}
