using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Snapshots;

namespace Envprobe.Host.Projects;

/// <summary>A text of a file, as it is written and with its secrets masked.</summary>
internal sealed record QuotedText(string Clear, string Masked)
{
    /// <summary>Whether it is of a script or a watched file. A script's is masked only in what is kept of the review.</summary>
    public bool IsCode { get; init; }

    public static QuotedText Open(string text) => new(text, text);
}

/// <summary>One thing that one of a project's files says.</summary>
/// <param name="Texts">What is quoted from it.</param>
/// <param name="Sentence">Puts the words around those, once they are in quotes.</param>
internal sealed record ReviewLine(SnapshotPart File, QuotedText[] Texts, Func<string[], string> Sentence)
{
    /// <summary>The variable that it changes; null if it says something else.</summary>
    public string? Variable { get; init; }

    /// <summary>The secrets that it refers to.</summary>
    public List<string> ReadSecrets { get; init; } = [];

    /// <summary>The snapshot or file outside the repository that it leads to.</summary>
    public string? Outside { get; init; }

    /// <summary>Whether only the user can have written its file.</summary>
    public bool IsOwn { get; init; }

    /// <summary>Whether its file is among those that are approved, as the private part is not.</summary>
    public bool NeedsApproval { get; init; }

    public bool HasSecret => Array.Exists(Texts, text => text.Clear != text.Masked);

    public string Digest =>
        field ??= Sha256.Of(
            RawText.Encode(File.Heading + "\0" + Sentence([.. Texts.Select(text => $"'{ExactText.Whole(text.Clear)}'")]))
        );

    public string[] Quoted(bool masks, bool shortens)
    {
        var texts = Texts.Select(text => masks ? text.Masked : text.Clear);
        if (Texts is [{ IsCode: true }])
            return [.. texts.Select(ExactText.Code)];
        return [.. texts.Select(text => $"'{(shortens ? ExactText.Short(text) : ExactText.Whole(text))}'")];
    }

    public KeptLine ToKeep() => new(File.Heading, Variable ?? "", Sentence(Quoted(masks: true, shortens: true)), Digest);
}
