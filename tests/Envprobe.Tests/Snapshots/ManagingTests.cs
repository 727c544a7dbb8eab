namespace Envprobe.Tests.Snapshots;

/// <summary>Copying, renaming, editing and describing snapshots, and files that stand for them.</summary>
public class ManagingTests : SandboxTest
{
    private const string Text = "// mine\n{ \"variables\": { \"A\": \"1\", \"B\": \"2\" } }\n";

    public ManagingTests() => Box.Write(Box.Config + "/snapshots/s.json", Text);

    [Theory]
    [InlineData("copy")]
    [InlineData("rename")]
    public void Every_byte_is_kept_and_nothing_is_overwritten_unasked(string command)
    {
        Box.WriteSnapshot("t", [("OTHER", "1")]);
        Box.Envprobe(command, "s", "t").Failed("exists already");
        Box.Envprobe(command, "--force", "s", Box.Config + "/snapshots/s.json").Failed("the same snapshot");
        Box.Envprobe(command, "--force", "s", "t").Clean();
        Assert.Equal(Text, Box.Read(Box.Config + "/snapshots/t.json"));
        Assert.Equal(command == "copy" ? "s\nt\n" : "t\n", Box.Envprobe("list").Clean());
    }

    [Fact]
    public void A_renamed_link_still_leads_to_the_dotfiles()
    {
        Box.Write("dotfiles/l.json", Text);
        File.CreateSymbolicLink(Box.Config + "/snapshots/l.json", "../../../dotfiles/l.json");
        Box.Bash("ep rename l deep/er; ep C=3; ep save -q deep/er").Clean();
        Assert.Contains("\"C\"", Box.Read("dotfiles/l.json"));
    }

    [Fact]
    public void Variables_are_dropped_and_descriptions_listed() =>
        Box.Expect(
            "bash",
            """
            $ ep delete s A NONE
            [ERROR] Failed to execute: the snapshot 's' does not have NONE.
            $ ep delete s A; ep save s --description 'Only B'; ep list --long
            s  B  Only B
            """
        );

    [Fact]
    public void A_new_snapshot_tells_of_earlier_changes_and_all_takes_them() =>
        Box.Expect(
            "bash",
            """
            $ ep AWS_PROFILE=dev; ep AWS_REGION=eu; ep save -q dev; ep AWS_PROFILE=prod; ep save prod
            Variable 'AWS_PROFILE' changed from 'dev' to 'prod'.
            What you have loaded or saved before is not in it: AWS_REGION. To take that too: ep save --all prod
            $ ep save -q --all prod; ep unload -q dev; ep export prod; ep unload -q prod; env | grep -c ^AWS
            AWS_PROFILE=prod
            AWS_REGION=eu
            0
            """
        );

    [Fact]
    public void An_edit_is_checked_and_a_bad_one_is_kept()
    {
        Box.Environment["EDITOR"] = "sed -i 's/{ .A/[/'";
        var refusal = Box.Envprobe("edit", "--snapshot", "s").Failed("damaged at line 2");
        Assert.StartsWith("// mine\n{ \"variables\": [", Box.Read(refusal.Error.Split("kept in ")[1].TrimEnd()));
        Box.Environment["EDITOR"] = "false";
        Box.Envprobe("edit", "--snapshot", "s").Failed("the editor");
        Assert.Equal(Text, Box.Read(Box.Config + "/snapshots/s.json"));

        Box.Environment["VISUAL"] = "sed -i s/1/9/";
        Box.Envprobe("edit", "--snapshot", "s").Clean();
        Assert.Equal(Text.Replace('1', '9'), Box.Read(Box.Config + "/snapshots/s.json"));
        Assert.Single(Directory.GetFiles(Box.Home + "/.local/share/envprobe/drafts"));
    }

    [Fact]
    public void A_save_during_the_edit_is_not_lost()
    {
        Box.Environment["EDITOR"] = Box.WriteProgram("editor", "envprobe delete s B; sed -i s/1/9/ \"$1\"");
        Box.Envprobe("edit", "--snapshot", "s").Failed("while you edited");
    }

    [Fact]
    public void A_path_stands_for_a_name()
    {
        Box.Environment["X_PATH"] = "/usr:/opt";
        Box.Write("app/.env", "X_PATH=/env:$X_PATH\nD=4");
        Box.Write("package.json", "{\"name\": \"x\"}");
        Box.Expect(
            "bash",
            """
            $ ep C=3; ep save -q ./team.json; ep unload -q team.json; ep list
            s
            $ cd app; ep load -q ../team.json ./.env; ep diff; echo $C $D $X_PATH
            3 4 /env:/usr:/opt
            $ ep unload -q --all; ep exec ./.env ~/team.json -- printenv X_PATH C; cd
            /env:/usr:/opt
            3
            $ ep load team.json
            [ERROR] Failed to execute: there is no snapshot 'team.json'.
            For the file of that name, write ./team.json
            $ ep E=5; for f in ./package.json ./app/.env; do ep save -q $f || ep delete $f || wc -c <$f; done 2>/dev/null
            13
            23
            """
        );
    }
}
