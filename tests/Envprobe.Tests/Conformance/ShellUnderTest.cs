using System.Text.Json;

namespace Envprobe.Tests.Conformance;

/// <summary>A real shell in a sandbox, with its hook saved to a file.</summary>
public sealed class ShellUnderTest
{
    private readonly Sandbox box;
    private readonly Dialect dialect;

    /// <param name="box">Where it runs.</param>
    /// <param name="name">Its file in tests/shells.</param>
    /// <param name="savedHook">An earlier release's hook, to use with the plugin that is already in the sandbox.</param>
    public ShellUnderTest(Sandbox box, string name, string savedHook = null)
    {
        this.box = box;
        dialect = Dialect.Named(name);
        if (dialect.Plugin is not null && savedHook is null)
            box.InstallCompiledPlugin(dialect.Plugin);
        Hook = Source(box.WriteScript(savedHook ?? box.Envprobe("config", "hook", dialect.Kind).Clean(), dialect.Extension));
    }

    public string Kind => dialect.Kind;

    /// <summary>The statement that hooks it.</summary>
    public string Hook { get; }

    public bool Can(ShellCapabilities capability) =>
        JsonDocument
            .Parse(box.Envprobe("config", "plugins", "list", "--json").Clean())
            .RootElement.EnumerateArray()
            .Single(kind => kind.TryGetProperty("capabilities", out _) && kind.GetProperty("kind").GetString() == Kind)
            .GetProperty("capabilities")
            .EnumerateArray()
            .Any(one => one.GetString() == capability.ToString());

    public string Source(string file) => dialect.Source.Replace("{file}", file);

    /// <summary>One word that stands for a variable's exact value.</summary>
    public string Expand(string name) => dialect.Expand.Replace("{name}", name);

    /// <summary>Runs a command that may fail, and prints its exit status.</summary>
    public string Status(string command) => dialect.Status.Replace("{command}", command);

    /// <summary>The command line of a script that is not hooked.</summary>
    public string[] CommandFor(params string[] lines) =>
        [.. dialect.Script, box.WriteScript(string.Join('\n', lines) + "\n", dialect.Extension)];

    /// <summary>Runs a script that hooks itself first.</summary>
    public Result Run(params string[] lines) => box.Run(CommandFor([Hook, .. lines]));

    public PseudoTerminal Open(string beforeHook = null)
    {
        var terminal = new PseudoTerminal(box, dialect.Interactive);
        terminal.WaitForPrompt();
        if (beforeHook is not null)
            terminal.Finish(beforeHook);
        terminal.Finish(Hook);
        return terminal;
    }
}
