namespace Envprobe.Tests.Native;

/// <summary>What can be simulated of a Mac.</summary>
public class MacTests : SandboxTest
{
    [Theory]
    [InlineData("PORT=1", "8000 /p:/rc:/rc:/usr")]
    [InlineData("PORT=9000", "9000 /p:/rc:/rc:/usr")]
    [InlineData("X_PATH=/venv:$X_PATH", "8000 /venv:/p:/rc:/rc:/usr")]
    [InlineData("env -u PORT NO_RC_PORT=1", "unset /p:/rc:/rc:/usr")]
    public void A_child_keeps_what_it_is_started_with_though_the_system_does_not_tell(string start, string inChild)
    {
        Box.Environment["ENVPROBE_QUIET"] = "1";
        Box.Environment["X_PATH"] = "/usr";
        Box.Write("p/.envprobe.json", """{"format": 2, "variables": {"PORT": "8000", "X_PATH": {"edits": [{"add": "/p"}]}}}""");
        Box.Envprobe("project", "allow", "p").Succeeded();
        const string Rc = "export X_PATH=/rc:$X_PATH; [[ $NO_RC_PORT ]] || export PORT=${PORT:-1}";
        Box.Write("child.rc", $"mount --bind /dev/null /proc/$$/environ\n{Rc}\n{Sandbox.HookLine("bash")}\nPS1=\n");
        var child = $"{start} unshare --map-root-user --mount bash --noediting --rcfile ~/child.rc -i 2>/dev/null <<<'echo ${{PORT-unset}} $X_PATH'";
        Assert.Equal(inChild + "\n", Box.Type("bash", ["cd p", child], Rc)[1]);
    }

    [Theory]
    [InlineData("610affffffc3ffffffa9", "password: 0x610AC3A9  \"a\\012\\303\\251\"", "a\né")]
    [InlineData("610a", "password: \"610a\"", "610a")]
    public void The_keychain_gives_another_programs_item_as_it_is(string printed, string said, string value)
    {
        Box.WriteProgram(Box.PathOf("bin/security"), $"case $* in *-w) echo {printed} ;; *) echo attributes; printf '%s\\n' '{said}' >&2 ;; esac");
        // The program registers this store only on a Mac.
        var source = File.ReadLines(Checkout.PathOf("plugins/SecretStores/Keychain.cs")).Skip(1);
        Box.Write(Box.Config + "/plugins/mac.csx", string.Join('\n', source) + "\nRegisterStore<Keychain>(\"mac\");");
        Assert.Equal(value + "\n", Box.Bash("ep set --from mac:item A; printenv A").Clean());
    }

    [Theory]
    [InlineData("ep save -q --store file s", "s")]
    [InlineData("ep project save -q --store file", "./")]
    public void Names_that_differ_only_in_case_get_keys_that_differ_in_more(string saving, string saved)
    {
        Box.Bash($"echo one | ep set --stdin db_key; {saving}; echo two | ep set --stdin DB_KEY; {saving}").Succeeded();
        var files = Box.Run(["find", ".local/share/envprobe/secrets", "-type", "f"]).Lines;
        Assert.Equal(2, files.Distinct(StringComparer.OrdinalIgnoreCase).Count());
        Assert.Equal("one\ntwo\n", Box.Envprobe("exec", saved, "--", "printenv", "db_key", "DB_KEY").Clean());
    }
}
