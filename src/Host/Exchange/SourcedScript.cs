using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Exchange;

/// <summary>
/// The files in which a child shell writes its environment down, before and after it sources a script. A pipe would stay open for
/// as long as any background job of the script lives.
/// </summary>
internal sealed class SourcedScript(string privateFolder) : IDisposable
{
    private const string DefinedNames = "ENVPROBE_DEFINED";

    private readonly string before = $"{privateFolder}/source.{Environment.ProcessId}.before";
    private readonly string after = $"{privateFolder}/source.{Environment.ProcessId}.after";

    /// <summary>The functions and aliases that the script has defined. They are known after <see cref="ReadChanges"/>.</summary>
    public List<string> Defined { get; private set; } = [];

    /// <returns>The command that starts the child.</returns>
    public string[] Prepare(Shell shell, string script, string[] arguments)
    {
        Files.Replace(before, []);
        Files.Replace(after, []);
        return [.. shell.SourceCommand(script, arguments, before, after)];
    }

    /// <param name="script">What an error calls it.</param>
    public List<Change> ReadChanges(string script)
    {
        var result = Files.ReadIfPresent(after) ?? [];
        if (result.Length == 0)
            throw new FailureException(
                $"{script} ended before its variables could be read; nothing was applied",
                "Does it call exec, or exit under an EXIT trap of its own?"
            );

        var (first, last) = (ProcessInput.ParseEnvironment(Files.Read(before)), ProcessInput.ParseEnvironment(result));
        first.Remove(DefinedNames, out var earlier);
        last.Remove(DefinedNames, out var later);
        var defined = (later ?? "").Split('\n', StringSplitOptions.RemoveEmptyEntries).Except((earlier ?? "").Split('\n'));
        Defined = [.. defined.Order(StringComparer.Ordinal)];
        return Environments.Compare(first, last);
    }

    public void Dispose()
    {
        Files.TryDelete(before);
        Files.TryDelete(after);
    }
}
