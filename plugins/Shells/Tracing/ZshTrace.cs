namespace Envprobe.Shells;

/// <summary>Follows a variable through zsh's rc files, with a DEBUG trap. See trace.zsh.</summary>
internal sealed class ZshTrace(RcTrace trace)
{
    private readonly TraceFiles files = new(trace);

    public string[] Command()
    {
        var usersFolder = Quoting.Posix(trace.Environment.GetValueOrDefault("ZDOTDIR", ""));
        var settings = $"__envprobe_trace_file={Quoting.Posix(files.TraceFile)} __envprobe_zdotdir={usersFolder}";
        TraceFiles.Write(trace.Folder + "/.zshenv", "trace.zsh", trace.Name, settings);
        return ["env", "ZDOTDIR=" + trace.Folder, "zsh", trace.IsLogin ? "-il" : "-i"];
    }

    public List<RcValue> Read()
    {
        var fields = files.ReadTrace().Split('\0');
        var values = new List<RcValue>();
        for (var index = 0; index + 3 < fields.Length; index += 3)
            values.Add(new RcValue(TraceFiles.ValueIn(fields[index]), Lines(fields[index + 1], fields[index + 2].Split('\n'))));
        return fields is [.., "end", ""] ? values : throw TraceFiles.NotWhole(last: null);
    }

    /// <param name="places">FILE:LINE, one to a line, the innermost first.</param>
    /// <param name="callers">What each of those lies in: a function, a sourced file or an eval.</param>
    private List<RcLine> Lines(string places, string[] callers)
    {
        var lines = new List<RcLine>();
        foreach (var (index, place) in places.Split('\n').Index())
        {
            var (colon, caller) = (place.LastIndexOf(':'), callers.ElementAtOrDefault(index));
            if (colon <= 0 || caller == "(eval)" || !int.TryParse(place[(colon + 1)..], out var number))
                continue;

            var line = new RcLine(files.Absolute(place[..colon]), number);
            var isFunction = caller is not (null or "" or "(anon)") && !caller.Contains('/') && caller != place[..colon];
            if (files.IsReal(line, isFunction ? caller : null))
                lines.Add(line);
        }

        return lines;
    }
}
