namespace Envprobe.Tests.Plugins;

public abstract class PluginTest : SandboxTest
{
    protected string Cache => Path.Combine(Box.Home, ".cache/envprobe/plugins");

    protected static string Rule(string variable, string kind, string name = "rule") =>
        $"RegisterHeuristic(\"{name}\", (name, env) => name == \"{variable}\" ? {kind} : null);";

    protected string Plugin(string name, string content) => Box.Write(".config/envprobe/plugins/" + name, content);

    protected string Plugin(string name, byte[] content) => Box.Write(".config/envprobe/plugins/" + name, content);

    protected void Example(string name) => Box.InstallCompiledPlugin(Checkout.PathOf("examples/plugins/" + name));

    /// <summary>The type of an undefined variable, and the warnings that came with it.</summary>
    protected (string Kind, string Warnings) Ask(string variable)
    {
        var result = Box.Envprobe("get", "-i", variable);
        return (
            result.Out.Split('\'') is [_, var kind, ..] ? kind : result.Out,
            result.Error.Replace($"{variable} is not defined\n", "")
        );
    }

    /// <summary>What a command opened or started.</summary>
    protected string Trace(params string[] arguments)
    {
        Box.Run(["strace", "-f", "-s", "200", "-o", "trace", "-e", "trace=openat,execve", "envprobe", .. arguments]);
        return Box.Read("trace");
    }
}
