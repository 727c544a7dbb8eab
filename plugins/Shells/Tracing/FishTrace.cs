namespace Envprobe.Shells;

/// <summary>
/// Follows a variable through fish's settings, with an event handler. See trace.fish. That has to come before the user's files,
/// so fish gets a folder with it and with links to those.
/// </summary>
internal sealed class FishTrace(RcTrace trace, Func<string, string> quote)
{
    private const string Called = "\tcalled on line ";
    private const string OfFile = " of file ";

    private readonly TraceFiles files = new(trace);
    private readonly string standIn = trace.Folder + "/fish";

    private string ConfigHome => trace.Environment.GetValueOrDefault("XDG_CONFIG_HOME", "");

    private string UsersFolder => files.Absolute(Path.Join(ConfigHome.Length > 0 ? ConfigHome : ".config", "fish"));

    public string[] Command()
    {
        Directory.CreateDirectory(standIn + "/conf.d");
        foreach (var folder in Array.FindAll([UsersFolder, UsersFolder + "/conf.d"], Directory.Exists))
        {
            foreach (var entry in Directory.GetFileSystemEntries(folder).Where(entry => entry != UsersFolder + "/conf.d"))
                File.CreateSymbolicLink(standIn + entry[UsersFolder.Length..], entry);
        }

        var settings = $"set -g __envprobe_trace_file {quote(files.TraceFile)}; set -g __envprobe_config_home {quote(ConfigHome)}";
        TraceFiles.Write(standIn + "/conf.d/!!!trace.fish", "trace.fish", trace.Name, settings);
        return ["env", "XDG_CONFIG_HOME=" + trace.Folder, "fish", trace.IsLogin ? "-ilc" : "-ic", "__envprobe_end_trace"];
    }

    public List<RcValue> Read()
    {
        var fields = files.ReadTrace().Split('\0');
        var values = new List<RcValue>();
        for (var index = 0; index + 2 < fields.Length; index += 2)
            values.Add(new RcValue(TraceFiles.ValueIn(fields[index]), Lines(fields[index + 1])));
        if (fields is not [.., "end", ""])
            throw TraceFiles.NotWhole(last: null);
        return trace.Name == "PATH" ? [.. WithUniversalPaths(values[0].Value ?? ""), .. values[1..]] : values;
    }

    /// <summary>fish has put fish_user_paths in front before any of the user's files is read.</summary>
    private List<RcValue> WithUniversalPaths(string path)
    {
        var universal = files.TextOf(files.TraceFile + ".universal").Split('\0', StringSplitOptions.RemoveEmptyEntries);
        var file = UsersFolder + "/fish_variables";
        var number = 1 + Array.FindIndex(files.TextOf(file).Split('\n'), line => line.Contains(" fish_user_paths:"));
        var without = string.Join(':', path.Split(':').Where(entry => !universal.Contains(entry)));
        return number == 0 ? [new RcValue(path, [])] : [new RcValue(without, []), new RcValue(path, [new RcLine(file, number)])];
    }

    /// <param name="calls">What <c>status print-stack-trace</c> has said. The first call is that of our handler.</param>
    private List<RcLine> Lines(string calls)
    {
        var lines = new List<RcLine>();
        foreach (var call in calls.Split('\n').Where(line => line.StartsWith(Called, StringComparison.Ordinal)))
        {
            if (call[Called.Length..].Split(OfFile, 2) is not [var written, var named] || !int.TryParse(written, out var number))
                continue;

            var file = files.Absolute(named is ['~', '/', .. var inHome] ? inHome : named);
            var isLinked = file.StartsWith(standIn + "/", StringComparison.Ordinal);
            var line = new RcLine(isLinked ? UsersFolder + file[standIn.Length..] : file, number);
            var isFishsOwn = file.Contains("/share/fish/", StringComparison.Ordinal) && !file.Contains("/vendor_");
            if (files.IsReal(line, function: null) && !isFishsOwn && !lines.Contains(line))
                lines.Add(line);
        }

        return lines;
    }
}
