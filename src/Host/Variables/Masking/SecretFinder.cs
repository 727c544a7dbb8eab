namespace Envprobe.Host.Variables;

/// <summary>Finds the secrets in a variable's value. They are masked on the screen, and kept out of a shared file.</summary>
/// <param name="variable">Its type may make the whole text a secret.</param>
/// <param name="looksSecret">Whether a text is a secret by its look alone, whatever type the variable has.</param>
internal sealed class SecretFinder(Variable variable, KnownSecrets known, Func<string, bool> looksSecret)
{
    private const string Separators = ":,; ";

    /// <summary>Those that an address, an option or a label gives away, in any variable.</summary>
    public static List<SecretSpan> FindPasswords(string text)
    {
        var spans = new List<SecretSpan>();
        UrlPasswords.Find(text, spans);
        new LabelledPasswords(text).Find(spans);
        return SecretSpan.Joined(spans);
    }

    /// <returns>In order, with no overlap.</returns>
    public List<SecretSpan> Find(string text) => IsWhollySecret(text) ? [new SecretSpan(0, text.Length)] : FindParts(text);

    public string Mask(string text)
    {
        if (variable.Type.IsSecret)
            return SecretSpan.Mask;
        return Find(text) is [_, ..] spans ? SecretSpan.MaskPieces([text], spans, gap: 0)[0] : text;
    }

    public bool HasKnownSecret(string text) => known.AreIn(text);

    /// <summary>Masks the entries of a list, or the lines of a value. The separator may have cut a secret to pieces.</summary>
    public Func<string, string> ForEntriesOf(params string?[] values)
    {
        var cut = new Dictionary<string, string>();
        foreach (var value in values.OfType<string>())
        {
            var spans = variable.Type is ListType ? FindParts(value) : Find(value);
            if (spans.Count == 0)
                continue;

            foreach (var entries in Separators.Append('\n').Select(separator => value.Split(separator, '\n')))
            {
                foreach (var (entry, masked) in entries.Zip(SecretSpan.MaskPieces(entries, spans, gap: 1)))
                {
                    if (masked != entry)
                        cut[entry] = masked;
                }
            }
        }

        return entry => cut.TryGetValue(entry, out var masked) && !IsWhollySecret(entry) ? masked : Mask(entry);
    }

    private bool IsWhollySecret(string text) => variable.Type.IsSecret || looksSecret(text);

    private List<SecretSpan> FindParts(string text)
    {
        var spans = FindPasswords(text);
        known.Find(text, spans);
        return SecretSpan.Joined(spans);
    }
}
