using System.Text;

namespace Envprobe.Host.Projects;

/// <summary>Reads the settings that git writes to describe a repository's layout.</summary>
internal static class GitConfig
{
    /// <returns>The values in the section <c>[core]</c>, by their names in lower case.</returns>
    public static Dictionary<string, string> CoreSettings(string text)
    {
        var settings = new Dictionary<string, string>();
        var isInCore = false;
        foreach (var line in text.Split('\n', StringSplitOptions.TrimEntries))
        {
            if (line.StartsWith('['))
                isInCore = line.StartsWith("[core]", StringComparison.OrdinalIgnoreCase);
            else if (isInCore && line.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value])
                settings[name.ToLowerInvariant()] = Unquoted(value);
        }

        return settings;
    }

    private static string Unquoted(string written)
    {
        var value = new StringBuilder();
        var isQuoted = false;
        for (var index = 0; index < written.Length; index++)
        {
            var letter = written[index];
            if (letter is '#' or ';' && !isQuoted)
                return value.ToString().TrimEnd();
            if (letter == '"')
                isQuoted = !isQuoted;
            else if (letter == '\\' && ++index < written.Length)
                value.Append(written[index] switch { 'n' => '\n', 't' => '\t', var escaped => escaped });
            else
                value.Append(letter);
        }

        return value.ToString();
    }
}
