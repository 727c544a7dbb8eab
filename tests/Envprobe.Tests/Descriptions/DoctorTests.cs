using System.Text.Json;

namespace Envprobe.Tests.Descriptions;

public class DoctorTests : SandboxTest
{
    [Fact]
    public void Doctor_finds_each_kind_of_problem_and_fixes_two_in_one_step() =>
        Box.Expect(
            "bash",
            """
            $ ep doctor; echo $?
            0
            $ export A_PATH=/usr:/none:/usr/:rel::/var/tmp B_PATH=/usr:/usr MY_PORT=http
            $ ep doctor; echo $?
            A_PATH   missing         /none
            A_PATH   duplicate       /usr/
            A_PATH   relative        rel
            A_PATH   empty           (an empty entry has the current folder searched)
            A_PATH   world-writable  /var/tmp
            B_PATH   duplicate       /usr
            MY_PORT  type            not of type 'numeric': could not convert string to number
            1
            $ ep doctor --fix >/dev/null; echo $? $A_PATH $B_PATH
            1 /usr:rel::/var/tmp /usr
            $ ep undo; echo $A_PATH $B_PATH
            /usr:/none:/usr/:rel::/var/tmp /usr:/usr
            $ ep doctor --fix B_PATH; echo $?
            B_PATH  duplicate  /usr (dropped)
            0
            """
        );

    [Fact]
    public void Entries_that_mean_something_else_are_no_problem() =>
        Assert.Equal(
            "",
            Box.Bash(
                    "ep doctor",
                    "export MANPATH=:/usr LD_PRELOAD=libm.so.6 CLASSPATH='/usr/*' LD_LIBRARY_PATH='$ORIGIN/lib' COUNT=1 "
                        + "CDPATH=.:/usr JULIA_LOAD_PATH=@stdlib: SERIAL_PORT=/dev/ttyS0 DATA_PATH=s3://b/x __MISE_ORIG_PATH=/usr:/none"
                )
                .Clean()
        );

    [Fact]
    public void A_folder_inside_an_archive_is_kept()
    {
        var archive = Box.Write("app.zip", "");
        Assert.Equal(
            $"/usr:{archive}/lib\n",
            Box.Bash("ep doctor --fix >/dev/null; echo $PYTHONPATH", $"export PYTHONPATH=/usr:{archive}/lib:{archive}2/lib").Clean()
        );
    }

    [Fact]
    public void A_value_that_may_be_no_list_of_paths_is_only_fixed_by_name() =>
        Assert.Equal(
            "/v1/users\n\n",
            Box.Bash(
                    "ep doctor --fix >/dev/null; echo $API_PATH; ep doctor --fix API_PATH >/dev/null; echo $API_PATH",
                    "export API_PATH=/v1/users"
                )
                .Clean()
        );

    [Fact]
    public void Doctor_gives_json_needs_no_hook_and_masks_secrets()
    {
        Box.Write(
            ".config/envprobe/plugins/key.csx",
            """
            class Key : VariableType { public override bool IsSecret => true; public override string Validate(string value) => value + " is short"; }
            RegisterType<Key>("secret");
            """
        );
        Box.Environment["MY_TOKEN"] = "hunter2";
        var finding = JsonDocument.Parse(Box.Envprobe("doctor", "--json").Out).RootElement[0];
        Assert.Equal(
            ["MY_TOKEN", "type", "********"],
            ((string[])["name", "problem", "detail"]).Select(field => finding.GetProperty(field).GetString())
        );
        Assert.Contains("hunter2 is short", Box.Envprobe("doctor", "--reveal").Out);
    }

    [Fact]
    public void Which_lists_every_match_and_marks_the_winner()
    {
        Box.Write("data/tool", "not executable");
        Box.Folder("home/folder/tool");
        Box.WriteProgram("one/tool", "");
        Box.WriteProgram("two/tool", "");
        Assert.Equal(
            $"{Box.Home}/two/tool (wins)\n{Box.Home}/one/tool\n",
            Box.Bash("ep +PATH data folder two one two; ep which tool").Clean()
        );
        Box.Envprobe("which", "tool").Failed("no program 'tool'");
    }
}
