namespace Envprobe.Tests.Secrets;

public class StoreIncludeTests : VaultTest
{
    public StoreIncludeTests()
    {
        Vault("dev", "A=first-a\nB=first-b\n");
        Box.Folder("home/p");
    }

    [Fact]
    public void Use_lists_the_names_and_entering_is_one_call()
    {
        Assert.Equal("Listed A, B from pass:dev.\n", InJob("envprobe project use --from pass:dev; rm ~/asked").Succeeded().Error);
        Assert.Equal(
            """{"format":4,"include":[{"from":"pass:dev","names":["A","B"]}],"variables":{}}""",
            string.Concat(Box.Read("p/.envprobe.json").Where(character => !char.IsWhiteSpace(character)))
        );
        Assert.Equal("first-a first-b\nA=********\n", Shell("go p; echo $A $B; ep why A 2>&1 | head -1").Clean());
        Assert.Equal("dev", Asked);

        InJob("envprobe project unuse --from pass:dev").Clean();
        Assert.Contains("\"format\": 2", Box.Read("p/.envprobe.json"));
    }

    [Theory]
    [InlineData("A=pa$USER${HOME}\\$x\\n#y", "pa$USER${HOME}\\$x\\n#y")]
    [InlineData("export A=\"${USER} \\\"q\\\"\\nz\" # note", "${USER} \"q\"\nz")]
    [InlineData("A='one\n two '\r\n", "one\n two ")]
    [InlineData("A=${", "${")]
    [InlineData("""{"A": " ${USER}\n", "nested": {"x": 1}, "none": null, "a.b": "c"}""", " ${USER}\n")]
    [InlineData("""{"A": 3.10}""", "3.10")]
    public void A_value_is_exact(string text, string value)
    {
        Vault("dev", text);
        Project("p", "", From("pass:dev", "A"));
        Assert.Equal(value + "\n", InJob("envprobe exec . -- printenv A").Clean());
    }

    [Fact]
    public void A_byte_that_is_not_UTF_8_is_exact() => A_value_is_exact("A=caf\udce9", "caf\udce9");

    [Fact]
    public void A_list_from_a_store_is_whole_and_secret()
    {
        Vault("dev", "X_PATH=/hidden/a:/hidden/b");
        Box.Environment["X_PATH"] = "/usr";
        Project("p", "", From("pass:dev", "X_PATH"));
        Assert.Equal("/hidden/a:/hidden/b", ValuesIn("p", "X_PATH"));
        Assert.DoesNotContain("hidden", Shell("go p; ep env; ep status; ep why X_PATH; cat $ENVPROBE_RECORD").Succeeded().Out);
    }

    [Theory]
    [InlineData("hunter2-top-secret")]
    [InlineData("""{"A": hunter2-top-secret}""")]
    [InlineData("""["hunter2-top-secret"]""")]
    public void What_is_neither_format_is_not_quoted(string text)
    {
        Vault("dev", text + " x");
        Project("p", "", From("pass:dev", "A"));
        Assert.DoesNotContain("hunter", InJob("envprobe exec . -- true").Failed("pass:dev: it gives neither a .env nor a JSON object").Error);
    }

    [Fact]
    public void A_rotation_arrives_at_the_next_prompt_and_a_new_name_does_not()
    {
        Box.Envprobe("project", "deny", "--tree", Box.Home).Succeeded();
        Project("p", """ "URL": "pg://${A}@h" """, From("file:~/vault/dev", "A", "B"));
        Box.Envprobe("project", "allow", "p").Succeeded();
        Box.Expect("bash", """
            $ cd p; printf 'A=second-a\nB=b\nBASH_ENV=/evil\nC=c\n' >~/vault/dev
            [WARNING] p leaves out BASH_ENV, C from file:~/vault/dev, as only listed names apply. Take care: BASH_ENV would decide what code runs. To list more, run in /home/you/p: ep project use --from 'file:~/vault/dev' C
            $ echo $URL ${BASH_ENV-none} ${C-none}
            pg://second-a@h none none
            $ ep project use --from 'file:~/vault/dev' 2>&1 | grep -v leaves
            Listed C from file:~/vault/dev.
            BASH_ENV: not listed, as it decides what code runs. To list one, name it.
            $ ep project use --from 'file:~/vault/dev' BASH_ENV; ep project show | grep -e BASH_ENV -e include
            Listed BASH_ENV from file:~/vault/dev.
            [WARNING] BASH_ENV: decides what code runs, and a new value will apply unasked.
              set BASH_ENV to its secret  [decides what code runs]
              include the secrets in 'file:~/vault/dev'  [reads a secret]
            It decides what code runs, through: BASH_ENV
            """);
    }

    [Fact]
    public void A_new_name_in_the_list_needs_approval_and_no_store_is_called_before()
    {
        Box.Envprobe("project", "deny", "--tree", Box.Home).Succeeded();
        Project("p", "", From("pass:dev", "A"));
        Box.Envprobe("project", "allow", "p").Succeeded();
        Project("p", "", From("pass:dev", "A", "NODE_OPTIONS"));
        Assert.Contains("waits for your approval.", Shell("go p").Error);
        Assert.Contains("+ set NODE_OPTIONS to its secret  [decides what code runs]", Box.Envprobe("project", "allow", "-n", "p").Out);
        Assert.Equal("", Asked);
    }

    [Fact]
    public void A_listed_name_that_the_store_lacks_is_missing_until_the_user_gives_it()
    {
        Project("p", """ "URL": "pg://${GONE}" """, From("pass:dev", "A", "B", "GONE"));
        var entered = Shell("go p; echo $A ${URL-none}");
        Assert.Equal("first-a none\n", entered.Out);
        Assert.Matches(@"p needs GONE \(pass:dev does not have it\) for URL. .* ep project set --ask GONE", entered.Error);
        InJob("envprobe exec . -- true").Failed("p needs GONE");
        Assert.Equal("GONE  missing  pass:dev does not have it\n", InJob("envprobe project check").Out);
        Assert.Equal("pg://mine\n", InJob("echo mine | envprobe project set --stdin GONE; envprobe exec . -- printenv URL").Clean());
    }

    [Fact]
    public void After_a_failure_the_rest_applies_and_a_command_fails()
    {
        Project("p", """ "PORT": "80", "URL": "pg://${A}" """, From("pass:absent", "A", "B"));
        var entered = Shell("go p; echo $PORT ${A-none} ${URL-none}");
        Assert.Equal("80 none none\n", entered.Out);
        Assert.Matches("^.WARNING. p applies without A, B, URL: cannot read pass:absent: .*project reload\n$", entered.Error);
        Assert.Equal("absent", Asked);
        InJob("envprobe export .").Failed("cannot read pass:absent");
    }

    [Fact]
    public void After_a_failure_an_outer_projects_secret_does_not_stand_in()
    {
        Project("p", """ "URL": "pg://${A}" """, From("pass:dev", "A", "B"));
        Project("p/inner", """ "URL": "inner://${A}" """, From("pass:absent", "A", "OWN"));
        var script = "export OWN=mine; go p/inner; echo ${A-none} ${URL-none} $B $OWN; go ..; echo $A";
        Assert.Equal("none none first-b mine\nfirst-a\n", Shell(script).Out);
    }

    [Fact]
    public void One_secret_in_base64_is_not_taken_for_a_name()
    {
        Vault("one", "c2VjcmV0U0VLUkVU==");
        Assert.DoesNotContain("c2V", InJob("envprobe project use --from pass:one").Failed("pass:one gives no values").Error);
    }

    [Fact]
    public void A_stage_has_its_own_secrets_and_needs_no_key_for_those_that_it_replaces()
    {
        Vault("prod", """{"A": "prod-a", "B": "prod-b"}""");
        InJob("envprobe project use --from pass:dev && envprobe project use --stage prod --from pass:prod; rm ~/asked").Succeeded();
        Assert.Equal("prod-a\n", InJob("envprobe exec --stage prod -- printenv A").Clean());
        Assert.Equal("prod", Asked);
        Assert.Equal("prod-a\nfirst-a\n", Shell("go p; ep stage prod; echo $A; ep stage --off; echo $A").Clean());
        Assert.Equal("none\n", Shell("go p; rm ~/vault/prod; ep stage prod; echo ${A-none}").Out);
    }

    [Fact]
    public void A_private_include_needs_no_approval_and_wins()
    {
        Box.Envprobe("project", "deny", "--tree", Box.Home).Succeeded();
        InJob("envprobe project set A=shared && envprobe project use --private --from pass:dev").Succeeded();
        Assert.DoesNotContain("pass", Box.Read("p/.envprobe.json"));
        Assert.Equal("first-a", ValuesIn("p", "A"));
        Assert.DoesNotContain("pass:", InJob("envprobe project show --json | tr -d '\\n' | cut -d ']' -f 1").Clean());
    }

    [Fact]
    public void A_save_asks_no_store_again_and_shares_no_value()
    {
        Project("p", """ "HOST": "h", "URL": "pg://${A}@${HOST}" """, From("pass:dev", "A", "B"));
        var script = "go p; ep HOST=other; ep COPY=$B; ep project save -q 2>/dev/null; echo $URL $B";
        Assert.Equal("pg://first-a@other first-b\n", Shell(script).Clean());
        Assert.Equal("dev", Asked);
        Assert.DoesNotContain("first-", Box.Read("p/.envprobe.json"));
    }

    [Fact]
    public void A_rotation_still_arrives_after_a_save()
    {
        Project("p", """ "HOST": "h", "URL": "pg://${A}@${HOST}" """, From("file:~/vault/dev", "A", "B"));
        Box.Expect("bash", """
            $ cd p; ep HOST=other; ep project save -q
            $ printf 'A=second-a\nB=b\n' >~/vault/dev
            $ echo $URL
            pg://second-a@other
            """);
    }

    [Fact]
    public void A_users_store_gets_the_folder_a_watch_and_one_call_in_a_shell()
    {
        Box.Write(Box.Config + "/plugins/rev.csx", """
            class Reversed : SecretStore
            {
                public override IReadOnlyList<string> ServicesOf(string key, StoreContext context) =>
                    context.ReadFile(key).Split('\n').Where(line => line.StartsWith("#")).ToList();

                public override string Read(string key, StoreContext context)
                {
                    var text = context.ReadFile(key).Split('\n')[0];
                    return context.Once(text, () => context.Run(["sh", "-c", "echo $0 >>~/asked; rev", context.Folder], text));
                }
            }
            RegisterStore<Reversed>("rev");
            """);
        Box.Write("p/s", "eno=A\n");
        Box.Folder("home/p/sub");
        Box.Envprobe("project", "deny", "--tree", Box.Home).Succeeded();
        InJob("envprobe project use --from rev:s; rm ~/asked").Succeeded();
        Box.Expect("bash", """
            $ cd p/sub; cd; cd p/sub; echo $A; cat ~/asked; echo owt=A >../s
            one
            /home/you/p
            $ echo $A; ep project reload; wc -l <~/asked; echo '#https://x' >>../s
            two
            3
            [WARNING] p applies without A: cannot read rev:s: it names a key service that you have not allowed (#https://x). If you trust that, run: ep project allow /home/you/p. To try again: ep project reload
            $ ep project allow | tail -1
            For rev:s, it sends your credentials to: #https://x  [new]
            $ echo $A
            two
            """);
    }

    [Theory]
    [InlineData(3, """{"from": "pass:dev", "names": ["A"]}""", "needs \"format\": 4")]
    [InlineData(4, """{"from": "pass:dev"}""", "has \"from\" and \"names\"")]
    [InlineData(4, """{"from": "pass:dev", "names": ["A"], "optional": true}""", "has \"from\" and \"names\"")]
    [InlineData(4, """{"file": ".env", "names": ["A"]}""", "an include has one of")]
    [InlineData(4, """{"from": "pass:-x", "names": []}""", "begins with a dash")]
    [InlineData(4, """{"from": "pass:${X}", "names": []}""", "only ${FOLDER} and ${HOME}")]
    [InlineData(4, """{"from": "pass:dev", "names": ["a b"]}""", "a b")]
    public void A_bad_include_is_refused(int format, string include, string cause)
    {
        Box.Write("p/.envprobe.json", $$"""{"format": {{format}}, "include": [{{include}}]}""");
        InJob("envprobe exec . -- true").Failed(cause);
    }

    [Theory]
    [InlineData("--from pass:absent", "cannot read pass:absent", 1)]
    [InlineData("--from pass:dev NOPE", "pass:dev gives no NOPE", 1)]
    [InlineData("--from dev", "not of the form STORE:KEY", 2)]
    [InlineData("--from pass:dev --optional", "--from cannot have", 2)]
    [InlineData("", "SNAPSHOT is missing", 2)]
    [InlineData("a b", "unexpected argument 'b'", 2)]
    public void A_bad_use_writes_nothing(string words, string cause, int status)
    {
        InJob("envprobe project use " + words).Failed(cause, status);
        Assert.False(Box.Has("p/.envprobe.json"));
    }
}
