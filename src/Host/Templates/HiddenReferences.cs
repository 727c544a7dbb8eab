namespace Envprobe.Host.Templates;

/// <summary>
/// A template as plain text, for editing a file without evaluating it. The syntax of each reference is hidden between two NULs,
/// which no value can hold, so that no separator or dollar sign in it is misread.
/// </summary>
internal static class HiddenReferences
{
    private const char Mark = '\0';

    public static bool AreIn(string? text) => text is not null && text.Contains(Mark);

    public static string Hide(Template template) => string.Concat(template.Pieces.Select(Hide));

    /// <param name="text">From <see cref="Hide(Template)"/>, or with no reference at all.</param>
    /// <param name="store">Gives the stored form of some plain text, and is told whether the value ends with it.</param>
    public static string Restore(string text, Func<string, bool, string> store)
    {
        var parts = text.Split(Mark);
        string Restored(string part, int index) =>
            index % 2 == 0 ? store(part, index == parts.Length - 1) : RawText.Decode(Convert.FromHexString(part));
        return string.Concat(parts.Select(Restored));
    }

    private static string Hide(Piece piece) =>
        piece switch
        {
            Reference { Default: { } fallback } reference => Hide("${" + reference.Name + ":-") + Hide(fallback) + Hide("}"),
            Reference reference => Hide(reference.Source),
            _ => ((Literal)piece).Text,
        };

    private static string Hide(string syntax) => Mark + Convert.ToHexString(RawText.Encode(syntax)) + Mark;
}
