namespace Envprobe.Host.Variables;

/// <summary>Says where a secret is kept: <c>STORE:KEY</c>.</summary>
internal static class SecretReference
{
    /// <summary>Why a text is no reference; null if it is one.</summary>
    public static string? Refusal(string reference)
    {
        if (reference.Split(':', 2) is not [var kind, [_, ..] key] || !KindName.IsValid(kind) || !Quoting.IsPrintable(key))
            return $"'{reference}' is not of the form STORE:KEY, as pass:work/api is";
        // Not every store's author will have thought of that.
        return key[0] == '-' ? $"the key of '{reference}' begins with a dash, and could be taken for an option" : null;
    }

    public static (string Kind, string Key) Split(string reference) => (reference.Split(':', 2)[0], reference.Split(':', 2)[1]);
}
