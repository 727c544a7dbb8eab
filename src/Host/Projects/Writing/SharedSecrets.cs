using Envprobe.Host.Platform;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Tells whether a text for the shared file spells out a secret. One that only refers to a secret does not.</summary>
/// <param name="variables">The shell's.</param>
/// <param name="folder">The project's.</param>
internal sealed class SharedSecrets(CurrentVariables variables, string folder)
{
    /// <summary>Under a name such as USE_AUTH, these switch something on or off.</summary>
    private static readonly string[] Switches = ["", "0", "1", "true", "false", "yes", "no", "on", "off", "none", "null"];

    /// <summary>A text that begins so only says where something is.</summary>
    private static readonly string[] Pointers = ["./", "~/", "op://", "http://localhost", "http://127.0.0.1"];

    /// <param name="change">A change in the shell.</param>
    /// <param name="texts">Those that would be written for it.</param>
    public bool AreIn(Proposal change, IEnumerable<string> texts)
    {
        if (change.Patch.From is not null)
            return false;
        return texts.Any(text => change.IsSecret(text) && (change.Patch.IsSecret || !OnlyHasSecretName(change.Variable, text)));
    }

    /// <param name="name">The variable that gets the text.</param>
    /// <param name="template">The text, as the user has typed it.</param>
    public bool AreIn(string name, Template template)
    {
        var references = template.Pieces.OfType<Reference>().ToList();
        if (references.Exists(one => one.Default is { } fallback && (AreIn(one.Name, fallback) || AreIn(name, fallback))))
            return true;

        // The shell puts one of its secrets in where double quotes are used by mistake.
        var variable = variables.Get(name);
        var written = new WrittenText(template, hasBareReferences: false, isSecret: _ => false);
        if (variable.Secrets.HasKnownSecret(written.Clear))
            return true;
        if (written.Masked(variable.Secrets.Find(written.Clear)) == written.Clear || OnlyHasSecretName(variable, written.Clear))
            return false;

        // Under a secret's name, `Bearer ${TOKEN}` and `${HOME}/.ssh/id_ed25519` are harmless.
        var isBuilt = template.Pieces.Exists(piece => piece is not Literal { Source: null });
        if (!isBuilt || written.Masked(SecretFinder.FindPasswords(written.Clear)) != written.Clear)
            return true;

        var ownWords = template
            .Pieces.OfType<Literal>()
            .Where(literal => literal.Source is null)
            .SelectMany(one => one.Text.Split(' '));
        return !variable.Type.IsSecret || ownWords.Any(word => !word.Contains('/') && LooksMadeUp(word));
    }

    /// <summary>Whether only its name says that a variable is a secret, and its value switches something on or off.</summary>
    public static bool IsSwitch(Variable variable, string text) =>
        IsGuessedFromName(variable) && Switches.Contains(text.ToLowerInvariant());

    private static bool IsGuessedFromName(Variable variable) =>
        variable.IsGuess && variable.DecidedBy.Rule.Priority == HeuristicPriority.NamePattern;

    private static bool LooksMadeUp(string word) =>
        KnownSecrets.IsDistinctive(word) && (word.Length > 20 || word.Any(char.IsDigit));

    /// <summary>Base64 has slashes too, but it begins with no folder that is there, and has no file's extension.</summary>
    private static bool LooksLikePath(string text)
    {
        var hasExtension = Path.GetExtension(text) is ['.', _, _, ..] extension && extension[1..].All(char.IsAsciiLetterLower);
        var beginsInFolder = text.Split('/') is ["", [_, ..] top, _, ..] && Files.Exists("/" + top);
        var isPlain = !text.Contains(':') && !text.Any(char.IsAsciiLetterUpper);
        return beginsInFolder || Files.Exists(text) || (hasExtension && isPlain);
    }

    /// <summary>A name is only a guess, and a switch or a file's path shows that it was wrong.</summary>
    private bool OnlyHasSecretName(Variable variable, string text)
    {
        if (!IsGuessedFromName(variable))
            return false;

        var isPointer = Array.Exists(Pointers, beginning => text.StartsWith(beginning, StringComparison.Ordinal));
        var isPath = isPointer || (text.Contains('/') && (Files.IsWithin(text, folder) || LooksLikePath(text)));
        return (isPath && SecretFinder.FindPasswords(text).Count == 0) || IsSwitch(variable, text);
    }
}
