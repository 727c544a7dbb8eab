namespace Envprobe.Tests.Evaluation;

/// <summary>What <c>project set</c>, <c>use</c> and <c>save</c> put into the file.</summary>
public class WritingTests : EvaluationTest
{
    public WritingTests() => Box.Folder("home/p");

    private string Shared => Box.Read("p/.envprobe.json");

    [Fact]
    public void Set_makes_the_project_and_writes_the_text_as_typed()
    {
        var script = "export PORT=80; go p; ep project set 'PORT=${PORT:-3000}' 'URL=h:${PORT}/a=b' \"AT=$PWD\"; printenv URL; ep diff";
        Assert.Equal("h:80/a=b\n", Shell(script).Clean());
        Assert.Contains("\"PORT\": \"${PORT:-3000}\"", Shared);
        Assert.Contains($"\"AT\": \"{Box.Home}/p\"", Shared);
        Box.Run(["/usr/bin/python3", "-m", "jsonschema", "-i", "p/.envprobe.json", Checkout.PathOf("docs/snapshot.schema.json")])
            .Succeeded();
    }

    [Theory]
    [InlineData("ep project set 'A=${FOLDER}/$${B}' 'C=${HOME}'", 2)]
    [InlineData("ep A='${B}'; ep project save -q", 2)]
    [InlineData("ep project set 'A=${USER}'; ep B=1; ep project save -q", 3)]
    [InlineData("ep project set 'A=${USER}'; ep project set A=1", 2)]
    [InlineData("ep project set A=1; ep project set --private 'A=${USER}'", 2)]
    [InlineData("ep project use --optional --override .env.local", 3)]
    [InlineData("ep project set A=1; ep project use --optional --override .env.local; ep project unuse .env.local", 2)]
    public void A_file_has_format_3_only_while_it_needs_that(string commands, int format)
    {
        Shell("go p; " + commands).Succeeded();
        Assert.Contains($"\"format\": {format},", Shared);
    }

    [Theory]
    [InlineData("API_TOKEN=hunter2", true)]
    [InlineData("'API_TOKEN=${API_TOKEN:-hunter2}'", true)]
    [InlineData("'DB=pg://me:hunter2@${USER}/app'", true)]
    [InlineData("'DB_PASSWORD=hunter2-${USER}'", true)]
    [InlineData("'COPY=x a-hunter2'", true)]
    [InlineData("'API_TOKEN=${API_TOKEN:?Make one}'", false)]
    [InlineData("'AUTH_TOKEN=Bearer ${GH_TOKEN}'", false)]
    [InlineData("'SSH_KEY=${SSH_KEY:-${HOME}/.ssh/id_ed25519}'", false)]
    [InlineData("'TLS_KEY=${FOLDER}/dev.key'", false)]
    [InlineData("'DB=pg://me:${USER}@host/app'", false)]
    public void A_literal_that_looks_secret_needs_an_option(string word, bool isRefused)
    {
        Box.Environment["GH_TOKEN"] = "a-hunter2";
        var result = Shell($"go p; ep project set A=1 {word}");
        Assert.Equal(!isRefused, Box.Has("p/.envprobe.json"));
        if (isRefused)
            Assert.DoesNotContain("hunter2", result.Failed("looks like a secret").Error);
        Shell($"go p; ep project set --shared {word}").Succeeded();
        Assert.Contains(word.Trim('\'').Split('=')[1], Shared);
    }

    [Theory]
    [InlineData("'B=${A}'", "cycle")]
    [InlineData("'B=${A'", "can follow a dollar sign")]
    [InlineData("'B=${A:+x}'", "can follow a dollar sign")]
    public void Bad_text_loses_nothing(string word, string cause)
    {
        Project("p", """ "A": "${B:-x}" """);
        var before = Shared;
        Shell($"go p; ep project set C=1 {word}").Failed(cause);
        Assert.Equal(before, Shared);
    }

    [Fact]
    public void A_reference_in_format_2_is_a_fault_that_names_format_3()
    {
        Box.Write("old.json", """{"format": 2, "variables": {"A": "${USER}"}}""");
        Box.Envprobe("export", "./old.json").Failed("needs \"format\": 3");
    }

    [Fact]
    public void A_list_with_no_old_entry_left_is_assigned_in_a_project_and_edited_in_a_snapshot()
    {
        Box.Environment["KUBECONFIG"] = "/mine.yaml";
        Shell("go p; export KUBECONFIG=$PWD/kc; ep project save -q").Clean();
        Assert.Contains("\"KUBECONFIG\": \"${FOLDER}/kc\"", Shared);
        Shell("export KUBECONFIG=/kc; ep save -q s").Clean();
        Assert.Contains("\"remove\": \"/mine.yaml\"", Box.Read(Box.Config + "/snapshots/s.json"));
        Box.Environment["KUBECONFIG"] = "/theirs.yaml";
        Assert.Equal("~/p/kc", ValuesIn("p", "KUBECONFIG"));
    }

    [Fact]
    public void A_save_keeps_the_references_in_a_list_and_renews_what_is_built_from_it()
    {
        Box.Environment["X_PATH"] = "/usr:/opt";
        Project("p", """ "SDK": "/sdk", "B": "${SDK}/b", "X_PATH": {"edits": [{"add": "${TOOLS:-/tools}/bin"}]} """);
        Assert.Equal("/new/b\n", Shell("go p; ep X_PATH+ /more; ep SDK=/new; ep project save -q; printenv B; ep diff").Clean());
        Assert.Contains("${TOOLS:-/tools}/bin", Shared);
        Assert.Equal("/tools/bin:/usr:/opt:/more", ValuesIn("p", "X_PATH"));
    }

    [Fact]
    public void The_review_is_the_same_in_every_shell_and_shows_what_is_read()
    {
        Project("p", """ "URL": "https://x/${GH_TOKEN}", "PORT": "${PORT:-3000}" """, """{"file": ".env"}""");
        Box.Write("p/.env", "B=${PORT}/b\n");
        var review = Box.Envprobe("project", "allow", "-n", "p").Clean();
        Assert.All((string[])["https://x/${GH_TOKEN}", "${PORT:-3000}", "${PORT}/b"], text => Assert.Contains(text, review));
        (Box.Environment["GH_TOKEN"], Box.Environment["PORT"]) = ("hunter2", "1");
        Assert.Equal(review, Box.Envprobe("project", "allow", "-n", "p").Clean());
    }
}
