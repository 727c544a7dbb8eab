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

    private string ProfileFile => trace.Folder + "/profile";

    private string UsersFolder => files.Absolute(Path.Join(ConfigHome.Length > 0 ? ConfigHome : ".config", "fish"));

    private List<(RcLine Line, string Text)> RcLines => field ??= ReadRcLines();

    public string[] Command()
    {
        Directory.CreateDirectory(standIn + "/conf.d");
        foreach (var folder in Array.FindAll([UsersFolder, UsersFolder + "/conf.d"], Directory.Exists))
        {
            foreach (var entry in Directory.GetFileSystemEntries(folder).Where(entry => entry != UsersFolder + "/conf.d"))
                File.CreateSymbolicLink(standIn + entry[UsersFolder.Length..], entry);
        }

        var settings = $"set -g __envprobe_trace_file {quote(files.TraceFile)}\n"
            + $"set -g __envprobe_config_home {quote(ConfigHome)}";
        TraceFiles.Write(standIn + "/conf.d/!!!trace.fish", "trace.fish", trace.Name, settings);
        string[] options = ["--profile-startup=" + ProfileFile, trace.IsLogin ? "-ilc" : "-ic"];
        return ["env", "XDG_CONFIG_HOME=" + trace.Folder, "fish", .. options, "__envprobe_end_trace"];
    }

    public List<RcValue> Read()
    {
        var fields = files.ReadTrace().Split('\0');
        if (fields is not [.., "end", ""])
            throw TraceFiles.NotWhole(last: null);

        var calls = FishProfile.CallsOf("__envprobe_trace VARIABLE", files.TextOf(ProfileFile));
        List<RcValue> values = [new RcValue(TraceFiles.ValueIn(fields[0]), [])];
        foreach (var (index, change) in fields[2..^2].Chunk(2).Index())
        {
            var commands = calls.ElementAtOrDefault(index) ?? [];
            if (commands is not [var last, ..] || !SetsLocal(last))
                values.Add(new RcValue(TraceFiles.ValueIn(change[0]), Lines(PlaceIn(change[1]), commands)));
        }

        return trace.Name == "PATH" ? [.. WithUniversalPaths(values[0].Value ?? ""), .. values[1..]] : values;
    }

    private static bool SetsLocal(string command) =>
        command.Split(' ') is ["set", .. var words]
        && words.TakeWhile(word => word.StartsWith('-'))
            .Any(word => word is "--local" or "--function" || (word is [_, not '-', ..] && word.AsSpan().ContainsAny('l', 'f')));

    /// <summary>fish has put fish_user_paths in front before any of the user's files is read.</summary>
    private List<RcValue> WithUniversalPaths(string path)
    {
        var universal = files.TextOf(files.TraceFile + ".universal").Split('\0', StringSplitOptions.RemoveEmptyEntries);
        var file = UsersFolder + "/fish_variables";
        var number = 1 + Array.FindIndex(files.TextOf(file).Split('\n'), line => line.Contains(" fish_user_paths:"));
        var without = string.Join(':', path.Split(':').Where(entry => !universal.Contains(entry)));
        return number == 0 ? [new RcValue(path, [])] : [new RcValue(without, []), new RcValue(path, [new RcLine(file, number)])];
    }

    /// <param name="stack">What <c>status print-stack-trace</c> has said. It goes no further out than the event.</param>
    private RcLine? PlaceIn(string stack)
    {
        var call = stack.Split('\n').LastOrDefault(line => line.StartsWith(Called, StringComparison.Ordinal));
        if (call?[Called.Length..].Split(OfFile, 2) is not [var written, var named] || !int.TryParse(written, out var number))
            return null;

        var file = files.Absolute(named is ['~', '/', .. var inHome] ? inHome : named);
        var isLinked = file.StartsWith(standIn + "/", StringComparison.Ordinal);
        return new RcLine(isLinked ? UsersFolder + file[standIn.Length..] : file, number);
    }

    /// <summary>
    /// Inside an eval or a pipe, fish's place means nothing, so it counts only if the command stands there. The commands around
    /// that one are found by their text, where only one line of the rc files has it.
    /// </summary>
    /// <param name="commands">The one that has made the change, and then those that have led to it.</param>
    private List<RcLine> Lines(RcLine? place, List<string> commands)
    {
        var lines = new List<RcLine>();
        var isFishsOwn = place?.File.Contains("/share/fish/") == true && !place.File.Contains("/vendor_");
        var text = place is null || isFishsOwn ? null : files.TextOf(place.File).Split('\n').ElementAtOrDefault(place.Number - 1);
        if (text is not null && (commands.Count == 0 || text.Contains(commands[0], StringComparison.Ordinal)))
            lines.Add(place!);

        foreach (var command in commands.Skip(1).Where(command => command != "source $file"))
        {
            var found = RcLines.FindAll(line => line.Text.Contains(command, StringComparison.Ordinal));
            if (found.Count > 1)
                found.RemoveAll(line => line.Text.Trim() != command);
            if (found is [var only] && !lines.Contains(only.Line))
                lines.Add(only.Line);
        }

        return lines;
    }

    private List<(RcLine Line, string Text)> ReadRcLines()
    {
        var paths = new List<string>();
        foreach (var folder in (string[])["/etc/fish", UsersFolder])
        {
            paths.Add(folder + "/config.fish");
            paths.AddRange(Directory.Exists(folder + "/conf.d") ? Directory.GetFiles(folder + "/conf.d", "*.fish") : []);
        }

        var lines = new List<(RcLine, string)>();
        foreach (var path in paths)
            lines.AddRange(files.TextOf(path).Split('\n').Select((text, index) => (new RcLine(path, index + 1), text)));
        return lines;
    }
}
