using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Tells whether a text with references spells out a secret. One that only refers to a secret does not.</summary>
internal sealed class WrittenSecrets(CurrentVariables variables)
{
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
        if (written.Masked(variable.Secrets.Find(written.Clear)) == written.Clear)
            return false;

        // Under a secret's name, `Bearer ${TOKEN}` and `${HOME}/.ssh/id_ed25519` are harmless.
        var isBuilt = template.Pieces.Exists(piece => piece is not Literal { Source: null });
        if (!isBuilt || written.Masked(SecretFinder.FindPasswords(written.Clear)) != written.Clear)
            return true;

        var ownWords = template
            .Pieces.OfType<Literal>()
            .Where(literal => literal.Source is null)
            .SelectMany(one => one.Text.Split(' '));
        return !variable.Type.IsSecret || ownWords.Any(word => !word.StartsWith('/') && LooksMadeUp(word));
    }

    private static bool LooksMadeUp(string word) =>
        KnownSecrets.IsDistinctive(word) && (word.Length > 20 || word.Any(char.IsDigit));
}
