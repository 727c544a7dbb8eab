namespace Envprobe.Tests.Direnv;

/// <summary>An .envrc becomes data only where a teammate then has what the real direnv gives them.</summary>
public class ImportTests : SandboxTest
{
    private const string Git = "git -c user.name=t -c user.email=t@example.invalid";

    public ImportTests()
    {
        Box.Write("p/.gitignore", ".env*\n!.envrc\n!.envprobe.json\n.venv\n");
        Box.Run(["git", "init", "-q", "p"]).Clean();
        Box.Environment["ENVPROBE_QUIET"] = "1";
    }

    [Theory]
    [InlineData("""
        export A=a\ b'c "$d'"e \"\$f\x 'g'" B=$'1\t2\n' C= D="costs 5$" E=a#b E2=\
        continued # A comment.
        F=1; export F; LOCAL=x; export G=$LOCAL$F "H=${USER}s" I=~/i:~/j J="~" K='${USER} $$'
        """)]
    [InlineData("""
        export A=$UNSET/x B=${UNSET:-a b} C="${USER:-x}" D=${EMPTY:-"${USER}"} E=${USER:?who} F=${UNSET-} G=${UNSET:-~/g}
        export H=$PWD/h I=$(pwd) J=`pwd` K=$(expand_path ./a/../k/) L="$(expand_path "../l m")" M=${AUTHORS:-default}
        """)]
    [InlineData("export A=1\nexport B=$A\nexport A=2$A C=$A\nexport D=${A:-x}$B\nexport USER=$USER.x E=${E:-e}\nexport F=$E")]
    [InlineData("""
        PATH_add bin "./node modules/.bin/"; PATH_add ~/tools; export TOOLS=$PWD/tools; PATH_add "$TOOLS/bin"
        PATH=$PATH:/last; export X_PATH=$PWD/a:$X_PATH:b; path_add NEW_PATH lib; path_add GOPATH go
        export PYTHONPATH="$PWD${PYTHONPATH:+:$PYTHONPATH}"; unset OLD; path_add OLD x; export PLAIN=a; path_add PLAIN /b
        """)]
    [InlineData("strict_env\nset -eo pipefail\nwatch_file x\nsource_up_if_exists\nunset X_PATH EMPTY\nenv_vars_required USER\n: \"${USER:?}\"")]
    [InlineData("dotenv\nexport A=own B=$FROM_FILE\nsource_env_if_exists .envrc.none")]
    [InlineData("export A=own; export B=$A\ndotenv_if_exists .env\n[ -f .env.sh ] && source .env.sh\nPATH_add bin")]
    [InlineData("export A=own\nif [[ -f .env ]]; then\n  set -a; . ./.env; set +a\nfi\ndotenv .env.none")]
    [InlineData("source .venv/bin/activate\nunset PS1")]
    [InlineData("export STAGE=${STAGE:-dev}\nexport DB=app-$STAGE\ndotenv_if_exists")]
    [InlineData("export A=own BEFORE=1\ndotenv\nexport URL=x:$A")]
    [InlineData("export PATH=$PWD/bin:$PATH:/opt/mate IMAGE=$IMAGE:latest HERE=$( pwd )\nsource_up_if_exists")]
    public void A_clone_has_what_direnv_gives(string envrc)
    {
        void WriteIgnoredFiles(string folder, string who)
        {
            Box.Write(folder + "/.env", $"A={who}\nFROM_FILE=\"of {who}\"\n");
            Box.Write(folder + "/.env.sh", $"export SOURCED=\"$PWD/{who} ${{USER}}\"\n");
            if (envrc.Contains(".venv"))
                Box.Run(["/usr/bin/python3", "-m", "venv", "--without-pip", folder + "/.venv"]).Clean();
        }

        Box.Write("p/.envrc", envrc + "\n");
        WriteIgnoredFiles("p", "author");
        Box.Bash($"cd p; git add .; export AUTHORS=leak F=1; ep project import; git add .; {Git} commit -qm one").Succeeded();
        Assert.DoesNotMatch("author|leak|tester|" + Box.Home, Box.Read("p/.envprobe.json"));

        var clone = Box.PathOf("mate/a clone");
        Box.Run(["git", "clone", "-q", "p", clone]).Clean();
        WriteIgnoredFiles(clone, "mate");
        Box.Environment["HOME"] = Box.PathOf("mate");
        Box.Environment["PATH"] = "/opt/mate:" + Box.Environment["PATH"];
        (Box.Environment["USER"], Box.Environment["X_PATH"], Box.Environment["EMPTY"]) = ("mate", "/x", "");
        string[] Given(string tool) =>
            [
                .. Box.Run(["sh", "-c", $"cd '{clone}'; {tool} env -0"]).Succeeded().Out.Split('\0')
                    .Where(item => item.Split('=', '_')[0] is not ("" or "DIRENV" or "ENVPROBE" or "OLDPWD" or "SHLVL")).Order(),
            ];
        Assert.Equal(Given("direnv allow; direnv exec ."), Given("envprobe project allow >/dev/null; envprobe exec . --"));
    }

    [Theory]
    [InlineData("export B=$(touch ~/ran)")]
    [InlineData("export B=\"`touch ~/ran`\"")]
    [InlineData("use flake")]
    [InlineData("layout python3")]
    [InlineData("[ -d venv ] && export B=1")]
    [InlineData("[ -f x ] && source y")]
    [InlineData("if [ -f x ]; then export B=1; fi")]
    [InlineData("B=1 touch ~/ran")]
    [InlineData("export B=1 >~/ran")]
    [InlineData("export B=1 &")]
    [InlineData("export B=$RANDOM")]
    [InlineData("export B=${A%x}")]
    [InlineData("export B={x,y}")]
    [InlineData("export B=~root")]
    [InlineData("export B='open")]
    [InlineData("export B=$C; export C=1")]
    [InlineData("PATH_add tools/*/bin")]
    [InlineData("source code.sh")]
    [InlineData("source unexported.sh")]
    [InlineData("source ~/miniconda/bin/activate")]
    [InlineData("dotenv both.env; export B=1")]
    [InlineData("dotenv odd.env")]
    [InlineData("dotenv built.env; export B=2")]
    [InlineData("dotenv built.env; dotenv both.env")]
    [InlineData("source_up")]
    public void Any_other_line_is_listed_and_nothing_is_written(string line)
    {
        Box.Write("p/code.sh", "export B=$(touch ~/ran)");
        Box.Write("p/unexported.sh", "B=1");
        Box.Write("p/both.env", "A=2\nB=2");
        Box.Write("p/built.env", "B=1\nC=${B}");
        Box.Write(".envrc", "export A=outer");
        Box.Write("p/odd.env", "B=pa$word");
        Box.Write("p/.envrc", $"export A=1\n{line}\n");
        var result = Box.Run(["sh", "-c", "cd p; envprobe project import"]);
        Assert.Equal(1, result.Status);
        Assert.StartsWith("line 2: " + line, result.Error);
        Assert.EndsWith("ep project import --script .envrc\n", result.Error);
        Assert.False(Box.Has("p/.envprobe.json") || Box.Has("ran"));
    }

    [Theory]
    [InlineData("git add .envrc", "A DB_PASSWORD")]
    [InlineData(":", "A")]
    [InlineData("echo .envrc >>.gitignore", "")]
    public void What_git_does_with_the_file_decides_what_is_shared(string setUp, string shared)
    {
        Box.Write("p/.envrc", "export A=1 DB_PASSWORD=hunter2");
        var script = $"cd p; {setUp}; ep project import >/dev/null; echo $A $DB_PASSWORD; grep -so '\"[A-Z_]*\":' .envprobe.json | tr -d '\":' | xargs";
        Assert.Equal(["1 hunter2", shared], Box.Bash(script).Succeeded().Lines);
    }

    [Theory]
    [InlineData("PASSWORD=hunter2\nexport CONN=\"user=app pw=$PASSWORD\"")]
    [InlineData("GITHUB_TOKEN=hunter2\nHOST=$GITHUB_TOKEN@h\nexport CONN=$HOST/r")]
    [InlineData("export API_TOKEN=hunter2\nexport CONN=x-$API_TOKEN\nunset API_TOKEN")]
    [InlineData("export DB_PASSWORD=hunter2\nexport CONN='login app hunter2'")]
    [InlineData("P=hunter2; export DB_PASSWORD=$P CONN=\"login $P\"")]
    public void A_secret_that_is_written_into_another_variable_stays_private(string envrc)
    {
        Box.Write("p/.envrc", envrc);
        Assert.Contains("hunter2", Box.Bash("cd p; ep project import >/dev/null; echo $CONN").Succeeded().Out);
        Assert.DoesNotContain("hunter2", Box.Bash("cat p/.envprobe.json").Clean());
    }

    [Fact]
    public void What_a_project_undefines_stops_an_export_only_where_it_is_set()
    {
        Box.Write("p/.envrc", "unset PYTHONHOME\nexport A=1");
        Box.Envprobe("project", "import", "p/.envrc").Succeeded();
        Assert.All(["dotenv", "github", "docker"], format =>
            Assert.Equal("A=1\n", Box.Envprobe("export", "./p", "--format", format).Clean())
        );
        Box.Environment["PYTHONHOME"] = "/x";
        Box.Envprobe("export", "./p").Failed("PYTHONHOME");
    }

    [Fact]
    public void Lines_may_end_in_a_carriage_return_alone()
    {
        Box.Write("p/.envrc", "# note\rexport A=1\r");
        Assert.Equal("1\n", Box.Bash("cd p; ep project import >/dev/null; echo $A").Succeeded().Out);
    }

    [Fact]
    public void A_second_import_names_the_variables_that_the_file_no_longer_sets()
    {
        Box.Write("p/.envrc", "export A=1 B=2");
        var result = Box.Bash("cd p; ep project import; echo export A=3 >.envrc; ep project import").Succeeded();
        Assert.Matches("(?m)^B: kept .* ep project unset NAME$", result.Error);
    }

    [Fact]
    public void A_shared_file_that_git_would_ignore_is_told_of()
    {
        Box.Write("p/.gitignore", ".env*\n");
        var result = Box.Bash("cd p; ep project set A=1; ep project set A=2").Succeeded();
        Assert.Matches("^git ignores .envprobe.json, .*: !.envprobe.json\n$", result.Error);
    }

    [Fact]
    public void A_dry_run_only_prints_and_the_parent_and_direnv_are_told_of()
    {
        Box.Write("p/.envrc", "export OUTER=1");
        Box.Write("p/web/.envrc", "source_up\nenv_vars_required REGION\nMANPATH_add man");
        var result = Box.Bash("cd p/web; DIRENV_DIR=-x ep project import -n").Succeeded();
        Assert.Contains("add '${FOLDER}/man' to the front of MANPATH\n  set REGION to '${REGION:?}'\n", result.Out);
        Assert.Contains($"ep project import {Box.Home}/p/.envrc\n", result.Error);
        Assert.Contains($"direnv deny {Box.Home}/p/web\n", result.Error);
        Assert.False(Box.Has("p/web/.envprobe.json") || Box.Has(".local/share/envprobe/approvals.json"));
    }

    [Fact]
    public void An_example_gives_required_values_with_their_hints_and_defaults()
    {
        Box.Write("p/.env.example", "# Head\n\n# From the {team}\n# page.\n# OLD=1\nAPI_TOKEN=\nPORT=3000\nURL=http://h:$PORT/pa$word\n");
        var result = Box.Bash("cd p; git add -f .; export PORT=1; ep project import .env.example >/dev/null; echo $URL").Succeeded();
        Assert.Equal("http://h:1/pa$word\n", result.Out);
        Assert.Contains("envprobe: p needs API_TOKEN (From the {team} page.).", result.Error);
    }

    [Fact]
    public void As_a_script_it_runs_with_direnvs_library_and_the_users_own()
    {
        Box.Write(".config/direnv/direnvrc", "use_tool() { PATH_add \"tool-$1\"; export SHELL=/nix/bash; }");
        Box.Write("p/.envrc", "use tool 2\nexport OUT=$(printf 'a\\377') SEEN=$PWD\necho noise\n[ -f none ] && export NONE=1\n");
        var result = Box.Bash("cd p; ep project import --script >/dev/null; echo $OUT $SEEN ${PATH%%:*}; ep status; cd; ep diff").Succeeded();
        Assert.StartsWith($"a\udcff {Box.Home}/p {Box.Home}/p/tool-2\n", result.Out);
        Assert.Contains("OUT, PATH, SEEN\n", result.Out);
        Assert.EndsWith("using tool 2\nnoise\n", result.Error);

        Box.Write("p/.envrc", "strict_env\nfalse\n");
        Assert.Contains("failed with status 1", Box.Bash("cd p; ep project allow").Error);
        File.CreateSymbolicLink(Box.PathOf("bin/bash"), "/bin/bash");
        Box.Environment["PATH"] = Box.PathOf("bin");
        Box.Envprobe("exec", "./p", "--", "true").Failed("direnv is not installed");
    }

    [Theory]
    [InlineData("export A=1 F=\"$F -g\"", "", "export A=$(echo 2) F=\"$F -g\"", "--script")]
    [InlineData("export A=$(echo 1) F=\"$F -g\"", "--script", "export A=2 F=\"$F -g\"", "")]
    public void An_import_of_the_other_kind_replaces_the_first(string first, string firstOption, string second, string secondOption)
    {
        Box.Write("first", first);
        Box.Write("second", second);
        var script = $"cd p; cp ~/first .envrc; ep project import {firstOption}; cp ~/second .envrc; ep project allow; ep project import {secondOption}";
        Assert.Equal("2 -O -g", Box.Bash(script + "; echo $A $F", "export F=-O").Succeeded().Lines[^1]);
    }

    [Fact]
    public void An_import_as_a_script_leaves_the_entries_that_the_file_does_not_give()
    {
        Box.Write("p/.envrc", "path_add X_PATH bin");
        var script = "cd p; ep project import; ep +X_PATH /mine; ep project save; ep project import --script; ep project reload; echo $X_PATH";
        Assert.Equal($"/mine:{Box.Home}/p/bin", Box.Bash(script).Succeeded().Lines[^1]);
    }

    [Fact]
    public void A_file_that_only_a_teammate_has_overrides_what_stands_before_it()
    {
        Box.Write("p/.envrc", "export PORT=3000\ndotenv_if_exists\nexport URL=x:$PORT");
        var result = Box.Bash("cd p; ep project import; echo PORT=4 >.env; ep project allow; echo $PORT $URL").Succeeded();
        Assert.Equal("4 x:4", result.Lines[^1]);
        Assert.Contains(".env can now override URL. Under direnv, it could not.\n", result.Error);
    }

    [Fact]
    public void What_is_left_out_is_named()
    {
        Box.Write("p/.envrc", "AWS_PROFILE=dev; USED=1; export A=$USED SHELL=/bin/zsh");
        var lines = Box.Envprobe("project", "import", "p").Succeeded().Error.Split('\n');
        Assert.Equal(["SHELL", "AWS_PROFILE"], lines.Where(line => line.Contains("is left out")).Select(line => line.Split(' ')[0]));
    }

    [Theory]
    [InlineData("export A=$(echo 1)", true)]
    [InlineData("export A=~/x", true)]
    [InlineData("export A=\"$HOME/x\"\nB=1", false)]
    [InlineData("{\n\"A\": \"1\"\n}", false)]
    public void A_later_file_that_needs_bash_is_told_of_until_it_is_run(string local, bool needsBash)
    {
        Box.Write("p/.envrc", "source_env_if_exists .envrc.local");
        Box.Envprobe("project", "import", "p").Succeeded();
        Box.Write("p/.envrc.local", local);
        const string Advice = "ep project use --private --script --override";
        Assert.Equal(needsBash, Box.Bash("cd p; ep project allow").Succeeded().Error.Contains(Advice));
        var mend = needsBash ? Advice + " .envrc.local" : ":";
        Assert.Matches("^[^$~]+\n$", Box.Bash($"cd p; {mend}; ep project reload; printenv A").Clean());
    }

    [Theory]
    [InlineData("", "-O2 -g mine")]
    [InlineData("--script", "-O2 -g mine")]
    [InlineData("-n", "-O2 -g outer")]
    public void Under_source_up_the_outer_file_applies_once(string outerOption, string expected)
    {
        Box.Write("p/.envrc", "export F=\"$F -O2\" WHO=outer; OWN=-g");
        Box.Write("p/web/.envrc", "source_up; export F=\"$F $OWN\" RAN=$(echo 1)");
        var own = outerOption == "-n" ? ":" : "ep project set --private WHO=mine";
        var script = $"cd p; ep project import {outerOption}; {own}; cd web; ep project import --script; echo $F $WHO";
        Assert.Equal(expected, Box.Bash(script).Succeeded().Lines[^1]);
        Assert.Equal(expected + "\n", Box.Envprobe("exec", "./p/web", "--", "sh", "-c", "echo $F $WHO").Succeeded().Out);
    }

    [Fact]
    public void A_script_that_direnv_has_applied_already_keeps_its_values_when_direnv_goes()
    {
        Box.Write("p/.envrc", "export A=$(echo 1); PATH_add bin");
        const string Direnv = "eval \"$(direnv export bash)\"";
        var script = $"cd p; direnv allow; {Direnv}; ep project import --script; direnv deny; {Direnv}; epc follow; echo $A $PATH";
        Assert.Equal($"1 {Box.Home}/p/bin:{Box.Environment["PATH"]}", Box.Bash(script).Succeeded().Lines[^1]);
    }

    [Theory]
    [InlineData(".envrc")]
    [InlineData(".env.example")]
    public void A_link_that_leads_out_of_the_repository_shares_nothing(string name)
    {
        Box.Write("own", "export OWN=1\n");
        var result = Box.Bash($"cd p; ln -s ../own {name}; git add -f {name}; ep project import {name}").Succeeded();
        Assert.Contains("is a link to a file outside", result.Error);
        Assert.False(Box.Has("p/.envprobe.json"));
    }

    [Fact]
    public void A_second_import_keeps_saved_entries_and_names_what_may_hide_the_new_values()
    {
        Box.Write("p/.envrc", "export A=1; path_add X_PATH bin; dotenv .env.dev");
        Box.Bash("cd p; ep project import; ep +X_PATH /mine; ep project save; ep project set --private A=own").Succeeded();
        Box.Write("p/.envrc", "export A=2; path_add X_PATH bin");
        var result = Box.Bash("cd p; ep project import; echo $X_PATH").Succeeded();
        Assert.Equal($"{Box.Home}/p/bin:/mine", result.Lines[^1]);
        Assert.Matches(@"X_PATH: kept .*\n.*/\.env\.dev is still included.*\nYour private part also sets A,", result.Error);
    }

    [Theory]
    [InlineData("export H=local\nexport URL=db://$H", "URL: built from copies", "db://local")]
    [InlineData("export H=${H:-local}\nexport URL=db://$H", "URL: built from other values. If .env overrides", "db://mine")]
    public void It_says_whether_a_value_follows_a_file_that_is_loaded_after_it(string lines, string caution, string url)
    {
        Box.Write("p/.envrc", lines + "\ndotenv_if_exists\n");
        Assert.Contains(caution, Box.Bash("cd p; ep project import").Succeeded().Error);
        Box.Write("p/.env", "H=mine");
        Assert.Equal([url], Box.Bash("cd p; ep project allow >/dev/null; echo $URL").Succeeded().Lines);
    }

    [Fact]
    public void A_file_that_becomes_a_script_gets_each_users_required_values()
    {
        Box.Write("p/.envrc", "strict_env\nenv_vars_required API_KEY\nif false; then\n  env_vars_required RARE\nfi\nexport N=$(echo ${#API_KEY})\n");
        Box.Bash("cd p; git add .; ep project import --script");
        Assert.DoesNotContain("RARE", Box.Read("p/.envprobe.json"));
        var result = Box.Bash("cd p; ep project reload; ep project set --private API_KEY=12345; echo $N");
        Assert.Contains("API_KEY has no value. To give it, run 'ep project set --ask API_KEY'", result.Error);
        Assert.Equal(["5"], result.Lines);
    }
}
