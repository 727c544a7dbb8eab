namespace Envprobe.Tests.Conformance;

public class LayerConformanceTests : SandboxTest
{
    private const string Print = "/usr/bin/printenv";

    public LayerConformanceTests()
    {
        Box.Environment["X_PATH"] = "/usr:/opt";
        Box.Environment["CC"] = "cc";
        Box.Write(Box.Config + "/snapshots/s.json", """{"variables": {"CC": "clang", "X_PATH": {"edits": [{"add": "/s"}]}}}""");
    }

    public static TheoryData<string> Shells => Dialect.Names;

    [Theory, MemberData(nameof(Shells))]
    public void A_child_unloads_its_parents_layer_exactly_and_for_itself(string name)
    {
        var shell = new ShellUnderTest(Box, name);
        var child = shell.CommandFor(shell.Hook, "ep list --loaded", "ep unload -q s", $"{Print} CC X_PATH", "ep diff CC X_PATH");
        var result = shell.Run("ep load -q s", "ep X_PATH+ /mine", string.Join(' ', child), $"{Print} CC X_PATH ENVPROBE_LOADED");
        result.Clean();
        Assert.Equal(["s", "cc", "/usr:/opt:/mine", "clang", "/s:/usr:/opt:/mine", "s"], result.Lines);
    }

    [Theory, MemberData(nameof(Shells))]
    public void A_start_up_snapshot_is_there_at_once_and_only_once(string name)
    {
        var shell = new ShellUnderTest(Box, name);
        Box.Envprobe("config", "startup", "add", "s").Clean();
        var child = shell.CommandFor(shell.Hook, $"{Print} CC X_PATH", "ep unload -q s", $"{Print} X_PATH");
        var result = shell.Run($"{Print} CC", "ep diff", "epc startup add s", "ep CC=mine", shell.Hook, string.Join(' ', child));
        result.Clean();
        Assert.Equal(["clang", "mine", "/s:/usr:/opt", "/usr:/opt"], result.Lines);
    }
}
