using System.Text;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Templates;

/// <summary>What the references of one template mean, and what came of them.</summary>
/// <param name="valueOf">Gives null for a variable that is not set.</param>
internal sealed class Scope(Func<string, string?> valueOf)
{
    /// <summary>Gives the text that stands for a reference which is not to be expanded, and null for any other.</summary>
    public Func<Reference, string?> Unexpanded { get; init; } = _ => null;

    /// <summary>The references that found no value, and had no default.</summary>
    public List<Reference> Unset { get; } = [];

    public string? ValueOf(string name) => valueOf(name);
}

/// <summary>Replaces references by values. One serves a whole file or project, and bounds what that grows to.</summary>
internal sealed class Expander
{
    private long expandedLength;

    /// <exception cref="TextFaultException">The bound is passed.</exception>
    public string Expand(Template template, Scope scope, int line)
    {
        var text = new StringBuilder();
        foreach (var piece in template.Pieces)
            text.Append(piece is Reference reference ? Expand(reference, scope, line) : Text((Literal)piece, line));
        return text.ToString();
    }

    private string Expand(Reference reference, Scope scope, int line)
    {
        if (scope.Unexpanded(reference) is { } written)
            return written;
        var value = scope.ValueOf(reference.Name);
        var needsText = reference.Form is ReferenceForm.DefaultIfEmpty or ReferenceForm.Required;
        if (value is null || (needsText && value.Length == 0))
        {
            if (reference.Default is not null)
                return Expand(reference.Default, scope, line);
            scope.Unset.Add(reference);
            return reference.Form == ReferenceForm.Bare ? reference.Source : "";
        }

        return Counted(value, line);
    }

    private string Text(Literal literal, int line) => literal.Source is null ? literal.Text : Counted(literal.Text, line);

    /// <summary>A few lines that each double the last would otherwise fill the memory.</summary>
    private string Counted(string value, int line)
    {
        expandedLength += value.Length;
        if (expandedLength > Descriptor.MostInputBytes)
            throw new TextFaultException(line, "the file expands to more than the limit of 16 MiB") { IsPastLimit = true };
        return value;
    }
}
