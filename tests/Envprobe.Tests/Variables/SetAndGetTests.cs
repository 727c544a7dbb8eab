using System.Text.Json;

namespace Envprobe.Tests.Variables;

public class SetAndGetTests : SandboxTest
{
    [Theory]
    [InlineData("A=b=c", "b=c")]
    [InlineData("A=", "")]
    [InlineData("A=x+", "x+")]
    [InlineData("A=50%", "50%")]
    [InlineData("A=3.10", "3.10")]
    [InlineData("A=022", "022")]
    [InlineData("A=--help", "--help")]
    [InlineData("A = 1", "1")]
    [InlineData("'!' A 1", "1")]
    [InlineData("'A= two  blanks '", " two  blanks ")]
    [InlineData("set A -O2", "-O2")]
    [InlineData("set A --no-such-option=1", "--no-such-option=1")]
    [InlineData("set A -- --force", "--force")]
    [InlineData("set A -- --", "--")]
    public void A_value_is_stored_as_typed(string arguments, string value) =>
        Assert.Equal($"{value}\n{value}\n", Box.Bash($"ep {arguments} && printenv A && ep get --raw A").Clean());

    [Theory]
    [InlineData("a_Z9@%+=:,./-", "A=a_Z9@%+=:,./-")]
    [InlineData("", "A=''")]
    [InlineData("it's here", @"A='it'\''s here'")]
    [InlineData("two\nlines", "A='two\nlines'")]
    public void Get_quotes_for_a_posix_shell_and_needs_no_hook(string value, string line)
    {
        Box.Environment["A"] = value;
        Assert.Equal(line + "\n", Box.Envprobe("A").Clean());
    }

    [Fact]
    public void An_undefined_variable_is_a_failure_that_still_has_a_type()
    {
        Assert.Equal(new Result(1, "", "X is not defined\n"), Box.Envprobe("X"));
        Assert.StartsWith("Type: 'path'\n", Box.Envprobe("get", "-i", "X_PATH").Out);
    }

    [Fact]
    public void Get_gives_json()
    {
        Box.Environment["X_PATH"] = "/a::\"b\"";
        var json = JsonDocument.Parse(Box.Envprobe("get", "--json", "X_PATH").Clean()).RootElement;
        Assert.Equal("/a::\"b\"", json.GetProperty("value").GetString());
        Assert.Equal(["/a", "", "\"b\""], json.GetProperty("entries").EnumerateArray().Select(entry => entry.GetString()));
        Assert.Equal("path", json.GetProperty("type").GetString());
    }

    [Theory]
    [InlineData("PYTHONPATH", "path")]
    [InlineData("TOOL_PATH", "path")]
    [InlineData("XDG_DATA_DIRS", "path")]
    [InlineData("LS_COLORS", "colon_terminated")]
    [InlineData("MY_API_KEY", "secret")]
    [InlineData("MY_TOKEN", "secret")]
    [InlineData("PID", "numeric")]
    [InlineData("MY_PORT", "numeric")]
    [InlineData("GIT_TRANSPORT", "string")]
    [InlineData("TELEPATH", "string")]
    [InlineData("COUNT", "numeric")]
    [InlineData("HASH", "string")]
    public void Heuristics_answer_in_their_order(string name, string kind)
    {
        Box.Environment[name] =
            name == "HASH" ? "1e5"
            : name.Contains("TRANSPORT") || name == "TELEPATH" ? "x"
            : "12";
        Assert.Contains($"Type: '{kind}'\n", Box.Envprobe("get", "-i", name).Clean());
    }

    [Theory]
    [InlineData("bash", "A-B=1", "'A-B' is not a valid name")]
    [InlineData("bash", "set '$(touch ran)' 1", "is not a valid name")]
    [InlineData("bash", "set '' 1", "is not a valid name")]
    [InlineData("bash", "1A=1", "is not a valid name")]
    [InlineData("bash", "_=1", "not managed")]
    [InlineData("bash", "ENVPROBE_X", "not managed")]
    [InlineData("bash", "MY_PORT=http", "could not convert string to number")]
    [InlineData("bash", "UID=1", "special")]
    [InlineData("bash", "FIXED=2", "read-only")]
    [InlineData("bash", "^FIXED", "read-only")]
    [InlineData("bash", "ARRAY=x", "not a plain text variable")]
    [InlineData("bash", "'WHOLE=a[$(touch ran)]'", "whole number")]
    [InlineData("bash", "BIG=\"$(printf %131068s)\"", "128 KiB")]
    [InlineData("bash", "set BIG \"$(printf %131068s)\"", "128 KiB")]
    [InlineData("bash", "set BIG \"$(printf 'é%.0s' {1..70000})\"", "128 KiB")]
    [InlineData("bash", "LD_LIBRARY_PATH=\"$(printf %131046s)\"", "128 KiB")]
    [InlineData("bash", "BASH_XTRACEFD=2", "special")]
    [InlineData("zsh", "BIG=\"$(printf %200000s)\"", "128 KiB")]
    [InlineData("zsh", "path=/x", "not a plain text variable")]
    [InlineData("zsh", "status=1", "read-only")]
    [InlineData("zsh", "USERNAME=nobody", "special")]
    [InlineData("zsh", "FIXED=2", "read-only")]
    [InlineData("zsh", "'WHOLE=a[$(touch ran)]'", "whole number")]
    public void A_refusal_is_clear_and_changes_nothing(string shell, string arguments, string cause)
    {
        Box.Script(
                shell,
                $"env >before; ep {arguments}; failed=$?; env >after; exit $failed",
                "readonly FIXED=1; ARRAY=(a b); typeset -i WHOLE=1"
            )
            .Failed(cause);
        Assert.Equal(Box.Read("before"), Box.Read("after"));
        Assert.False(Box.Has("ran"));
    }

    [Fact]
    public void The_longest_value_that_fits_reaches_a_child() =>
        Assert.Equal("131068\n", Box.Bash("ep set BIG \"$(printf %131067s)\" && printenv BIG | wc -c").Clean());

    [Fact]
    public void An_environment_past_the_systems_limit_is_refused_while_it_can_still_shrink()
    {
        var result = Box.Bash(
            """
            ulimit -s 2048; export A=$(printf %120000s); export B=$A C=$A D=$A
            for n in {1..60}; do ep set V$n "$(printf %1000s)" || { ep ^A; printenv A || echo shrunk; exit 1; }; done
            """
        );
        Assert.Equal("shrunk\n", result.Failed("ARG_MAX").Out);
    }

    [Fact]
    public void A_value_that_does_not_fit_can_be_read_forced_and_undefined()
    {
        Box.Environment["REDIS_PORT"] = "tcp://db:6379";
        Assert.Equal(
            ["REDIS_PORT=tcp://db:6379", "other", "-1.5e3", "gone"],
            Box.Bash(
                    "ep REDIS_PORT; ep REDIS_PORT=other --force; echo $REDIS_PORT; ep REDIS_PORT=-1.5e3; echo $REDIS_PORT; ep ^REDIS_PORT; echo ${REDIS_PORT-gone}"
                )
                .Succeeded()
                .Lines
        );
    }

    [Theory, MemberData(nameof(BashAndZsh))]
    public void Any_bytes_reach_a_child_unchanged_and_nothing_in_them_runs(string shell)
    {
        var everyByte = RawText.Decode(Enumerable.Range(1, 255).Select(code => (byte)code).ToArray());
        List<string> values = [everyByte, "=ls", "a:=ls", "~", "a:~", .. Seeded.Bytes.Take(60)];
        Box.Write("values", string.Concat(values.Select(value => value + "\0")));
        var output = Box.Script(
                shell,
                "n=0; while LC_ALL=C IFS= read -rd '' v; do ep set -- V$((n++)) \"$v\"; done <values; env -0"
            )
            .Clean();
        Assert.All(values.Index(), value => Assert.Contains($"V{value.Index}={value.Item}", output.Split('\0')));
        Assert.False(Box.Has("ran"));
    }
}
