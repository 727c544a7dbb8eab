using Envprobe.Host.Exchange;
using Envprobe.Host.Json;
using Envprobe.Host.Scripts;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Storage;
using Envprobe.Host.Templates;

namespace Envprobe.Host.Projects;

/// <summary>Finds where bash or direnv would read a file otherwise than the rules of .env do, by which it is included.</summary>
internal static class DirenvDifferences
{
    /// <summary>
    /// An imported project includes files such as .envrc.local, which each teammate writes later, and writes for bash.
    /// </summary>
    /// <returns>Such a file that has a value which only bash could work out; null if there is none.</returns>
    public static SnapshotPart? FindCodeReadAsData(Project project)
    {
        bool IsRunToo(SnapshotPart part) => project.Parts.Exists(other => other.IsScript && other.Path == part.Path);
        return project.Parts.Find(part =>
            part is { Kind: PartKind.Data, Json: null }
            && Path.GetFileName(part.Path).StartsWith(Direnv.FileName, StringComparison.Ordinal)
            && !IsRunToo(part)
            && !BashReadsAlike(part)
        );
    }

    public static int? LineThatBashReadsOtherwise(string text, List<WrittenItem> statements, string file, bool exportsAll)
    {
        var later = new Queue<WrittenItem>(statements);
        foreach (var command in new ShellParser(text).Parse())
        {
            var word = command.Words switch
            {
                [{ Source: "export" }, var one] => one,
                [var one] when exportsAll => one,
                _ => null,
            };
            if (word is null || command.Joiner != "" || EnvrcReader.AssignmentIn(word) is not var (name, value))
                return command.Line;

            var inBash = Symbolic(value, Path.GetDirectoryName(file)!);
            if (!later.TryDequeue(out var same) || same.Name != name || Symbolic(same.Text!, folder: "") != inBash)
                return command.Line;
        }
        return later.FirstOrDefault()?.Line;
    }

    /// <summary>direnv drops the backslash of \t, cuts a bare value at #, and makes nothing of the $word in a password.</summary>
    public static int? LineThatDirenvReadsOtherwise(string text, List<WrittenItem> statements)
    {
        static bool Differs(string line) =>
            line.Split('=', 2) is [var name, var value]
            && !name.Contains('#')
            && value.TrimStart() switch
            {
                ['\'', ..] => false,
                ['"', ..] => value.Contains(@"\t", StringComparison.Ordinal),
                var bare => bare.Split(' ', '\t')[0].IndexOf('#') > 0,
            };

        var names = statements.Select(one => one.Name).ToHashSet();
        bool IsWord(Reference one) => one.Form == ReferenceForm.Bare && one.Name.Any(char.IsLower) && !names.Contains(one.Name);
        var index = Array.FindIndex(text.Split('\n'), Differs);
        return index >= 0 ? index + 1 : statements.Find(one => one.Text!.References.Any(IsWord))?.Line;
    }

    /// <summary>What a text comes to where each variable has its own name for a value.</summary>
    private static string Symbolic(Template text, string folder) =>
        string.Concat(
            text.Pieces.Select(piece =>
                piece switch
                {
                    Literal literal => literal.Text,
                    Reference { Name: "PWD" } => folder,
                    Reference one => $"\0{one.Name}\0{(one.Default is null ? "" : Symbolic(one.Default, folder))}\0",
                    _ => "\0",
                }
            )
        );

    private static bool BashReadsAlike(SnapshotPart file)
    {
        try
        {
            var text = TextFile.Decode(file.Content).Replace("\r\n", "\n");
            var folder = Path.GetDirectoryName(file.Path);
            var statements = new DotenvReader(text, name => name == "PWD" ? folder : null, _ => { }).Read();
            return LineThatBashReadsOtherwise(text, statements, file.Path, exportsAll: true) is null;
        }
        catch (TextFaultException)
        {
            // It has been read in another format, such as JSON, and so was not written for bash.
            return true;
        }
    }
}
