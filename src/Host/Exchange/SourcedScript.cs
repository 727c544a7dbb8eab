using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Exchange;

/// <summary>
/// The files in which a child shell writes its environment down, before and after it sources a script. A pipe would stay open for
/// as long as any background job of the script lives.
/// </summary>
internal sealed class SourcedScript(string privateFolder) : IDisposable
{
    private readonly string before = $"{privateFolder}/source.{Environment.ProcessId}.before";
    private readonly string after = $"{privateFolder}/source.{Environment.ProcessId}.after";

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
        return Environments.Compare(ProcessInput.ParseEnvironment(Files.Read(before)), ProcessInput.ParseEnvironment(result));
    }

    public void Dispose()
    {
        Files.TryDelete(before);
        Files.TryDelete(after);
    }
}
