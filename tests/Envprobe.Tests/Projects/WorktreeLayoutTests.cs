namespace Envprobe.Tests.Projects;

/// <summary>What worktrees share and what each keeps, in every layout of git's. The checkouts are a and b.</summary>
public class WorktreeLayoutTests : SandboxTest
{
    private const string Git = "git -c user.name=t -c user.email=t@example.invalid -c protocol.file.allow=always";
    private const string Plain = "git clone -q origin a; git -C a worktree add -q ../b";
    private const string Bare = "git clone -q --bare origin r.git; git -C r.git worktree add -q ../a; git -C r.git worktree add -q ../b";

    public WorktreeLayoutTests()
    {
        Box.Environment["ENVPROBE_QUIET"] = "1";
        Box.Write("origin/.envprobe.json", """{"format": 4, "variables": {"PORT": "80", "URL": "h:${PORT}"}, "stages": {"prod": {"variables": {"PORT": "443"}}}}""");
        Box.Write("origin/web/.envprobe.json", """{"format": 2, "variables": {"WEB": "1"}}""");
        Box.Bash($"cd origin; git init -q; git add .; {Git} commit -qm one").Succeeded();
    }

    public static TheoryData<string> Layouts =>
        [
            Plain,
            Bare,
            "git clone -q --bare origin r.git; git -C r.git worktree add -q web; git -C r.git worktree add -q main; ln -s r.git/web a; ln -s r.git/main b",
            "git clone -q --separate-git-dir records origin a; git -C a worktree add -q ../b",
            $"git init -q top; {Git} -C top submodule -q add ~/origin 'sub #1'; git -C top/sub* worktree add -q ~/b; ln -s top/sub* a",
        ];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void They_share_approvals_and_private_parts_and_keep_their_own_values(string layout)
    {
        Box.Bash($"{layout}; ep project allow a; ep project allow a/web").Succeeded();
        Box.Bash("cd -P a; ep project set --private TOKEN=t PORT=81; cd web; ep project set --private INNER=i").Succeeded();
        Box.Bash("cd -P b; ep project set --worktree PORT=82").Succeeded();
        Assert.Equal("t\ni\nh:82\n", Get("b/web", "TOKEN", "INNER", "URL"));
        Assert.Equal("t\ni\nh:81\n", Get("a/web", "TOKEN", "INNER", "URL"));
        Assert.DoesNotContain("gone", Box.Envprobe("project", "list").Clean());
    }

    [Fact]
    public void Own_values_are_saved_listed_taken_out_and_forgotten()
    {
        Box.Bash($"{Plain}; ep project allow a").Succeeded();
        Box.Expect(
            "bash",
            """
            $ cd b; ep PORT=82; ep project save -q --worktree; echo $URL; ep project list
            h:82
            /home/you/a  allowed
            /home/you/b  allowed  worktree of /home/you/a, with own values
            $ ep PORT=83; ep project save 2>&1 | tail -1; git status --short
            PORT: kept to this worktree, which has its own value already.
            $ ep exec . --stage prod -- printenv URL; cd ../a; echo $URL; cd ../b
            h:443
            h:80
            $ ep project unset --private PORT 2>&1 | tail -1
            This worktree's private part has it. To take it out there: ep project unset --worktree PORT
            $ ep project unset --worktree PORT; echo $URL; ep project set --worktree PORT=84; ep project forget; echo $URL
            h:80
            Deleted the private part and the approvals of /home/you/b.
            What all its worktrees share stays. To delete that too: ep project forget /home/you/a
            h:80
            """
        );
    }

    [Theory]
    [InlineData("set --worktree A=1")]
    [InlineData("unset --worktree A")]
    [InlineData("save --worktree")]
    public void The_main_checkout_has_no_own_values(string command) =>
        Box.Bash($"{Plain}; ep project allow a >/dev/null; cd a; ep A=2; ep project {command}").Failed("is in no worktree");

    [Fact]
    public void An_older_private_part_of_a_worktree_becomes_its_own_values()
    {
        Box.Write($"{Box.Config}/projects{Box.Home}/b/.private.json", """{"format": 2, "variables": {"PORT": "82"}}""");
        Box.Bash($"{Bare}; ep project allow a; cd a; ep project set --private PORT=81 TOKEN=t").Succeeded();
        Assert.Equal("82\nt\n", Get("b", "PORT", "TOKEN"));
    }

    [Fact]
    public void A_new_worktree_at_an_old_path_asks_before_it_gets_those_values()
    {
        Box.Bash($"{Plain}; ep project allow a; cd b; ep project set --worktree PORT=82; cd").Succeeded();
        Box.Bash("git -C a worktree remove ../b; git -C a worktree add -q ../b").Succeeded();
        Box.Envprobe("exec", "./b", "--", "true").Failed("not allowed");
        Box.Envprobe("project", "allow", "b").Succeeded();
        Assert.Equal("82\n", Get("b", "PORT"));
    }

    [Fact]
    public void A_worktrees_secret_has_its_own_key_in_a_store()
    {
        var save = "ep project save -q --store file";
        Box.Bash($"{Plain}; ep project allow a; cd b; ep API_TOKEN=of-all; {save} --private; ep API_TOKEN=of-b; {save} --worktree").Succeeded();
        Assert.Equal(("of-all\n", "of-b\n"), (Get("a", "API_TOKEN"), Get("b", "API_TOKEN")));
    }

    [Fact]
    public void A_folder_that_names_a_bare_repository_gets_nothing_of_it()
    {
        Box.Bash($"{Bare}; ep project allow a; cd a; ep project set --private TOKEN=hunter2").Succeeded();
        Box.Bash("cp -r a x; echo gitdir: ~/r.git >x/.git; ep project allow x").Succeeded();
        Assert.DoesNotContain("hunter2", Box.Envprobe("export", "./x").Succeeded().Out);
        Assert.Equal("hunter2\n", Get("b", "TOKEN"));
    }

    private string Get(string folder, params string[] names) => Box.Envprobe(["exec", "./" + folder, "--", "printenv", .. names]).Clean();
}
