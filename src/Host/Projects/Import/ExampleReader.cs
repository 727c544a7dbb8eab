using Envprobe.Host.Exchange;
using Envprobe.Host.Templates;

namespace Envprobe.Host.Projects;

/// <summary>Reads a .env.example as it stands. <see cref="ExampleDeclarations"/> then decides what its values mean.</summary>
internal static class ExampleReader
{
    private static readonly string[] Words = ["example", "sample", "template", "tmpl", "dist", "defaults"];

    public static bool IsNameOfOne(string name) => name.Split('.', '-', '_').Intersect(Words).Any();

    /// <exception cref="Json.TextFaultException">Some line is bad.</exception>
    public static ImportedProject Read(string text, Action<string> warn)
    {
        var statements = new DotenvReader(text, name => name == "PWD" ? "/" : null, warn).Read();
        var names = statements.Select(one => one.Name).ToHashSet();
        var project = new ImportedProject();
        foreach (var (name, value, line) in statements.GroupBy(one => one.Name, (_, all) => all.Last()))
            project.Try(line, () => project.Assign(name, ForProject(value!, names), line));
        return project;
    }

    /// <summary>
    /// An .envrc.example is never run, so it may have <c>export TOKEN=&lt;your token&gt;</c>, which bash refuses.
    /// </summary>
    public static string WithPlaceholdersQuoted(string text)
    {
        static string Quoted(string line)
        {
            if (line.Split('=', 2) is not [var start, var rest] || !start.StartsWith("export ", StringComparison.Ordinal))
                return line;

            var value = rest.Split(" #")[0].TrimEnd();
            var hasPlaceholder = value.IndexOf('<') is >= 0 and var opening && value.IndexOf('>') > opening;
            return hasPlaceholder && !value.AsSpan().ContainsAny("'\"$`;&|") ? $"{start}='{value}'" : line;
        }

        return string.Join('\n', text.Split('\n').Select(Quoted));
    }

    private static Template ForProject(Template text, HashSet<string> names) =>
        Template.Joined(
            text.Pieces.Select(piece =>
                piece switch
                {
                    Literal { Source: not null } => EnvrcPaths.Folder,
                    Reference { Name: "HOME" } => EnvrcPaths.Home,
                    Reference { Default: { } fallback } one => one with
                    {
                        Form = ReferenceForm.DefaultIfEmpty,
                        Default = ForProject(fallback, names),
                    },
                    Reference { IsRequired: true } => piece,
                    Reference one when names.Contains(one.Name) => new Reference(
                        one.Name,
                        ReferenceForm.Plain,
                        "${" + one.Name + "}"
                    ),
                    Reference { Form: ReferenceForm.Bare } one when one.Name.Any(char.IsLower) || char.IsDigit(one.Name[0]) =>
                        new Literal(one.Source),
                    Reference one => one with { Form = ReferenceForm.DefaultIfEmpty, Default = new Template([]) },
                    _ => piece,
                }
            )
        );
}
