namespace Envprobe.Tests.Secrets;

/// <summary>The real pass, with a GnuPG home of its own, and the real GNOME keyring, on a bus of its own.</summary>
public class StoreTests : SandboxTest
{
    private const string MakeKey = "gpg -q --batch --pinentry-mode loopback --passphrase \"$PHRASE\" --quick-gen-key tester future-default";
    private const string StopAgents = "trap 'gpgconf --kill all' EXIT";

    [Theory]
    [InlineData("pass")]
    [InlineData("keyring")]
    [InlineData("file")]
    public void A_secret_round_trips_and_is_in_no_other_file_and_no_list_of_arguments(string store)
    {
        const string Secret = "-----BEGIN\n hunter2 é\n\nEND\n";
        Box.Environment["IN"] = Secret;
        var first = Hooked($"printenv IN | ep set --stdin PLAIN; ep A=1; ep save -q --store {store} s");
        var second = Hooked("ep load -q s; printenv PLAIN; ep diff; ep unload -q s; ep load -q s; ep env PLAIN");
        var output = WithStores($"strace -f -s 999 -e trace=execve -o $TMPDIR/../trace sh -ec 'bash {first}; bash {second}'");
        Assert.Equal(Secret + "\nPLAIN + ********\n", output.Succeeded().Out);
        Assert.DoesNotContain("hunter2", File.ReadAllText(Box.PathOf("trace")));

        var holders = Box.Run(["grep", "-rl", "hunter2", Box.Home, Box.PathOf("run"), Box.PathOf("tmp")]).Lines;
        Assert.Equal(store == "file" ? [Box.Home + "/.local/share/envprobe/secrets/envprobe/s/PLAIN"] : [], holders);
        Assert.Contains($"\"from\": \"{store}:envprobe/s/PLAIN\"", Box.Read(Box.Config + "/snapshots/s.json"));
    }

    [Fact]
    public void A_rotated_secret_arrives_by_itself_and_other_programs_entries_are_read()
    {
        var script = Hooked(
            """
            printf 'one\nnotes\n' | pass insert -m work/api >/dev/null; printf own | secret-tool store --label=x service api user me
            ep set --from pass:work/api#1 A; ep set --from keyring:service=api,user=me B; ep save -q s; echo $A $B
            echo two | pass insert -mf work/api >/dev/null; ep exec s -- printenv A
            ep set --from pass:work C || ep set --from pass:none C || ep set --from keyring:none C || echo ${C-unset}
            """
        );
        var result = WithStores("bash " + script).Succeeded();
        Assert.Equal(["one own", "two", "unset"], result.Lines);
        var errors = result.Error.Split('\n').Where(line => line.StartsWith("[ERROR]", StringComparison.Ordinal));
        Assert.Matches(
            "pass:work: it is a folder.*\n.*pass:none: .*not in the password store.*\n.*keyring:none",
            string.Join('\n', errors)
        );
    }

    [Fact]
    public void A_passphrase_is_asked_on_the_terminal_and_cancelling_gives_one_line()
    {
        Box.Write(".gnupg/gpg-agent.conf", "pinentry-program /usr/bin/pinentry-tty\ndefault-cache-ttl 0\n");
        Box.Environment["PHRASE"] = "open sesame";
        Box.Run(["sh", "-ec", $"{StopAgents}; chmod 700 .gnupg; {MakeKey}; pass init tester; echo hunter2 | pass insert -m api"]).Succeeded();
        Box.Write("api/.envprobe.json", """{"format": 2, "variables": {"A": "1", "B": {"from": "pass:api"}}}""");
        Box.Envprobe("project", "allow", "api").Clean();
        try
        {
            using var terminal = PseudoTerminal.Hooked(Box, "bash");
            terminal.Enter("cd api");
            terminal.WaitFor("Passphrase:");
            terminal.Enter("open sesame");
            terminal.WaitFor("entered api (A, B)");

            terminal.Enter("ep set --from pass:api B; echo status $? $B");
            terminal.WaitFor("Passphrase:", afterLast: "ep set");
            terminal.Press("C-c");
            terminal.WaitFor("status 1 hunter2");
            Assert.Single(terminal.Screen.Split('\n'), line => line.Contains("[ERROR]") && line.Contains("pass:api"));
        }
        finally
        {
            Box.Run(["gpgconf", "--kill", "all"]);
        }
    }

    private string Hooked(string script) => Box.WriteScript(Sandbox.HookLine("bash") + "\n" + script + "\n");

    private Result WithStores(string command)
    {
        var script = Box.WriteScript(
            $"""
            exec 3>&1 4>&2 >/dev/null 2>&1
            {MakeKey}; pass init tester
            printf phrase | gnome-keyring-daemon --foreground --unlock --components=secrets 3>&- 4>&- &
            trap "kill $!; gpgconf --kill all" EXIT
            until dbus-send --print-reply --dest=org.freedesktop.DBus / org.freedesktop.DBus.ListNames | grep -q freedesktop.secrets; do sleep 0.05; done
            {command} >&3 2>&4
            """
        );
        return Box.Run(["dbus-run-session", "--", "bash", script]);
    }
}
