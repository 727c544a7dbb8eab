namespace Envprobe.Shells;

/// <summary>What the traces of all shells have in common.</summary>
internal sealed class TraceFiles(RcTrace trace)
{
    private readonly Dictionary<string, string> texts = [];

    public string TraceFile => trace.Folder + "/trace";

    public string ReadTrace() => TextOf(TraceFile);

    /// <param name="written">Begins with = if the variable is set.</param>
    public static string? ValueIn(string written) => written is ['=', .. var value] ? value : null;

    public static CapabilityException NotWhole(IReadOnlyList<RcLine>? last) =>
        new(
            "the shell ended, or its tracing was switched off, before its rc files were done"
                + (last is [var line, ..] ? $". The last line that was seen is {line.File}:{line.Number}" : "")
        );

    /// <summary>Writes one of the templates in the Hooks folder, for the variable.</summary>
    /// <param name="settings">Code that goes first.</param>
    public static void Write(string path, string template, string name, string settings) =>
        File.WriteAllBytes(path, RawText.Encode(settings + "\n" + HookTemplate.Read(template).Replace("@NAME@", name)));

    /// <summary>
    /// Whether a line is one of the user's. A shell gives a function that eval has defined the file of that eval, and line
    /// numbers that mean nothing there.
    /// </summary>
    /// <param name="function">The one that the line is in; null for none.</param>
    public bool IsReal(RcLine line, string? function)
    {
        if (line.File.StartsWith(trace.Folder + "/", StringComparison.Ordinal) || !File.Exists(line.File))
            return false;
        if (function is null || Path.GetFileName(line.File) == function)
            return true;

        var text = TextOf(line.File);
        return Array.Exists([function + "(", function + " (", "function " + function], text.Contains);
    }

    /// <summary>A shell starts in the home folder, and names a file as it was sourced.</summary>
    public string Absolute(string file) => Path.GetFullPath(file, trace.Environment.GetValueOrDefault("HOME", "/"));

    public string TextOf(string path)
    {
        if (!texts.TryGetValue(path, out var text))
            texts[path] = text = File.Exists(path) ? RawText.Decode(File.ReadAllBytes(path)) : "";
        return text;
    }
}
