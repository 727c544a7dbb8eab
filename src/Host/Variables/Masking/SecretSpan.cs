using System.Text;

namespace Envprobe.Host.Variables;

/// <summary>The part of a text that is a secret.</summary>
internal sealed record SecretSpan(int Start, int End)
{
    public const string Mask = "********";

    /// <returns>The same parts of the text in order, with none empty and no overlap.</returns>
    public static List<SecretSpan> Joined(List<SecretSpan> spans)
    {
        spans.Sort((left, right) => left.Start.CompareTo(right.Start));
        var joined = new List<SecretSpan>();
        foreach (var span in spans.FindAll(span => span.End > span.Start))
        {
            if (joined.Count > 0 && span.Start <= joined[^1].End)
                joined[^1] = joined[^1] with { End = Math.Max(joined[^1].End, span.End) };
            else
                joined.Add(span);
        }

        return joined;
    }

    /// <summary>Masks the pieces of a text one by one.</summary>
    /// <param name="spans">Those in the whole text, joined.</param>
    /// <param name="gap">How many characters of the text stand between each two pieces.</param>
    public static List<string> MaskPieces(IEnumerable<string> pieces, List<SecretSpan> spans, int gap)
    {
        var masked = new List<string>();
        var (start, first) = (0, 0);
        foreach (var piece in pieces)
        {
            var end = start + piece.Length;
            while (first < spans.Count && spans[first].End <= start)
                first++;

            var text = new StringBuilder();
            var copied = 0;
            for (var index = first; index < spans.Count && spans[index].Start < end && piece.Length > 0; index++)
            {
                text.Append(piece, copied, Math.Max(spans[index].Start - start, 0) - copied).Append(Mask);
                copied = Math.Min(spans[index].End, end) - start;
            }

            masked.Add(text.Append(piece, copied, piece.Length - copied).ToString());
            start = end + gap;
        }

        return masked;
    }
}
