using Envprobe.Host.Json;
using Envprobe.Host.Reports;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Tells whether a text for the shared file spells out a secret. One that only refers to a secret does not.</summary>
internal sealed class SecretLiterals(CurrentVariables variables)
{
    /// <summary>Stands for a folder. Like a reference, that is not the user's own text.</summary>
    private const string FolderMark = "\0";

    private const int ShortestSecret = 6;
    private const int LongestPlainWord = 20;

    /// <param name="name">The variable that gets the text.</param>
    /// <param name="text">As it is stored, with valid references.</param>
    public bool AreIn(string name, string text)
    {
        var template = new SnapshotText(text, MarkOf, new JsonNull()).Parse();
        var ownText = template.OwnText.Replace(FolderMark, "");
        return UrlPasswords.Mask(ownText) != ownText || HasSecretOfShell(ownText) || AreIn(name, template);
    }

    private static string? MarkOf(string name) =>
        name == "HOME" || PortablePaths.FolderOf(name, "") is not null ? FolderMark : null;

    private static bool LooksRandom(string word) =>
        word.Length > LongestPlainWord || (word.Length >= ShortestSecret && word.Any(char.IsDigit) && word.Any(char.IsLetter));

    private bool AreIn(string name, Template template)
    {
        var references = template.Pieces.OfType<Reference>().ToList();
        if (references.Exists(one => one.Default is { } fallback && (AreIn(one.Name, fallback) || AreIn(name, fallback))))
            return true;
        var text = string.Join(' ', template.Pieces.OfType<Literal>().Select(literal => literal.Text));
        if (text.Trim().Length == 0 || !variables.GetFor(name, text.Replace(FolderMark, "")).Type.IsSecret)
            return false;
        // Under a secret's name, `Bearer ${TOKEN}` and `${HOME}/.ssh/id_ed25519` are harmless.
        var isBuilt = references.Count > 0 || text.Contains(FolderMark);
        return !isBuilt || text.Split(' ').Any(word => !word.Contains('/') && LooksRandom(word));
    }

    /// <summary>The shell puts one in where double quotes are used by mistake. A password such as <c>postgres</c> proves nothing.</summary>
    private bool HasSecretOfShell(string text) =>
        variables.Environment.Any(variable =>
            LooksRandom(variable.Value)
            && text.Contains(variable.Value, StringComparison.Ordinal)
            && variables.TypeOf(variable.Key).IsSecret
        );
}
