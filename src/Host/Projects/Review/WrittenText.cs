using System.Text;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>A template as its file spells it. Masking it leaves the references, as those say where a secret goes.</summary>
internal sealed class WrittenText
{
    private readonly List<Segment> segments = [];
    private readonly bool hasBareReferences;
    private readonly Predicate<Reference> isSecret;

    /// <param name="hasBareReferences">Whether <c>$NAME</c> is a reference in its file.</param>
    /// <param name="isSecret">Whether a reference is to a secret.</param>
    public WrittenText(Template template, bool hasBareReferences, Predicate<Reference> isSecret)
    {
        this.hasBareReferences = hasBareReferences;
        this.isSecret = isSecret;
        Add(template, Kind.Text);
        Clear = string.Concat(segments.Select(segment => segment.Text));
    }

    private enum Kind
    {
        Text,
        Syntax,

        /// <summary>The default of a secret, which is one too.</summary>
        Secret,
    }

    public string Clear { get; }

    /// <param name="spans">The secrets in <see cref="Clear"/>.</param>
    public string Masked(List<SecretSpan> spans)
    {
        var masked = SecretSpan.MaskPieces(segments.Select(segment => segment.Text), spans, gap: 0);
        var text = new StringBuilder();
        var endsInMask = false;
        foreach (var (segment, maskedText) in segments.Zip(masked))
        {
            var shown =
                segment.Kind == Kind.Syntax ? segment.Text
                : segment.Kind == Kind.Secret ? SecretSpan.Mask
                : maskedText;
            text.Append(
                endsInMask && shown.StartsWith(SecretSpan.Mask, StringComparison.Ordinal)
                    ? shown[SecretSpan.Mask.Length..]
                    : shown
            );
            endsInMask = shown != segment.Text && shown.EndsWith(SecretSpan.Mask, StringComparison.Ordinal);
        }

        return text.ToString();
    }

    private void Add(Template template, Kind kind)
    {
        var pieces = template.Pieces.FindAll(piece => piece is not Literal { Text: "", Source: null });
        foreach (var (index, piece) in pieces.Index())
        {
            if (piece is Reference reference)
                Add(reference, kind);
            else if (piece is Literal { Source: { } folder })
                segments.Add(new Segment(folder, Kind.Syntax));
            else
                segments.Add(new Segment(WithPlainDollars(((Literal)piece).Text, isLast: index == pieces.Count - 1), kind));
        }
    }

    private void Add(Reference reference, Kind kind)
    {
        if (reference.Default is not { } fallback)
        {
            // In pa$word, it is more likely the end of a password.
            var mayBeText = reference.Form == ReferenceForm.Bare && !isSecret(reference);
            segments.Add(new Segment(reference.Source, mayBeText ? kind : Kind.Syntax));
            return;
        }

        var sign = reference.Form == ReferenceForm.DefaultIfUnset ? "-" : ":-";
        segments.Add(new Segment("${" + reference.Name + sign, Kind.Syntax));
        Add(fallback, isSecret(reference) ? Kind.Secret : kind);
        segments.Add(new Segment("}", Kind.Syntax));
    }

    /// <summary>Doubles each dollar sign that could be taken for the start of a reference.</summary>
    private string WithPlainDollars(string text, bool isLast)
    {
        bool CouldBeginReference(char next) =>
            next is '$' or '{' || (hasBareReferences && (char.IsAsciiLetterOrDigit(next) || next == '_'));
        var plain = new StringBuilder();
        for (var index = 0; index < text.Length; index++)
        {
            var isDoubled = text[index] == '$' && (index + 1 < text.Length ? CouldBeginReference(text[index + 1]) : !isLast);
            plain.Append(text[index], isDoubled ? 2 : 1);
        }

        return plain.ToString();
    }

    private sealed record Segment(string Text, Kind Kind);
}
