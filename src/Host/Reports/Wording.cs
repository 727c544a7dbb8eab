using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Reports;

/// <summary>Puts values and changes into words, with secrets masked unless the user asked to see them.</summary>
internal sealed class Wording(Terminal terminal, bool reveal)
{
    /// <summary>Names for a short line: the first few, and the number of the rest.</summary>
    public static string FewNames(IEnumerable<string> names)
    {
        const int Most = 6;
        var all = names.ToList();
        return all.Count <= Most
            ? string.Join(", ", all)
            : $"{string.Join(", ", all[..(Most - 1)])} and {all.Count - Most + 1} more";
    }

    public static string Capitalized(string words) => char.ToUpperInvariant(words[0]) + words[1..];

    public bool Hides(Variable variable) => variable.Type.IsSecret && !reveal;

    public string? Masked(Variable variable, string? value) => value is null || reveal ? value : variable.Secrets.Mask(value);

    /// <summary>Gives what masks each entry of a list, or each line of a value.</summary>
    public Func<string, string> ForEntriesOf(Variable variable, params string?[] values) =>
        reveal ? entry => entry : variable.Secrets.ForEntriesOf(values);

    public string? MaskedEntry(Proposal proposal, string? entry) => entry is null || reveal ? entry : proposal.MaskEntry(entry);

    public string ShowEntry(Proposal proposal, string? entry) => terminal.Show(MaskedEntry(proposal, entry) ?? "");

    public string Show(Variable variable, string? value) => terminal.Show(Masked(variable, value) ?? "");

    /// <param name="difference">The part of it to tell.</param>
    /// <param name="done">Whether it has happened, or is about to.</param>
    public string Sentence(Proposal proposal, Difference difference, bool done)
    {
        var name = terminal.Show(proposal.Change.Name);
        if (difference.Entry is not null)
        {
            var tense = done ? "was" : "will be";
            return $"For variable '{name}' the element '{ShowEntry(proposal, difference.Entry)}' {tense} {Verb(difference)}.";
        }

        var before = Show(proposal.Variable, proposal.Change.Before);
        var after = Show(proposal.Variable, proposal.Change.After);
        return difference.Kind switch
        {
            DifferenceKind.Defined when done => $"New variable '{name}' with value '{after}'.",
            DifferenceKind.Defined => $"New variable '{name}' will be created with value '{after}'.",
            DifferenceKind.Undefined when done => $"Variable '{name}' (from value '{before}') undefined.",
            DifferenceKind.Undefined => $"Variable '{name}' (from value '{before}') will be undefined.",
            _ when done => $"Variable '{name}' changed from '{before}' to '{after}'.",
            _ => $"Variable '{name}' will be changed from '{before}' to '{after}'.",
        };
    }

    public static string Verb(Difference difference) =>
        difference.Kind switch
        {
            DifferenceKind.EntryAdded => "added",
            DifferenceKind.EntryRemoved => "removed",
            _ => "moved",
        };

    /// <summary>The first line about a variable, in a diff or a snapshot.</summary>
    public void Heading(string label, string name, Colour colour) =>
        terminal.WriteLine(terminal.Paint(label.PadRight(17) + terminal.Show(name), colour));

    public void Detail(string label, string text) => terminal.WriteLine("\t" + (label + ":").PadRight(15) + text);
}
