using System.Text;

namespace Envprobe.Host.Templates;

internal enum ReferenceForm
{
    /// <summary><c>${NAME}</c></summary>
    Plain,

    /// <summary><c>$NAME</c>, in a .env file. It stays text where there is no such variable, as in <c>pa$word</c>.</summary>
    Bare,

    /// <summary><c>${NAME:-default}</c></summary>
    DefaultIfEmpty,

    /// <summary><c>${NAME-default}</c>, in a .env file.</summary>
    DefaultIfUnset,

    /// <summary><c>${NAME:?hint}</c></summary>
    Required,
}

internal abstract record Piece;

internal sealed record Literal(string Text) : Piece
{
    /// <summary>For the path of a folder: the reference that stands for it, such as <c>${FOLDER}</c>.</summary>
    public string? Source { get; init; }
}

/// <summary>A reference to a variable.</summary>
/// <param name="Form">What happens if that has no value.</param>
/// <param name="Source">As it is written.</param>
internal sealed record Reference(string Name, ReferenceForm Form, string Source) : Piece
{
    public Template? Default { get; init; }

    public string Hint { get; init; } = "";

    public bool IsRequired => Form == ReferenceForm.Required;

    /// <summary>A hint is only shown, so the braces that would end it can go.</summary>
    public static Reference Required(string name, string hint)
    {
        var plain = hint.Replace('{', '(').Replace('}', ')');
        return new Reference(name, ReferenceForm.Required, $"${{{name}:?{plain}}}") { Hint = plain };
    }
}

/// <summary>Text that may refer to variables. Nothing in it is ever run.</summary>
internal sealed class Template(List<Piece> pieces)
{
    /// <summary>How deeply defaults may be nested.</summary>
    public const int DeepestDefault = 32;

    public List<Piece> Pieces => pieces;

    /// <summary>With those in defaults.</summary>
    public IEnumerable<Reference> References =>
        pieces.OfType<Reference>().SelectMany(reference => (reference.Default?.References ?? []).Prepend(reference));

    public static Template Of(string text) => new([new Literal(text)]);

    /// <summary>With each run of plain text as one piece, and none that is empty.</summary>
    public static Template Joined(IEnumerable<Piece> pieces)
    {
        var joined = new List<Piece>();
        var text = new StringBuilder();
        foreach (var piece in pieces.Append(null))
        {
            if (piece is Literal { Source: null } literal)
            {
                text.Append(literal.Text);
                continue;
            }

            if (text.Length > 0)
                joined.Add(new Literal(text.ToString()));
            text.Clear();
            if (piece is not null)
                joined.Add(piece);
        }

        return new Template(joined);
    }

    /// <returns>The offset of the brace that closes an open one; -1 if there is none.</returns>
    public static int ClosingBrace(string text, int start, int end)
    {
        var open = 1;
        for (var at = start; at < end; at++)
        {
            if (text[at] == '{')
                open++;
            else if (text[at] == '}')
                open--;
            if (open == 0)
                return at;
        }
        return -1;
    }

    /// <summary>The words of any text that could be the names of variables.</summary>
    public static HashSet<string> NamesIn(string text)
    {
        var words = new HashSet<string>();
        for (var start = 0; start < text.Length; start++)
        {
            var end = EndOfName(text, start, text.Length);
            words.Add(text[start..end]);
            start = end;
        }
        return words;
    }

    /// <returns>The offset after the letters, digits and underscores that begin at an offset.</returns>
    public static int EndOfName(string text, int start, int end)
    {
        var at = start;
        while (at < end && (char.IsAsciiLetterOrDigit(text[at]) || text[at] == '_'))
            at++;
        return at;
    }
}
