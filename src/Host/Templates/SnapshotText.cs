using System.Text;
using Envprobe.Host.Json;

namespace Envprobe.Host.Templates;

/// <summary>Parses a portable snapshot's text, in which <c>${</c> begins a reference and <c>$$</c> is a dollar sign.</summary>
/// <param name="text">As it is stored.</param>
/// <param name="folderOf">Gives the path for FOLDER, HOME and their like, and null for any other name.</param>
/// <param name="at">Where a fault is reported.</param>
internal sealed class SnapshotText(string text, Func<string, string?> folderOf, JsonNode at)
{
    public Template Parse() => text.Contains('$') ? Parse(0, text.Length, depth: 0) : Template.Of(text);

    private Template Parse(int start, int end, int depth)
    {
        var pieces = new List<Piece>();
        var literal = new StringBuilder();
        for (var index = start; index < end; index++)
        {
            var rest = text.AsSpan(index..end);
            if (!rest.StartsWith("${"))
            {
                literal.Append(text[index]);
                index += rest.StartsWith("$$") ? 1 : 0;
                continue;
            }

            var close = Template.ClosingBrace(text, index + 2, end);
            if (close < 0)
                throw UnknownForm();
            pieces.Add(new Literal(literal.ToString()));
            literal.Clear();
            if (folderOf(text[(index + 2)..close]) is { } folder)
                pieces.Add(new Literal(folder) { Source = text[index..(close + 1)] });
            else
                pieces.Add(ReadReference(index, close, depth));
            index = close;
        }
        return new Template([.. pieces, new Literal(literal.ToString())]);
    }

    private Reference ReadReference(int dollar, int close, int depth)
    {
        var nameEnd = Template.EndOfName(text, dollar + 2, close);
        var (name, source) = (text[(dollar + 2)..nameEnd], text[dollar..(close + 1)]);
        if (name.Length == 0 || char.IsAsciiDigit(name[0]))
            throw UnknownForm();
        if (depth > Template.DeepestDefault)
            throw at.PastLimit("defaults are nested too deeply");
        return text.AsSpan(nameEnd..close) switch
        {
            [] => new(name, ReferenceForm.Plain, source),
            [':', '-', ..] => new(name, ReferenceForm.DefaultIfEmpty, source) { Default = Parse(nameEnd + 2, close, depth + 1) },
            [':', '?', .. var hint] => new(name, ReferenceForm.Required, source) { Hint = hint.ToString() },
            _ => throw UnknownForm(),
        };
    }

    private TextFaultException UnknownForm() =>
        at.Fault("only ${NAME}, ${NAME:-default} and ${NAME:?hint} can follow a dollar sign; write $$ for the sign itself");
}
