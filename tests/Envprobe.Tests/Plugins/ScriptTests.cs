using System.Text;

namespace Envprobe.Tests.Plugins;

public class ScriptTests : PluginTest
{
    [Fact]
    public void The_one_line_plugin_works_and_the_users_setting_goes_before_it()
    {
        Example("dirs.csx");
        Assert.Equal("/a\n", Box.Bash("ep +MY_DIRS /a; echo $MY_DIRS").Clean());
        Box.Envprobe("config", "set", "MY_DIRS", "--type", "secret").Clean();
        Assert.Equal(("secret", ""), Ask("MY_DIRS"));
    }

    [Fact]
    public void Adding_editing_and_removing_count_from_the_next_command()
    {
        Assert.Equal(("string", ""), Ask("X"));
        var script = Plugin("a.csx", "#load \"_lib/kind.csx\"\n" + Rule("X", "Kind"));
        Assert.Contains("a.csx:1:7: error CS1504", Ask("X").Warnings);
        var helper = Plugin("_lib/kind.csx", "const string Kind = \"secret\";");
        Assert.Equal(("secret", ""), Ask("X"));

        // The same size and time stamp as before.
        var stamp = File.GetLastWriteTimeUtc(helper);
        Plugin("_lib/kind.csx", "const string Kind = \"path\"  ;");
        File.SetLastWriteTimeUtc(helper, stamp);
        Assert.Equal(("path", ""), Ask("X"));
        Plugin("a.csx", Rule("X", "\"numeric\""));
        Assert.Equal(("numeric", ""), Ask("X"));
        File.Delete(script);
        Assert.Equal(("string", ""), Ask("X"));
    }

    [Fact]
    public void A_plugins_type_works_in_every_command()
    {
        Example("hosts.csx");
        Example("url.csx");
        Box.Expect(
            "bash",
            """
            $ epc set --help | grep -E '^  (url|hosts)'
              url                 An absolute URL with a host.
              hosts               Host names separated by commas.
            $ ep API_URL=nonsense 2>&1 | head -1; ep API_URL=https://example.org
            [ERROR] Failed to execute: this is not a URL.
            $ epc set PEERS --type hosts; ep +PEERS 'not a host' 2>&1 | head -1; ep PEERS=a,,b 2>&1 | head -1
            Set type for 'PEERS'.
            [ERROR] Failed to execute: 'not a host' is not a host name.
            [ERROR] Failed to execute: '' is not a host name.
            $ ep PEERS+ new.example; ep % PEERS; ep save -q s
            (!) Changed:     PEERS
            	added:         new.example

            $ ep PEERS=other; ep load -q s; ep PEERS; ep unload -q s; ep PEERS
            PEERS=other,new.example
            PEERS=other
            """,
            "export PEERS=old.example"
        );
    }

    [Fact]
    public void A_warm_command_loads_no_compiler_and_only_the_plugins_it_needs()
    {
        Example("dirs.csx");
        Plugin("noisy.csx", "Console.WriteLine(\"loaded\"); class T : VariableType { } RegisterType<T>(\"unused\");");
        Assert.Contains("Microsoft.CodeAnalysis.CSharp.dll", Trace("get", "A_DIRS"));
        Assert.DoesNotContain("Microsoft.CodeAnalysis", Trace("get", "A_DIRS"));
        Assert.Equal(("path", ""), Ask("A_DIRS"));
        Assert.Equal("loaded\n", Box.Envprobe("config", "set", "A", "--type", "unused").Error);
    }

    [Fact]
    public void A_users_kind_overrides_a_bundled_one_and_the_list_says_so()
    {
        Plugin(
            "lax.csx",
            "class Lax : VariableType { public override string Description => \"Anything.\"; } RegisterType<Lax>(\"numeric\");"
        );
        Assert.Equal("text\n", Box.Bash("ep MY_PORT=text; echo $MY_PORT").Clean());
        var list = Box.Envprobe("config", "plugins", "list").Clean();
        Assert.Matches(@"type +numeric +bundled +overridden", list);
        Assert.Matches(@"type +numeric +lax\.csx +active +Anything\.", list);
    }

    [Fact]
    public void Helpers_leftovers_and_the_current_folder_are_not_loaded()
    {
        foreach (var name in (string[])["_helper.csx", ".hidden.csx", "a.csx~", "notes.txt", "folder/other.dll"])
            Plugin(name, "broken");
        Box.Write("_here.csx", Rule("X", "\"path\""));
        Assert.Equal(("string", ""), Ask("X"));
        Plugin("a.csx", "#load \"_here.csx\"");
        Assert.Contains("error CS1504", Ask("X").Warnings);
    }

    [Fact]
    public void One_variable_skips_all_plugins()
    {
        Plugin("a.csx", "broken");
        Box.Environment["ENVPROBE_NO_PLUGINS"] = "1";
        Assert.Equal(("string", ""), Ask("X"));
    }

    [Fact]
    public void A_script_saved_on_windows_works()
    {
        Plugin("a.csx", Encoding.Unicode.GetBytes("\uFEFF#load \"_b.csx\"\r\n" + Rule("X", "Kind")));
        Plugin("_b.csx", Encoding.Latin1.GetBytes("// café\r\nvar Kind = \"path\";\r\n"));
        Assert.Equal(("path", ""), Ask("X"));
    }

    [Fact]
    public void New_writes_a_working_plugin_of_each_category_and_overwrites_none()
    {
        foreach (var category in (string[])["heuristic", "type", "shell"])
            Assert.Equal(
                $"{Box.Config}/plugins/my-{category}.csx\n",
                Box.Envprobe("config", "plugins", "new", category, "my-" + category).Clean()
            );
        Assert.All(Box.Envprobe("config", "plugins", "check").Succeeded().Lines, line => Assert.Contains(": ok (", line));

        var result = Box.Run([
            "sh",
            "-c",
            "eval \"$(envprobe config hook my-shell)\"; ep +A_DIRS /a; echo $A_DIRS; epc set S --type my-type; ep S=maybe",
        ]);
        Assert.StartsWith("/a\n", result.Failed("neither on nor off").Out);
        Box.Envprobe("config", "plugins", "new", "type", "my-type").Failed("already exists");
        Box.Envprobe("config", "plugins", "new", "type", "path").Failed("already exists (bundled)");
        Box.Envprobe("config", "plugins", "new", "type", "../x").Failed("not a kind name");
    }
}
