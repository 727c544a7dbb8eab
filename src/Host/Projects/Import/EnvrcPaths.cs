using Envprobe.Host.Templates;

namespace Envprobe.Host.Projects;

/// <summary>Makes a path absolute as direnv's <c>expand_path</c> does, while its references stay references.</summary>
internal static class EnvrcPaths
{
    public static readonly Literal Folder = new("/") { Source = "${FOLDER}" };
    public static readonly Literal Home = new("/") { Source = "${HOME}" };

    /// <param name="isAbsolute">Whether its value begins with a slash.</param>
    public static Template Absolute(Template path, bool isAbsolute)
    {
        var segments = new List<Template>();
        foreach (var segment in Split(isAbsolute ? path : new Template([Folder, new Literal("/"), .. path.Pieces]), '/'))
        {
            var text = segment.Pieces is [Literal { Source: null } only] ? only.Text : segment.Pieces.Count == 0 ? "" : null;
            if (text == "..")
                GoUp(segments);
            else if (text != "." && (text != "" || segments.Count == 0))
                segments.Add(segment);
        }

        var pieces = segments.SelectMany((segment, index) => index == 0 ? segment.Pieces : [new Literal("/"), .. segment.Pieces]);
        return Template.Joined(segments is [{ Pieces: [] }] ? [new Literal("/")] : pieces);
    }

    /// <summary>At each separator in its own text.</summary>
    public static List<Template> Split(Template text, char separator)
    {
        List<List<Piece>> parts = [[]];
        foreach (var piece in text.Pieces)
        {
            if (piece is not Literal { Source: null } literal)
            {
                parts[^1].Add(piece);
                continue;
            }

            var cuts = literal.Text.Split(separator);
            parts[^1].Add(new Literal(cuts[0]));
            parts.AddRange(cuts.Skip(1).Select(cut => new List<Piece> { new Literal(cut) }));
        }

        return parts.ConvertAll(Template.Joined);
    }

    private static void GoUp(List<Template> segments)
    {
        if (segments is [{ Pieces: [Literal { Source: ['$', '{', 'F', ..] folder } above] }])
            segments[0] = new Template([above with { Source = folder[..^1] + "/..}" }]);
        else if (segments.Count > 1 && segments[^1].Pieces is [Literal { Source: null }])
            segments.RemoveAt(segments.Count - 1);
        else
            throw new NeedsShellException();
    }
}
