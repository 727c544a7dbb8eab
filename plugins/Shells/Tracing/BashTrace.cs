namespace Envprobe.Shells;

/// <summary>Follows a variable through bash's rc files, by the records that <c>set -x</c> writes. See trace.bash.</summary>
internal sealed class BashTrace(RcTrace trace)
{
    /// <summary>It stands around the fields of each record.</summary>
    private const string Mark = "<envprobe|trace>";

    private readonly TraceFiles files = new(trace);
    private readonly List<RcValue> values = [];

    /// <summary>The sourced files and functions that are running, the outermost first.</summary>
    private readonly List<Frame> frames = [];

    /// <summary>During <c>NAME=value command</c>: that value, and the lines that ran before it.</summary>
    private RcValue? forOneCommand;

    public string[] Command()
    {
        var startupFile = trace.Folder + "/trace.bash";
        TraceFiles.Write(startupFile, "trace.bash", trace.Name, "__envprobe_trace_file=" + Quoting.Posix(files.TraceFile));
        return ["env", "ENV=" + startupFile, "bash", "--posix", trace.IsLogin ? "-il" : "-i"];
    }

    public List<RcValue> Read()
    {
        if (File.Exists(files.TraceFile + ".too-old"))
            throw new CapabilityException("tracing needs bash 4.3 or later");

        var fields = files.ReadTrace().Split(Mark);
        for (var index = 1; index + 3 < fields.Length; index += 4)
        {
            if (fields[index].Split(' ', 4) is not ["0", var depth, var line, var function])
                continue;

            var evalLevel = fields[index - 1].Length - fields[index - 1].TrimEnd('+').Length;
            NoteValue(TraceFiles.ValueIn(fields[index + 2]), int.Parse(depth), command: fields[index + 3]);
            var place = new RcLine(files.Absolute(fields[index + 1]), int.Parse(line));
            Enter(int.Parse(depth), new Frame(place, function is "" or "source" ? null : function, evalLevel, values.Count));
            if (fields[index + 3].StartsWith("builtin : the end", StringComparison.Ordinal))
                return values;
        }

        throw TraceFiles.NotWhole(Lines());
    }

    private List<RcLine> Lines() =>
        [.. frames.Where(frame => files.IsReal(frame.Line, frame.Function)).Select(frame => frame.Line).Reverse()];

    /// <param name="depth">That of the next command.</param>
    private void NoteValue(string? value, int depth, string command)
    {
        // Unlike any other assignment, one for a single command shows in its own record.
        string[] spellings = [$"{trace.Name}={value}\n", $"{trace.Name}='{value}'\n"];
        var isOwnAssignment = Array.Exists(spellings, one => command.StartsWith(one, StringComparison.Ordinal));
        var isUnchanged = values.Count > 0 && values[^1].Value == value;
        if (!isUnchanged && values.Count > 0 && (isOwnAssignment || (forOneCommand is not null && forOneCommand.Value == value)))
        {
            forOneCommand ??= new RcValue(value, Lines());
            return;
        }

        var earlierLines = forOneCommand?.Lines;
        forOneCommand = null;
        if (isUnchanged)
            return;

        // A local variable has ended with its function.
        var ended = frames.Skip(depth).FirstOrDefault(frame => frame.Function is not null);
        if (ended is not null && ended.EarlierValues < values.Count && values[ended.EarlierValues - 1].Value == value)
            values.RemoveRange(ended.EarlierValues, values.Count - ended.EarlierValues);
        else
            values.Add(new RcValue(value, earlierLines ?? Lines()));
    }

    private void Enter(int depth, Frame next)
    {
        if (frames.Count > depth)
            frames.RemoveRange(depth, frames.Count - depth);
        while (frames.Count < depth)
            frames.Add(next);

        // Inside an eval, bash counts on through the evaluated text. The line stays that of the eval.
        if (depth > 0 && next.EvalLevel <= frames[^1].EvalLevel)
            frames[^1] = next with { EarlierValues = frames[^1].EarlierValues };
    }

    /// <param name="EarlierValues">How many values the variable had had when the frame began.</param>
    private sealed record Frame(RcLine Line, string? Function, int EvalLevel, int EarlierValues);
}
