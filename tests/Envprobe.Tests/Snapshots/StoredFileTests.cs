using System.Text;

namespace Envprobe.Tests.Snapshots;

public class StoredFileTests : SandboxTest
{
    private const string Snapshot = ".config/envprobe/snapshots/s.json";

    // Root may write anywhere, unless it gives that right up.
    private static readonly string[] Unprivileged = Environment.IsPrivilegedProcess
        ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"]
        : [];

    [Fact]
    public void A_snapshot_is_private_and_plain_to_read()
    {
        var modes = Box.Bash(
                "ep +PATH /x; ep A='é\"'; ep ^USER; ep save -q s; find .config -printf '%y%m\\n' | sort -u",
                "umask 000"
            )
            .Clean();
        Assert.Equal("d700\nf600\n", modes);
        Assert.Equal(
            """
            {
              "format": 1,
              "variables": {
                "A": "é\"",
                "PATH": {
                  "separator": ":",
                  "edits": [
                    { "add": "/x", "side": "front" }
                  ]
                },
                "USER": null
              }
            }

            """,
            Box.Read(Snapshot)
        );
    }

    [Theory]
    [InlineData("", ".config")]
    [InlineData("relative", ".config")]
    [InlineData("$HOME/xdg", "xdg")]
    public void The_config_folder_follows_xdg(string setting, string folder)
    {
        Box.Bash("ep A=1; ep ^HOME; ep save s A", $"export XDG_CONFIG_HOME={setting}").Clean();
        Assert.True(Box.Has(folder + "/envprobe/snapshots/s.json"));
    }

    [Fact]
    public void Twenty_shells_saving_at_once_lose_no_change()
    {
        var saver = Box.WriteScript(Sandbox.HookLine("bash") + "\nexport V$1=$1; ep +X_PATH /$1; ep save -q s");
        Box.Run(["bash", "-c", $"for n in {{1..20}}; do bash {saver} $n & done; wait"]).Clean();
        Assert.Equal(
            "20\n20\n",
            Box.Bash("ep load -q s; env | grep -c '^V[0-9]'; echo $X_PATH | tr : '\\n' | sort -u | wc -l").Clean()
        );
    }

    [Theory]
    [InlineData("write", "old")]
    [InlineData("fsync", "old")]
    [InlineData("rename,renameat,renameat2", "old")]
    [InlineData("fsync:when=2", "new")]
    public void A_writer_killed_at_any_point_leaves_the_old_file_or_the_new(string call, string survivor)
    {
        Box.Bash("ep A=old; ep save s").Clean();
        var folder = Path.GetDirectoryName(Path.Combine(Box.Home, Snapshot));
        var saver = Box.WriteScript(Sandbox.HookLine("bash") + "\nexport A=new; ep save -q s");
        var killed = Box.RunWithFault($"{call}:signal=KILL", [folder + "/.s.json.tmp", folder], "bash", saver);
        Assert.Equal(128 + 9, killed.Status);
        Assert.Equal(
            $"{survivor}\ns\ns.json\n",
            Box.Bash($"ep load -q s; echo $A; ep list; ep B=1; ep save -q s; ls -A {folder}").Clean()
        );
    }

    [Theory]
    [InlineData("write")]
    [InlineData("fsync")]
    public void A_full_disk_gives_a_clear_error_and_loses_nothing(string call)
    {
        Box.Bash("ep A=old; ep save s").Clean();
        var (before, temporary) = (Box.Read(Snapshot), Box.Config + "/snapshots/.s.json.tmp");
        var saver = Box.WriteScript(Sandbox.HookLine("bash") + "\nexport A=new; ep save s || { ep % -u | tail -1; exit 1; }");
        var result = Box.RunWithFault($"{call}:error=ENOSPC", [temporary], "bash", saver);
        Assert.Equal("+new\n", result.Failed("s.json: No space left on device").Out);
        Assert.Equal(before, Box.Read(Snapshot));
        Assert.False(File.Exists(temporary));
    }

    [Fact]
    public void A_command_that_cannot_store_the_shells_state_changes_nothing()
    {
        var result = Box.Bash(
            "ep diff; mkdir $__envprobe_folder/.state.json.tmp; ep A=1; failed=$?; ep PATH >/dev/null; echo ${A-unset}; exit $failed"
        );
        Assert.Equal("unset\n", result.Failed("cannot write").Out);
    }

    [Theory]
    [InlineData("chmod 500 .config/envprobe/snapshots")]
    [InlineData("chmod 400 " + Snapshot)]
    public void A_read_only_place_gives_a_clear_error_and_loses_nothing(string protect)
    {
        Box.Bash("ep A=old; ep save s; " + protect).Clean();
        var before = Box.Read(Snapshot);
        Box.Run([.. Unprivileged, "bash", Box.WriteScript(Sandbox.HookLine("bash") + "\nep A=new; ep save s")])
            .Failed("s.json: Permission denied");
        Assert.Equal(before, Box.Read(Snapshot));
    }

    [Fact]
    public void An_unreadable_home_can_be_repaired()
    {
        var script = Box.WriteScript(
            Sandbox.HookLine("bash") + "\nmkdir -m 000 shut; ep HOME=~/shut; ep HOME=/repaired; echo $HOME"
        );
        Assert.Equal("/repaired\n", Box.Run([.. Unprivileged, "bash", script]).Succeeded().Out);
    }

    [Fact]
    public void A_link_into_a_dotfile_repository_stays_a_link()
    {
        Box.Bash(
                "mkdir -p dotfiles .config/envprobe/snapshots; ln -s ../../../dotfiles/s.json "
                    + Snapshot
                    + "; ep A=1; ep save s; ep B=2; ep save s"
            )
            .Clean();
        Assert.NotNull(new FileInfo(Path.Combine(Box.Home, Snapshot)).LinkTarget);
        Assert.Contains("\"B\": \"2\"", Box.Read("dotfiles/s.json"));
    }

    [RootFact]
    public void Under_sudo_the_users_files_stay_the_users() =>
        Assert.Equal(
            "nobody\n",
            Box.Bash(
                    "chown nobody ~; ep A=1; ep save -q work/s; ep A=2; ep save -q work/s; epc track -gi B; epc set B --type path >/dev/null; find ~ -printf '%u\\n' | sort -u"
                )
                .Clean()
        );

    [Theory]
    [InlineData("{\n\"variables\": {\n\"A\" \"1\"}}", "line 3: expected ':'")]
    [InlineData("", "line 1: expected a value")]
    [InlineData("[]", "expected an object")]
    [InlineData("{\"variabels\": {}}", "\"variables\" is missing")]
    [InlineData("{\"variables\": {\"A\": \"1\",\n\"A\": \"2\"}}", "line 2: \"A\" is given twice")]
    [InlineData("{\"variables\": {\"A\": \"\\u0000\"}}", "NUL")]
    [InlineData("{\"variables\": {\"A\": \"\\ud800\"}}", "half of a character")]
    [InlineData("{\"variables\": {\"P\": {\"edits\": [\n{\"add\": \"/a\", \"sied\": \"back\"}]}}}", "line 2: \"sied\"")]
    [InlineData("{\"variables\": {\"P\": {\"edits\": [{\"add\": \"/a:/b\"}]}}}", "holds the separator")]
    [InlineData("{\"format\": 5, \"variables\": []}", "has format 5")]
    public void A_damaged_or_newer_file_is_named_and_left_alone(string content, string cause)
    {
        var path = Box.Write(Snapshot, content);
        Assert.Contains(path, Box.Bash("ep load s").Failed(cause).Error);
        Box.Bash("ep B=1; ep save s").Failed(cause);
        Assert.Equal(content, Box.Read(Snapshot));
    }

    [Theory]
    [InlineData("variables/A.json", "epc set A --type path")]
    [InlineData("variable_tracking.json", "epc track -gi A")]
    public void Damaged_settings_are_named_and_left_alone(string file, string command)
    {
        var path = Box.Write(".config/envprobe/" + file, "{ broken");
        Box.Bash(command).Failed(path + " is damaged at line 1");
        Assert.Equal("{ broken", Box.Read(path));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_hand_edited_file_loads_and_its_comments_are_not_lost(string encoding)
    {
        const string Edited =
            "\uFEFF{ // mine\r\n\"format\": 1, \"note\": \"kept\", /* why */ \"variables\": {\"A\": 3.10, \"B\": true,},\r\n}";
        var bytes = Encoding.GetEncoding(encoding).GetBytes(Edited);
        var path = Box.Write(Snapshot, bytes);
        Assert.Equal("3.10 true\n", Box.Bash("ep load -q s; echo $A $B; ep C=1; ep save -q s").Clean());
        Assert.Equal(Encoding.GetEncoding(encoding).GetBytes(Edited.Replace("true,", "true, \"C\": \"1\",")), File.ReadAllBytes(path));
        Assert.False(File.Exists(path + ".bak"));
    }

    [Fact]
    public void One_saved_in_a_legacy_code_page_loads_with_a_warning()
    {
        var path = Box.Write(Snapshot, "{\"variables\": {\n\"A\": \"caf\udce9\"}}");
        var result = Box.Bash("ep load -q s; echo $A").Succeeded();
        Assert.Equal("caf\udce9\n", result.Out);
        Assert.StartsWith($"[WARNING] {path}, line 2: this is not UTF-8", result.Error);
    }

    [Fact]
    public void A_file_past_the_size_limit_is_refused()
    {
        Box.Write(Snapshot, new string(' ', (16 << 20) + 1));
        Box.Envprobe("show", "s").Failed("16 MiB");
    }
}
