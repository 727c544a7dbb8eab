namespace Envprobe.Shells;

/// <summary>Reads the lines of <c>fish --profile-startup</c>: two times, a dash for each level, and a command's text.</summary>
internal static class FishProfile
{
    /// <returns>For each run of a command, the first lines of the commands around it, the innermost first.</returns>
    public static List<List<string>> CallsOf(string beginning, string profile)
    {
        var calls = new List<List<string>>();
        var running = new List<string>();
        foreach (var line in profile.Split('\n'))
        {
            if (line.Split('\t', 3) is not [var time, _, var rest] || !long.TryParse(time, out _))
                continue;
            if (rest.TrimStart('-') is not ['>', ' ', .. var command])
                continue;

            var level = Math.Min(rest.IndexOf('>'), running.Count);
            running.RemoveRange(level, running.Count - level);
            // A block, such as an if, is written with three dots.
            if (command.StartsWith(beginning, StringComparison.Ordinal))
                calls.Add([.. running.Where(one => !one.EndsWith("...", StringComparison.Ordinal)).Reverse()]);
            running.Add(command);
        }

        return calls;
    }
}
