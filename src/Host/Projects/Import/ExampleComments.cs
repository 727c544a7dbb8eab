using Envprobe.Host.Templates;

namespace Envprobe.Host.Projects;

/// <summary>What the comments of an example say of its variables.</summary>
internal sealed class ExampleComments(string[] lines)
{
    /// <summary>A longer comment that stands alone is no heading, but a note on something else.</summary>
    private const int LongestHeading = 80;

    private static readonly string[] SignsOfOptional =
    [
        "optional", "not required", "leave empty", "leave blank", "leave unset", "leave it empty", "leave it blank",
        "leave this empty", "leave this blank", "be empty", "be left", "if needed", "only if", "only needed", "only necessary",
        "only required", "if you use", "if you want",
    ];

    /// <summary>The comment at the end of the line, or else the one just above it.</summary>
    /// <param name="line">From 1, as all here. 0 is none.</param>
    public string? DescriptionOf(int line) => line == 0 ? null : Beside(line) ?? Above(line);

    /// <summary>Whether some command on a line gives a variable, as a venv's script does, and no assignment.</summary>
    public bool IsOfCommand(string name, int line) => line > 0 && !Template.NamesIn(lines[line - 1]).Contains(name);

    /// <summary>The nearest comment that says either counts: beside the line, above its group, or in the heading.</summary>
    public bool SayOptional(int line)
    {
        if (line == 0)
            return false;

        var firstOfGroup = line;
        while (firstOfGroup > 1 && !IsBlank(firstOfGroup - 1) && Above(firstOfGroup) is null)
            firstOfGroup--;
        return SaysOptional(Beside(line)) ?? SaysOptional(Above(firstOfGroup)) ?? SaysOptional(HeadingOver(line)) ?? false;
    }

    /// <returns>Null if it says neither that nor the opposite.</returns>
    private static bool? SaysOptional(string? comment)
    {
        var text = comment?.ToLowerInvariant() ?? "";
        if (text.Contains("not optional") || text.Contains("not be empty") || text.Contains("not leave"))
            return false;
        if (Array.Exists(SignsOfOptional, text.Contains))
            return true;
        return text.Contains("required") ? false : null;
    }

    private static bool IsAssignment(string comment)
    {
        var text = comment.TrimStart('#', ' ', '\t');
        var assigned = text.StartsWith("export ", StringComparison.Ordinal) ? text["export ".Length..] : text;
        return Template.EndOfName(assigned, 0, assigned.Length) is > 0 and var end && assigned[end..].StartsWith('=');
    }

    /// <returns>Null for a rule such as #####, and for an assignment that is commented out.</returns>
    private static string? WordsOf(string comment)
    {
        var text = comment.Trim(['#', ' ', '\t', '-', '=', '*', '─', '━', '═']);
        return text.Any(char.IsLetterOrDigit) && !IsAssignment(comment) ? text : null;
    }

    private bool IsBlank(int line) => string.IsNullOrWhiteSpace(lines[line - 1]);

    private bool IsComment(int line) => lines[line - 1].TrimStart().StartsWith('#');

    private int FirstCommentAbove(int line)
    {
        while (line > 1 && IsComment(line - 1))
            line--;
        return line;
    }

    private string? Above(int line)
    {
        var words = lines[(FirstCommentAbove(line) - 1)..(line - 1)].Select(WordsOf).OfType<string>();
        return string.Join(' ', words) is { Length: > 0 } text ? text : null;
    }

    private string? Beside(int line)
    {
        var value = lines[line - 1].Split('=', 2)[^1].Replace('\t', ' ');
        if (value.TrimStart() is ['"' or '\'', ..] quoted)
            value = quoted.IndexOf(quoted[0], 1) is > 0 and var closing ? quoted[closing..] : "";
        return value.Split(" #", 2) is [_, var comment] ? WordsOf(comment) : null;
    }

    /// <summary>The last comment before a line that stands between empty lines, if it is short.</summary>
    private string? HeadingOver(int line)
    {
        for (var above = line - 1; above > 1; above--)
        {
            if (!IsBlank(above) || Above(above) is not { } text)
                continue;

            // With assignments that are commented out, it speaks of those.
            var first = FirstCommentAbove(above);
            if ((first == 1 || IsBlank(first - 1)) && !Array.Exists(lines[(first - 1)..above], IsAssignment))
                return text.Length <= LongestHeading ? text : null;
        }

        return null;
    }
}
