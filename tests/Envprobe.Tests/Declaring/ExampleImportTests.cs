namespace Envprobe.Tests.Declaring;

public class ExampleImportTests : DeclaringTest
{
    private const string Example = """
        # Copy this file, and fill it in.

        # --- The server ---
        PORT=3000
        # OLD=1
        SIGNING_SECRET=changeme
        DB_PASSWORD=postgres
        USE_AUTH=true

        # Optional: leave empty
        EXTRA=
        SENTRY_TOKEN=<token>

        # From the {team} page.
        REGION=
        URL=http://h:${PORT}/${EXTRA}  # Where it listens.

        """;

    [Theory]
    [InlineData(".env.example", "")]
    [InlineData(".envrc.example", "export ")]
    public void It_becomes_declarations_and_the_import_says_what_it_decided(string file, string prefix)
    {
        Box.Write("p/" + file, System.Text.RegularExpressions.Regex.Replace(Example, "(?m)^(?=[A-Z])", prefix));
        var result = Shell($"git init -q p; go p; git add .; ep project import {file}").Succeeded();
        Assert.StartsWith(
            """
            With a default: PORT, DB_PASSWORD, USE_AUTH, URL
            Required of each user: SIGNING_SECRET, REGION
            Optional, as a comment says: EXTRA, SENTRY_TOKEN
            With no default, as the example's value looks like a placeholder or a token: SIGNING_SECRET, SENTRY_TOKEN
            Secret, by the name: SIGNING_SECRET, DB_PASSWORD, SENTRY_TOKEN

            """,
            result.Error
        );
        Assert.Equal(
            """
            {
              "format": 4,
              "include": [
                { "file": ".env", "optional": true, "override": true }
              ],
              "variables": {
                "DB_PASSWORD": { "default": "postgres", "secret": true },
                "EXTRA": { "required": false, "description": "Optional: leave empty" },
                "PORT": { "default": "3000", "description": "The server" },
                "REGION": { "required": true, "description": "From the {team} page." },
                "SENTRY_TOKEN": { "secret": true, "required": false },
                "SIGNING_SECRET": { "secret": true, "required": true },
                "URL": { "default": "http://h:${PORT}/${EXTRA:-}", "description": "Where it listens." },
                "USE_AUTH": { "default": "true" }
              }
            }

            """,
            Shared
        );

        Box.Write("p/.env", "SIGNING_SECRET=real\nPORT=1\n");
        Box.Environment["REGION"] = "mine";
        Assert.Equal("real mine http://h:1/ unset", ValuesIn("p", "SIGNING_SECRET REGION URL SENTRY_TOKEN"));
    }

    [Theory]
    [InlineData("A=your-org-name", true)]
    [InlineData("A=https://<resource>.example.io", true)]
    [InlineData("A=pg://me:[PASSWORD]@h", true)]
    [InlineData("A=sk_test_***", true)]
    [InlineData("A=https://app.example.com", true)]
    [InlineData("CLIENT_ID=client-id", true)]
    [InlineData("JWT_SECRET=supersecret", true)]
    [InlineData("API_TOKEN=plum9Xk2LmQ7vRt4Zb8Nw3Yp", true)]
    [InlineData("A=#see the readme", true)]
    [InlineData("A=#fff", false)]
    [InlineData("A=Shop <hello@example.com>", false)]
    [InlineData("A=[\"a\"]", false)]
    [InlineData("A=key", false)]
    [InlineData("A=You answer here in your own words, and in <b>a few</b> of them", false)]
    [InlineData("# Optional\n\nB=1\n\nA=", false)]
    [InlineData("# Optional\n\n# Mail\n\nA=", true)]
    [InlineData("# Optional\n# B=1\n\nA=", true)]
    [InlineData("# Optional\n\nA= # required", true)]
    [InlineData("# This is not optional.\nA=", true)]
    public void A_blank_or_a_placeholder_is_required_unless_a_comment_says_otherwise(string text, bool isRequired)
    {
        Box.Write("p/.env.example", text + "\n");
        Shell("go p; ep project import .env.example").Succeeded();
        Assert.Equal(isRequired, Shared.Contains("\"required\": true"));
    }

    [Fact]
    public void A_second_import_keeps_what_the_project_declares_and_replaces_an_older_default()
    {
        Project("p", """ "PORT": {"default": "1", "type": "port"}, "SIGNING_SECRET": "${SIGNING_SECRET:-changeme}", "HOST": "team" """);
        Box.Write("p/.env.example", "PORT=2\nSIGNING_SECRET=changeme\n# The host.\nHOST=localhost\n");
        var said = Said("go p; ep project import .env.example");
        Assert.Contains("PORT: kept as the project declares them.", said);
        Assert.Contains("With the value that the project had: HOST", said);
        Assert.Contains("""{ "value": "team", "description": "The host." }""", Shared);
        Assert.Contains("""{"default": "1", "type": "port"}""", Shared);
        Assert.DoesNotContain("changeme", Shared);
    }

    [Fact]
    public void The_lists_and_the_venv_of_an_envrc_example_stay_as_they_are()
    {
        Box.Write("p/.envrc.example", "PATH_add bin\nexport FLAGS=\"$FLAGS -g\" TOKEN=\nsource .venv/bin/activate\n");
        Shell("go p; ep project import .envrc.example").Succeeded();
        (Box.Environment["TOKEN"], Box.Environment["FLAGS"], Box.Environment["VIRTUAL_ENV"]) = ("mine", "-O", "/other");
        Assert.Equal("mine\n-O -g\n~/p/.venv\n", WithTilde(Box.Envprobe("exec", "./p", "--", "printenv", "TOKEN", "FLAGS", "VIRTUAL_ENV").Clean()));
    }

    [Theory]
    [InlineData("mise.toml", "[env]\nA = \"1\"\n", "mise env")]
    [InlineData("gcc", "#%Module\nsetenv A 1\n", "module load")]
    [InlineData("13.lua", "setenv(\"A\", \"1\")\n", "module load")]
    [InlineData(".envrc", "<<<<<<< HEAD\nexport A=1\n=======\n>>>>>>> theirs\n", "merge conflict")]
    public void A_file_that_bash_cannot_run_is_not_offered_as_a_script(string file, string text, string advice)
    {
        Box.Write("p/" + file, text);
        var error = Shell("go p; ep project import " + file).Failed(file).Error;
        Assert.Contains(advice, error);
        Assert.DoesNotContain("--script", error);
    }
}
