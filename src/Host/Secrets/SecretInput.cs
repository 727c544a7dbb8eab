using Envprobe.Host.Platform;

namespace Envprobe.Host.Secrets;

/// <summary>Takes a secret from the user, and keeps it off the screen and the command line.</summary>
internal static class SecretInput
{
    /// <returns>Empty if nothing was typed.</returns>
    public static string Ask(string prompt, IReadOnlyDictionary<string, string> environment) =>
        Holdable(TerminalInput.ReadHidden(prompt, takesEscapes: environment.GetValueOrDefault("TERM", "dumb") != "dumb"));

    /// <param name="asks">Whether it is typed on the terminal, and does not come from standard input.</param>
    public static string Read(string name, bool asks, IReadOnlyDictionary<string, string> environment)
    {
        if (!asks)
            return Holdable(RawText.Decode(Files.ReadArgument("-")));
        return Ask($"Value for {name}: ", environment) is { Length: > 0 } typed
            ? typed
            : throw new FailureException("nothing was typed, and nothing was changed");
    }

    private static string Holdable(string text) =>
        text.Contains('\0')
            ? throw new FailureException("a value cannot hold a NUL character")
            : SecretStore.WithoutFinalNewline(text);
}
