using Envprobe.Host.Evaluation;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>A <c>NAME=TEXT</c> that the user has typed for a project. The text may have references.</summary>
internal sealed class TypedAssignment
{
    private readonly string name;
    private readonly string text;
    private readonly Template template;

    /// <param name="isDefault">Whether a value that the variable has already goes before the text.</param>
    public TypedAssignment(string name, string text, bool isDefault, PortablePaths paths)
    {
        this.name = name;
        this.text = text;
        try
        {
            template = paths.Parse(text, new JsonNull());
        }
        catch (TextFaultException fault)
        {
            throw new FailureException(
                $"in the text of {name}, {fault.Problem}",
                "Write a reference as ${NAME} or ${NAME:-default}, and a dollar sign as $$."
            );
        }

        var stored = isDefault ? EntryJson.AsDefault(name, text) : text;
        Patch = new(name, new Assignment(stored ?? throw new FailureException($"the default of {name} has a lone brace")));
    }

    /// <summary>With its text in the stored form.</summary>
    public VariablePatch Patch { get; }

    /// <summary>Fails if the text spells out a secret.</summary>
    /// <param name="variables">With the declarations that the project is about to have.</param>
    public void RequireShareable(CurrentVariables variables)
    {
        var variable = variables.Get(name);
        if (HasOnlySecretName(variable) || !new WrittenSecrets(variables).AreIn(name, template))
            return;

        var cause = variable.IsDeclaredSecret ? $"{name} is declared secret" : $"the text of {name} looks like a secret";
        throw new FailureException(
            cause + ", and the project's file is shared",
            "Add --private to keep it to yourself, or --shared to share it all the same."
        );
    }

    /// <summary>The lines about what may not have been meant.</summary>
    public IEnumerable<string> Cautions(CurrentVariables variables)
    {
        if (BareNameIn(variables) is { } bare)
            yield return $"In {name}, ${bare} stays text. To refer to that variable, write ${{{bare}}}.";
        // A pasted password is rarely meant as a template.
        if (text.Contains("$$", StringComparison.Ordinal) && variables.TypeOf(name).IsSecret)
            yield return $"In {name}, $$ stands for one dollar sign. "
                + $"To give a value exactly: {MissingValue.CommandForSecret(name)}";
    }

    /// <summary>The command is itself a request to share. So a name alone refuses no switch, and no way to a secret.</summary>
    private bool HasOnlySecretName(Variable variable)
    {
        string[] pointers = ["./", "~/", "op://", "http://localhost", "http://127.0.0.1"];
        var isPointer = Array.Exists(pointers, beginning => text.StartsWith(beginning, StringComparison.Ordinal))
            || (text.Split('/') is [var top, _, ..] segments && Files.Exists(top == "" ? "/" + segments[1] : text));
        var hasSecret = SecretFinder.FindPasswords(text).Count > 0 || variable.Secrets.HasKnownSecret(text);
        return variable.IsSwitch(text) || (variable.IsGuessedFromName && isPointer && !hasSecret);
    }

    /// <summary>Only a variable that is set counts, so that no piece of a password such as <c>pa$word</c> is printed.</summary>
    private string? BareNameIn(CurrentVariables variables) =>
        text.Replace("$$", "")
            .Split('$')
            .Skip(1)
            .Select(rest => rest[..Template.EndOfName(rest, 0, rest.Length)])
            .FirstOrDefault(bare => variables.ValueOf(bare) is not null);
}
