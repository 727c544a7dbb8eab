using Envprobe.Host.Exchange;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Scripts;
using Envprobe.Host.Storage;
using Envprobe.Host.Templates;

namespace Envprobe.Host.Projects;

/// <summary>A .env file or a script, which the user may have read with the shell's own <c>source</c>.</summary>
/// <param name="Text">Null if it cannot be read.</param>
internal sealed record SourceableFile(string File, string? Text)
{
    private const int LongestFile = 1 << 20;

    /// <summary>Null unless it has nothing but assignments.</summary>
    private readonly List<WrittenItem>? assignments = Text is null ? null : AssignmentsIn(Text);

    public bool IsData => assignments is not null;

    /// <summary>Those that it spells out, with no reference in them.</summary>
    public IEnumerable<KeyValuePair<string, string>> Values
    {
        get
        {
            foreach (var item in assignments ?? (Text ?? "").Split('\n').SelectMany(line => AssignmentsIn(line) ?? []))
            {
                if (Template.Joined(item.Text!.Pieces).Pieces is [Literal only])
                    yield return new(item.Name, only.Text);
            }
        }
    }

    public static IEnumerable<SourceableFile> In(string folder, FileCache cache) =>
        Files
            .List(folder)
            .Where(name => name.StartsWith(".env", StringComparison.Ordinal) || Path.GetExtension(name) is ".env" or ".sh")
            .Where(name => name != Project.FileName && FileStatus.Of($"{folder}/{name}") is { IsFolder: false })
            .Select(name => Read(Path.Join(folder, name), cache));

    public static bool IsScript(string path) =>
        Path.GetExtension(path) is ".sh" or ".bash"
        || Path.GetFileName(path).StartsWith(Direnv.FileName, StringComparison.Ordinal);

    public static SourceableFile Read(string path, FileCache cache)
    {
        try
        {
            var status = FileStatus.Of(path);
            var isSmall = status is { Size: <= LongestFile };
            return new(path, isSmall ? TextFile.Decode(cache.Read(path, status!, takesRisk: true).Bytes) : null);
        }
        catch (Exception fault) when (fault is FailureException or TextFaultException)
        {
            return new(path, Text: null);
        }
    }

    /// <summary>A script may give each variable that it names. A .env with commands in it may give any.</summary>
    public bool MayGive(string variable)
    {
        if (assignments is not null)
            return assignments.Exists(item => item.Name == variable);
        return Text is null || !IsScript(File) || Template.NamesIn(Text).Contains(variable);
    }

    private static List<WrittenItem>? AssignmentsIn(string text)
    {
        try
        {
            return new DotenvReader(text, _ => null, _ => { }).Read();
        }
        catch (TextFaultException)
        {
            return null;
        }
    }
}
