using Envprobe.Host.Json;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>
/// Turns the assignments of an example into declarations and defaults. It guesses, once: the result is written down, and shown.
/// </summary>
/// <param name="rules">Tells the names of secrets.</param>
internal sealed class ExampleDeclarations(ExampleComments comments, PortablePaths paths, CurrentVariables rules)
{
    private readonly List<string> placeholders = [];

    /// <summary>Lists, values that build on their own variable, and those of a venv stay as they are.</summary>
    public void Convert(ImportedProject project)
    {
        var defaults = new Dictionary<string, Template>();
        foreach (var patch in project.Patches.ToList())
        {
            if (patch.Patch is not Assignment { Value: { } text } || ExampleIn(patch.Name, text) is not { } example)
                continue;
            if (comments.IsOfCommand(patch.Name, project.Lines[patch.Name]))
                continue;

            var declaration = Decide(patch.Name, example, project.Lines[patch.Name]);
            project.Patches.Remove(patch);
            project.Declarations.Add(declaration);
            if (declaration.IsRequired is null)
                defaults[patch.Name] = example.Value;
        }

        var optional = project.Declarations.Where(one => one.IsRequired == false).Select(one => one.Name).ToHashSet();
        foreach (var (name, value) in defaults)
        {
            var reference = new Reference(name, ReferenceForm.DefaultIfEmpty, "") { Default = WithoutNeedOf(optional, value) };
            project.Try(project.Lines[name], () => project.Assign(name, new Template([reference]), project.Lines[name]));
        }
    }

    /// <summary>What was decided of some declarations, in a line for each kind of decision.</summary>
    public List<string> Report(List<Declaration> declarations, List<string> withOwnValues)
    {
        string? Line(string label, Predicate<Declaration> isOne) =>
            declarations.FindAll(isOne) is [_, ..] some ? $"{label}: {string.Join(", ", some.Select(one => one.Name))}" : null;
        bool IsWithoutExamplesValue(Declaration one) => placeholders.Contains(one.Name) && !withOwnValues.Contains(one.Name);
        string?[] lines =
        [
            Line("With the value that the project had", one => withOwnValues.Contains(one.Name)),
            Line("With a default", one => one.IsRequired is null && !withOwnValues.Contains(one.Name)),
            Line("Required of each user", one => one.IsRequired == true),
            Line("Optional, as a comment says", one => one.IsRequired == false),
            Line("With no default, as the example's value looks like a placeholder or a token", IsWithoutExamplesValue),
            Line("Secret, by the name", one => one.IsSecret),
        ];
        return [.. lines.OfType<string>()];
    }

    /// <summary>An optional variable may be unset, which the example took for empty.</summary>
    private static Template WithoutNeedOf(HashSet<string> optional, Template text)
    {
        Piece Eased(Piece piece) =>
            piece is Reference { Form: ReferenceForm.Plain } plain && optional.Contains(plain.Name)
                ? plain with { Form = ReferenceForm.DefaultIfEmpty, Default = new Template([]) }
                : piece;
        return new Template(text.Pieces.ConvertAll(Eased));
    }

    /// <returns>Null for a value that builds on its own variable.</returns>
    private Example? ExampleIn(string name, string stored)
    {
        var text = Template.Joined(paths.Parse(stored, new JsonNull()).Pieces);
        if (text.Pieces is [Reference own] && own.Name == name)
            return new Example(Template.Joined(own.Default?.Pieces ?? []), own.IsRequired ? own.Hint : null);
        return text.References.Any(reference => reference.Name == name) ? null : new Example(text, HintOfRequired: null);
    }

    private Declaration Decide(string name, Example example, int line)
    {
        var texts = example.Value.Pieces.Select(piece => piece is Literal { Source: null } literal ? literal.Text : "/");
        var spelledOut = string.Concat(texts);
        var isSwitch = spelledOut.ToLowerInvariant() is "true" or "false" or "0" or "1" or "yes" or "no" or "on" or "off";
        var isSecret = rules.TypeOf(name).IsSecret && !isSwitch;
        var isPlaceholder = Placeholders.IsOne(name, spelledOut, isSecret);
        if (isPlaceholder)
            placeholders.Add(name);

        var hasDefault = example.Value.Pieces.Count > 0 && !isPlaceholder;
        return new Declaration(name, Owner: "")
        {
            IsSecret = isSecret,
            IsRequired = hasDefault ? null : example.HintOfRequired is not null || !comments.SayOptional(line),
            Description = example.HintOfRequired is { Length: > 0 } hint ? hint : comments.DescriptionOf(line),
        };
    }

    /// <param name="HintOfRequired">Null unless the example itself says <c>${NAME:?hint}</c>.</param>
    private sealed record Example(Template Value, string? HintOfRequired);
}
