namespace Envprobe.Host.Platform;

/// <summary>Lets the user edit some bytes in their own editor.</summary>
internal sealed class Editor(UserFolders folders, IReadOnlyDictionary<string, string> environment, Terminal terminal)
{
    private string Command => Setting("VISUAL") ?? Setting("EDITOR") ?? "vi";

    /// <param name="fileName">What the editor shows, and takes the language from.</param>
    /// <param name="content">What the user starts from.</param>
    /// <param name="take">Gets the new bytes and their file, if they differ. If it fails, that file is kept and named.</param>
    /// <returns>Whether anything was changed.</returns>
    public bool EditAndKeepIfRefused(string fileName, byte[] content, Action<byte[], string> take)
    {
        Files.CreateFolder(folders.Data + "/drafts");
        var draft = $"{folders.Data}/drafts/{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Environment.ProcessId}-{fileName}";
        var edited = Edit(draft, content);
        if (edited.AsSpan().SequenceEqual(content))
            return false;

        Files.Replace(draft, edited);
        try
        {
            take(edited, draft);
        }
        catch (FailureException refusal)
        {
            throw new FailureException(refusal.Message, $"Nothing was changed. Your edit is kept in {draft}");
        }
        Files.TryDelete(draft);
        return true;
    }

    /// <param name="file">A private place, which is cleared again.</param>
    /// <param name="content">What the user starts from.</param>
    public byte[] Edit(string file, byte[] content)
    {
        terminal.GiveBackOutput();
        Files.Replace(file, content);
        try
        {
            // As in git, the setting is a command line. The file's name stays a word of its own.
            var ending = Programs.Run(
                ["/bin/sh", "-c", Command + " \"$@\"", "editor", file],
                environment,
                outlastsInterrupt: true
            );
            if (ending is not { Status: 0, Signal: 0 })
                throw new FailureException(
                    $"the editor '{Command}' failed; nothing was changed",
                    "It is chosen by $VISUAL or $EDITOR."
                );
            return Files.Read(file);
        }
        finally
        {
            Files.TryDelete(file);
        }
    }

    private string? Setting(string name) => environment.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;
}
