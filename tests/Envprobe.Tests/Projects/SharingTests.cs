using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Envprobe.Tests.Evaluation;

namespace Envprobe.Tests.Projects;

/// <summary>What a save puts into the shared file, and what it keeps out.</summary>
public class SharingTests : EvaluationTest
{
    private const string Letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

    public SharingTests()
    {
        Box.Folder("home/p");
        Box.Write("key", "hunter2-from-store");
    }

    private string Shared => Box.Has("p/.envprobe.json") ? Box.Read("p/.envprobe.json") : "";

    [Fact]
    public void Secrets_of_many_kinds_stay_out()
    {
        var random = new Random(1);
        string Made(int length, string from = Letters) => new(random.GetItems(from.AsSpan(), length));
        string[] values =
        [
            """{"type": "service_account", "private_key": "-----BEGIN PRIVATE KEY-----\nabc"}""", """{"password":"pw"}""",
            "https://hooks.slack.com/services/T0/B0/abc", "https://discord.com/api/webhooks/1/abc", "https://h/hooks/" + Made(26),
            "Bearer abc", "Authorization: Basic dTpw", "X-Api-Key: abc", "https://h/map?key=abc", "https://h/blob?sv=1&sig=abc",
            "--password x", "--token=x -v", "-u user:pw", "--user=user:pw", "-uroot -ppw", "scott/pw@orcl", "scott/pw@10.0.0.1:1521/x",
            "jdbc:oracle:thin:scott/pw@//h/x", "Endpoint=sb://h/;SharedAccessKey=abc", "hf_" + Made(34, Letters[..26]),
            "npm_" + Made(36), "AKIA" + Made(16, Letters[26..52]), "AIza" + Made(35), "SG." + Made(66), $"eyJ{Made(20)}.eyJ{Made(20)}.x",
            "{'password': 'pw'}", "curl -ubob:pw", "<password>pw</password>", "machine h login u password pw", "redis-cli -h h -a pw",
            "ldapsearch -w pw", """{"auth": "dXNlcjpwdw=="}""", "_auth=dXNlcjpwdw==", "-U sa -P pw", "-U me%pw", "-passin pass:pw", "https://h/?appid=abc", "use ghp_abc here", Made(32), Made(40, Letters + "+/"), Made(43, Letters + "-_"), Made(32, Letters[..26] + Letters[52..]),
        ];
        string[] names = ["DBPWD", "SMTPPASS", "DB_CREDS", "SESSION_COOKIE", "stripeKey", "ROOTPW", "LICENSEKEY", "WIFI_PSK", "ADMIN_PIN", "LDAP_BINDPW", "BUNDLE_GITHUB__COM"];
        Assert.Empty(SharedAmong([.. values.Select((value, index) => ($"V{index}", value)), .. names.Select(name => (name, "abc"))]));
    }

    [Fact]
    public void Values_that_only_look_alike_are_shared()
    {
        string[] values =
        [
            "92dfcb3", "3b18e512dba79e4c8300dd08aeb37f8e728b8dad", "f47ac10b-58cc-4372-a567-0e02b2c3d479",
            "nginx@sha256:2cf24dba5fb0a30e26e83b2ac5b9e29e1b161e5c1fa7425e73043362938b9824", "actions/checkout@v4", "acme/tools@main",
            "/nix/store/b6gvzjyb2pg0kjfwrjmg1vfhh54ad73z-firefox-33.1/bin", "-I/nix/store/b6gvzjyb2pg0kjfwrjmg1vfhh54ad73z-zlib/include",
            "/usr/local/opt/openssl@3/bin", "com.example.AbstractSingletonProxyFactoryBean", "x86_64-unknown-linux-gnu", "Basic Plan",
            "-XX:+UseG1GC -XX:MaxRAMPercentage=75 -XX:+HeapDumpOnOutOfMemoryError", "docker run -u 1000:1000 -p8080:80", "npm_config_registry", "ls -a x", "-w dir",
            "arn:aws:secretsmanager:eu-west-1:123456789012:secret:db", "https://github.com/AcmeCorp/MyApp2024ReleaseBuild/issues?q=1",
            "build/Debug/net10.0/MyCompany_WebApi_V2", "sk-learn", "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIOMqqnkVzrm0SdG6UOoqKLsab me",
        ];
        (string, string)[] named =
        [
            ("COREPACK_INTEGRITY_KEYS", "0"), ("COOKIE_DOMAIN", "x.org"),
            ("OPTIONS", """{"auth": "none"}"""),
            ("API_KEY_HEADER", "X-Key"), ("GPIO_PIN", "17"),
            ("CONTRACT", "0x5FbDB2315678afecb367f032d93F642f64180aa3"), ("MONKEY", "a"), ("CACHE_BYPASS", "a"), ("sortKey", "a"), ("CLIENT_ID", "Zq8xT3vKp0Lm7RbW2nYc5HdJ"),
        ];
        (string Name, string Value)[] all = [.. values.Select((value, index) => ($"V{index}", value)), .. named];
        Assert.Empty(all.Select(one => one.Value).Except(SharedAmong(all)));
    }

    [Theory]
    [InlineData("export HDR=\"x $API\"")]
    [InlineData("export HDR=\"x $API\"; ep ^API")]
    [InlineData("export HDR=\"x $API\"; unset API")]
    [InlineData("ep +JAVA_TOOL_OPTIONS \"-Dx=$API\"")]
    public void A_value_that_holds_a_known_secret_is_one_everywhere(string building)
    {
        var script = $"go p; ep set --from file:$HOME/key API; {building}; ep diff; ep env; ep project save; ep project show; go ..; go p";
        var result = Shell(script + "; grep -r hunter2 ~/p ~/.local $XDG_RUNTIME_DIR/.envprobe-layers-*; ep env").Succeeded();
        Assert.DoesNotContain("hunter2", result.Out + result.Error);
        Assert.Contains("hunter2-from-store", Box.Envprobe("export", "./p").Succeeded().Out);
    }

    [Theory]
    [InlineData("export JAVA_TOOL_OPTIONS='-ea -Ddb.password=hunter2'", "ep -JAVA_TOOL_OPTIONS -Ddb.password=hunter2")]
    [InlineData("export JAVA_TOOL_OPTIONS='-Da -Ddb.password=hunter2 -Db'", "ep add --position 2 JAVA_TOOL_OPTIONS -ea")]
    [InlineData("export PYTHONPATH=/a:ftp://u:hunter2@h", "export PYTHONPATH=/a")]
    [InlineData("export MY_TOKEN=hunter2", "export COPY=$MY_TOKEN")]
    [InlineData("export MY_TOKEN=hunter2 CPPFLAGS='-DA -DZ=hunter2'", "export CPPFLAGS=-DA; unset MY_TOKEN")]
    [InlineData("", "ep MY_TOKEN=hunter2; export COPY=$MY_TOKEN MY_TOKEN=rotated")]
    [InlineData("", "ep +JAVA_TOOL_OPTIONS -Dx=ghp_hunter2")]
    public void The_text_that_would_be_written_is_judged(string beforeHook, string change)
    {
        Box.Bash($"cd p; {change}; ep project save -q", beforeHook).Succeeded();
        Assert.DoesNotContain("hunter2", Shared);
        Assert.Contains("hunter2", Box.Read($"{Box.Config}/projects{Box.Home}/p/.private.json"));
    }

    [Fact]
    public void A_plain_edit_of_a_list_with_a_secret_is_shared_and_a_weak_password_proves_nothing()
    {
        var beforeHook = "export JAVA_TOOL_OPTIONS=-Ddb.password=hunter2 PGPASSWORD=postgres";
        Box.Bash("cd p; ep JAVA_TOOL_OPTIONS+ -ea; ep PGUSER=postgres; ep project save -q", beforeHook).Succeeded();
        Assert.Equal(["JAVA_TOOL_OPTIONS", "PGUSER"], SharedNames());
        Assert.DoesNotContain("hunter2", Shared);
    }

    [Theory]
    [InlineData("ep import -q .env", "OWN")]
    [InlineData("ep source -q .env", "OWN")]
    [InlineData(". ./.env", "OWN")]
    [InlineData(". ./.env; ep import -q .env", "OWN")]
    [InlineData("echo . ./.env >all.sh; ep source -q all.sh", "OWN")]
    [InlineData("ep import -q - <.env", "OWN")]
    [InlineData("mv .env own.sh; echo own.sh >>.gitignore; . ./own.sh", "OWN")]
    [InlineData("cp .env team.sh; ep source -q team.sh", "OWN REGION")]
    [InlineData("cp .env team.env; ep import -q team.env", "OWN REGION")]
    [InlineData("ep REGION=eu", "OWN REGION")]
    [InlineData("cp .env .venv/local.sh; ep source -q .venv/local.sh", "OWN")]
    [InlineData("ln -s .env link; ep import -q link", "OWN")]
    [InlineData("ep import -q .env; ep REGION=us", "OWN REGION")]
    [InlineData("git add -f .env; ep import -q .env", "OWN REGION")]
    [InlineData("ep source -q .venv/activate", "OWN REGION VIRTUAL_ENV")]
    [InlineData("echo 'export REGION=${UNSET:-eu}' >.env; . ./.env", "OWN")]
    public void What_comes_from_a_file_that_git_ignores_stays_private(string applying, string sharedNames)
    {
        Box.Write("p/.gitignore", ".env\n.venv\n");
        Box.Write("p/.env", "export REGION=eu\n");
        Box.Write("p/.venv/activate", "export REGION=eu VIRTUAL_ENV=$PWD\n");
        var monitor = Box.WriteProgram("monitor", $"touch {Box.Home}/ran");
        var setUp = $"go p; git init -q; git add .gitignore; {applying}; git config core.fsmonitor {monitor}";
        var result = Shell(setUp + "; ep OWN=1; ep project save -q").Succeeded();

        Assert.Equal(sharedNames.Split(' '), SharedNames());
        Assert.Equal(sharedNames == "OWN", result.Error.Contains("ep project use --optional "));
        Assert.False(Box.Has("ran"));
    }

    [Fact]
    public void A_teammate_is_told_of_a_needed_secret_and_commands_only_warn()
    {
        Shell("go p; ep API_TOKEN=hunter2 A=1; ep project save -q; ep OTHER_TOKEN=abc; ep project save -q --private").Clean();
        Assert.Equal("""{"format":2,"needs":["API_TOKEN"],"variables":{"A":"1"}}""", JsonNode.Parse(Shared).ToJsonString());
        Shell("go p").Clean();

        Box.Write("clone/.envprobe.json", Shared);
        const string Advice = "To give API_TOKEN";
        var entering = Shell("go clone").Error;
        Assert.Equal($"envprobe: clone needs API_TOKEN. {Advice}: ep project set --ask API_TOKEN\n", entering);
        var run = Box.Envprobe("exec", "./clone", "--", "printenv", "A").Succeeded();
        Assert.Equal("1\n", run.Out);
        Assert.StartsWith("[WARNING] clone needs API_TOKEN. In CI, set API_TOKEN in the job's environment. " + Advice, run.Error);
        Box.Envprobe("exec", "API_TOKEN=x", "./clone", "--", "true").Clean();

        Shell("go clone; ep API_TOKEN=1; ep project save -q").Succeeded();
        Assert.Equal(Shared, Box.Read("clone/.envprobe.json"));
        Shell("go p; ep ^API_TOKEN; ep OTHER_TOKEN=def; ep project save -q").Clean();
        Assert.DoesNotContain("TOKEN", Shared);
    }

    [Theory]
    [InlineData("ep DB_PASSWORD=dev A=1")]
    [InlineData("ep DB_PASSWORD=dev; ep project save -q")]
    [InlineData("ep DB_PASSWORD=old; ep project save -q; ep DB_PASSWORD=dev")]
    public void A_throwaway_password_can_be_shared(string before)
    {
        Assert.Equal("dev\n", Shell($"go p; {before}; ep project save -q --shared DB_PASSWORD; printenv DB_PASSWORD").Clean());
        Assert.Equal("""{"format":2,"variables":{"DB_PASSWORD":"dev"}}""", JsonNode.Parse(Shared).ToJsonString());
        Assert.False(Box.Has($"{Box.Config}/projects{Box.Home}/p/.private.json"));
    }

    [Fact]
    public void Sharing_needs_names() => Shell("go p; ep A=1; ep project save --shared").Failed("needs the names", status: 2);

    [Fact]
    public void A_store_takes_the_new_secrets_and_those_of_the_private_part()
    {
        var script = "go p; ep OLD_TOKEN=hunter2; ep project save -q --private; ep NEW_TOKEN=hunter2 A=1; ep project save -q --store file";
        Assert.Equal("", Shell(script + "; ep diff; grep -r hunter2 ~/p ~/.config || :").Clean());
        Assert.Equal(["A", "NEW_TOKEN"], SharedNames());
        Assert.Equal("hunter2 hunter2", ValuesIn("p", "OLD_TOKEN NEW_TOKEN"));

        // A teammate's save goes to the same key.
        Box.Write("clone/.envprobe.json", Shared);
        Shell("go clone; ep NEW_TOKEN=theirs; ep project save -q --store file").Succeeded();
        Assert.Equal(Shared, Box.Read("clone/.envprobe.json"));
    }

    [Fact]
    public void A_failing_reference_is_asked_for_once()
    {
        Box.WriteProgram(Box.PathOf("bin/pass"), "echo asked >>~/asked; exit 1");
        Project("p", """ "A": {"from": "pass:x"}, "B": {"from": "pass:x"} """);
        Shell("go p").Succeeded();
        Assert.Equal("asked\n", Box.Read("asked"));
    }

    [Theory]
    [InlineData("ep project set --private HOST=inner; ep project set 'URL=http://${HOST}/a'")]
    [InlineData("ep project use --optional .env")]
    [InlineData("ep import -q .env; ep project set A=1")]
    [InlineData("ep load -q ./.env; ep project set A=1")]
    [InlineData("ep project set A=1; ep project switch .env")]
    public void An_edit_of_a_value_that_is_not_shared_is_not_shared_either(string giving)
    {
        Box.Write("p/.gitignore", ".env\n");
        Box.Write("p/.env", "URL=http://inner/a\n");
        var result = Shell($"go p; git init -q; {giving}; ep URL=$URL/b; echo $URL; ep project save -q").Succeeded();
        Assert.Equal("http://inner/a/b\n", result.Out);
        Assert.StartsWith("URL: not shared, as ", result.Error);
        Assert.DoesNotContain("inner", Shared);
    }

    [Theory]
    [InlineData("ep set --from file:$HOME/key LICENCE", "hunter2")]
    [InlineData("echo swordfish | ep set --stdin LICENCE; epc catch-up", "swordfish")]
    public void A_child_shell_knows_a_secret_that_its_parent_has_not_saved(string setting, string secret)
    {
        var child = Box.WriteScript(Sandbox.HookLine("bash") + "\nexport OPTION=-p$LICENCE; ep diff; ep project save");
        var result = Shell($"go p; {setting}; bash {child}; ep ^LICENCE; env | grep ^ENVPROBE_MASKED || :").Succeeded();
        Assert.Contains("OPTION", Shared);
        Assert.DoesNotMatch(secret + "|MASKED", result.Out + result.Error + Shared);
    }

    [Theory]
    [InlineData("echo A=1 >.env; ep load -q ./.env; ep project save", "ep project use ./.env")]
    [InlineData("ep MY_TOKEN=a; ep project save -q --store file; ep project save --shared MY_TOKEN", "ep project set --shared MY_TOKEN=VALUE")]
    [InlineData("ep A=1 MY_TOKEN=a; ep project save -q --store file; ep project save --shared A MY_TOKEN", "ep project set --shared MY_TOKEN=VALUE")]
    [InlineData("ep project set A=1; ep project save --private A", "ep project set --private A=VALUE")]
    public void A_save_of_nothing_says_what_to_type_instead(string script, string advice) =>
        Assert.EndsWith(advice + "\n", Shell("go p; " + script).Succeeded().Error);

    [Fact]
    public void A_password_that_is_the_folders_name_does_not_make_its_paths_secret()
    {
        Shell("mkdir shop_dev; go shop_dev; export DB_PASSWORD=shop_dev; ep +PATH bin; ep project save -q").Succeeded();
        Assert.Contains("${FOLDER}/bin", Box.Read("shop_dev/.envprobe.json"));
    }

    [Fact]
    public void A_secret_that_was_sourced_and_not_exported_is_found_inside_a_value()
    {
        Box.Write("p/.gitignore", ".env\n");
        Box.Write("p/.env", "DB_PASSWORD=hunter2-x\nDB_HOST=db-1.example.org\n");
        var script = "go p; git init -q; . ./.env; export CONN=\"app|$DB_PASSWORD\" HOST=$DB_HOST; ep project save -q";
        Assert.StartsWith("CONN: not shared, as the value may come from .env", Shell(script).Succeeded().Error);
        Assert.Equal(["HOST"], SharedNames());
    }

    [Fact]
    public void The_same_secret_in_another_project_does_not_publish_the_first_ones_key()
    {
        var first = "mkdir client; go client; ep set --from file:$HOME/key API_TOKEN; ep project save -q";
        var result = Shell(first + "; go ../p; export API_TOKEN=hunter2-from-store; ep project save -q; grep -r hunter2 ~/.config || :");
        Assert.Equal("", result.Clean());
        Assert.Contains("file:", Box.Read("client/.envprobe.json"));
        Assert.Equal("""{"format":2,"needs":["API_TOKEN"],"variables":{}}""", JsonNode.Parse(Shared).ToJsonString());
    }

    [Fact]
    public void Names_of_settings_are_shared_and_the_headers_of_telemetry_are_not() =>
        Assert.Equal(
            ["core.autocrlf", "tomcat"],
            SharedAmong([
                ("GIT_CONFIG_KEY_0", "core.autocrlf"),
                ("SSL_KEY_ALIAS", "tomcat"), ("OTEL_EXPORTER_OTLP_HEADERS", "x-team=0a1b2c3d"), ("LICENSE_CODE", "AB-12-CD"),
            ])
        );

    [Theory]
    [InlineData("ep MY_TOKEN=abc; ep project save -q; ep ^MY_TOKEN", "Teammates are no longer asked for MY_TOKEN.")]
    [InlineData("ep project set A=1 'URL=x/${A}'; ep URL=$URL/2", "URL: a plain value has replaced the references.")]
    public void A_save_tells_what_else_it_has_changed_for_the_team(string before, string line) =>
        Assert.Contains(line, Shell($"go p; {before}; ep project save").Succeeded().Error);

    [Theory]
    [InlineData("DB_PASSWORD", "tr0ub4dor/horse.battery")]
    [InlineData("DB_PASSWORD", "./x8!kq")]
    [InlineData("TLS_KEY", "/etc/passwd")]
    [InlineData("USE_AUTH", "true")]
    public void What_is_masked_is_not_shared_unasked(string name, string value)
    {
        var result = Shell($"go p; ep set {name} '{value}'; ep project save").Succeeded();
        Assert.Contains("'********'", result.Out);
        Assert.Contains($"{name}: kept out of the shared file as secret.", result.Error);
        Assert.Empty(SharedNames());

        Box.Write("q/.envrc", $"export {name}='{value}'\n");
        Shell("go q; ep project import").Succeeded();
        Assert.DoesNotContain(value, Box.Read("q/.envprobe.json"));
    }

    [Theory]
    [InlineData("DB_PASSWORD=tr0ub4dor/horse.battery", false)]
    [InlineData("DB_PASSWORD=${USER}tr0ub4dor/horse.battery", false)]
    [InlineData("USE_AUTH=true", true)]
    [InlineData("TLS_KEY=/etc/none/app", true)]
    [InlineData("DB_PASSWORD=op://dev/db/password", true)]
    public void Set_takes_a_switch_or_a_path_under_a_secrets_name_and_nothing_else(string assignment, bool isShared)
    {
        Assert.Equal(isShared ? 0 : 1, Shell($"go p; ep project set '{assignment}'").Status);
        Assert.Equal(isShared, Shared.Contains(assignment.Split('=')[1]));
    }

    [Theory]
    [InlineData(".env", "echo loading; export REGION=eu", ". ./.env")]
    [InlineData(".env", ". ~/elsewhere", ". ./.env")]
    [InlineData("own.sh", "if true; then export REGION=$(echo eu); fi", ". ./own.sh")]
    [InlineData("own.sh", "if true; then export REGION=$(echo eu); fi", "ep source -q own.sh")]
    public void An_ignored_file_that_is_not_plain_data_errs_toward_private(string file, string text, string reading)
    {
        Box.Write("elsewhere", "export REGION=eu\n");
        Box.Write("p/.gitignore", file);
        Box.Write("p/" + file, text + "\n");
        var result = Shell($"go p; git init -q; {reading}; ep OWN=1; ep project save -q").Succeeded();
        Assert.StartsWith($"REGION: not shared, as the value may come from {file}, which git ignores.", result.Error);
        Assert.Equal(["OWN"], SharedNames());
    }

    [Fact]
    public void An_ignored_script_has_no_hold_on_the_variables_that_it_does_not_name()
    {
        Box.Write("p/.gitignore", "run.sh");
        Box.Write("p/run.sh", "make test\n");
        Shell("go p; git init -q; export OWN=1; ep project save -q").Clean();
        Assert.Equal(["OWN"], SharedNames());
    }

    [Theory]
    [InlineData("ep project set --private A=1", "A: not shared, as your private part has it already.")]
    [InlineData("echo A=1 >late; ep project use --override late", "A: not shared, as late overrides the shared file.")]
    [InlineData("ep project set 'B=${A:?}' 2>/dev/null", "A: not shared, as the project asks each user for their own.")]
    public void A_save_gives_its_reason(string before, string line) =>
        Assert.Contains(line, Shell($"go p; {before}; ep A=2; ep project save").Succeeded().Error);

    [Theory]
    [InlineData("ep project set H=team 'URL=x/${H}'", "team x/team")]
    [InlineData("echo 'export H=${H:-team}; export URL=x/$H' >env.sh; ep project use --script env.sh", "team x/team")]
    [InlineData("export H=outside; ep project set 'URL=x/${H}'", "outside x/outside")]
    public void A_value_that_is_taken_out_of_the_private_part_makes_way_for_the_one_beneath(string before, string values)
    {
        var script = $"go p; {before}; ep project set --private H=mine; ep undefine H; ep project save -q; echo $H $URL; ep diff URL";
        Assert.Equal(values + "\n", Shell(script).Clean());
    }

    [Theory]
    [InlineData("echo H=late >late; ep project switch late", "--private", "own x/own", "late")]
    [InlineData("echo H=late >late; ep project use --override late", "--shared H", "late x/late", "late also sets H, and wins")]
    [InlineData("echo export H=late >late; ep project use --override --script late", "", "own x/own", "late overrides")]
    [InlineData("echo export H=late >late; ep project set H=1; ep project use --override --script late", "", "late x/late", "late also sets H")]
    public void After_a_save_that_another_file_overrides_the_shell_agrees_with_exec(string before, string options, string values, string told)
    {
        var print = "sh -c 'echo $H $URL'";
        var result = Shell($"go p; ep project set 'URL=x/${{H:-}}'; {before}; ep H=own; ep project save {options} >/dev/null; {print}; ep exec . -- {print}");
        Assert.Equal([values, values], result.Succeeded().Lines);
        Assert.Contains(told, result.Error);
    }

    [Theory]
    [InlineData("ep import -q .env")]
    [InlineData("ep project use --private .env")]
    [InlineData("set -a; . ./.env; set +a")]
    public void A_value_that_is_built_from_another_variable_of_an_ignored_file_stays_out(string read)
    {
        Box.Write("p/.env", "BASE=http://internal.example\nMODE=development\n");
        Box.Write("p/.gitignore", ".env");
        Shell($"git init -q p; go p; {read}; ep API=$BASE/api; ep LABEL=compose.development.yml; ep project save API LABEL").Succeeded();
        Assert.Equal(["LABEL"], SharedNames());
    }

    [Fact]
    public void A_venv_is_shared_though_an_ignored_file_names_its_variables()
    {
        Box.Write("p/.envrc", "export PATH=$PWD/bin:$PATH\nexport REGION=$AREA\n");
        Box.Write("p/.gitignore", ".envrc\n.venv");
        const string Activate = "python3 -m venv --without-pip .venv; . .venv/bin/activate";
        var result = Shell($"git init -q p; go p; {Activate}; export REGION=eu; ep project save PATH REGION VIRTUAL_ENV").Succeeded();
        Assert.Equal(["PATH", "VIRTUAL_ENV"], SharedNames());
        Assert.Contains("REGION: not shared, as the value may come from .envrc", result.Error);
    }

    [Fact]
    public void A_save_into_a_project_whose_script_fails_says_that_it_does_not_apply()
    {
        Box.Write("p/env.sh", "exit 3");
        Project("p", "", """{"script": "env.sh"}""");
        Assert.Contains("p is not applied", Shell("go p 2>/dev/null; ep Q=1; ep project save").Error);
    }

    [Fact]
    public void A_save_opens_each_of_the_projects_files_once()
    {
        Box.Write("p/env.sh", "export B=1\n");
        Project("p", "", """{"script": "env.sh"}""");
        var tracing = $"strace -f -o ~/trace -e trace=open,openat -P $PWD/env.sh -P $PWD/.envprobe.json {Checkout.Executable}";
        var hook = Box.Envprobe("config", "hook", "bash").Clean().Replace(Box.PathOf("bin/envprobe"), Box.WriteProgram("traced", $"exec {tracing} \"$@\""));
        Box.Run(["bash", "-c", $". {Box.Write("hook", hook)}; cd p; epc follow; export A=1; ep project save -q"]).Clean();
        Assert.Equal(["A"], SharedNames());
        Assert.Equal([".envprobe.json", "env.sh"], Regex.Matches(Box.Read("trace"), "/p/([^\"]*)").Select(match => match.Groups[1].Value));
    }

    private string[] SharedNames() => [.. JsonNode.Parse(Shared)["variables"].AsObject().Select(member => member.Key)];

    private string[] SharedAmong((string Name, string Value)[] variables)
    {
        var exports = variables.Select(one => $"export {one.Name}={Quoting.Posix(one.Value)}\n");
        Shell($"go p\n{string.Concat(exports)}ep project save -q").Clean();
        var shared = SharedNames();
        return [.. variables.Where(one => shared.Contains(one.Name)).Select(one => one.Value)];
    }
}
