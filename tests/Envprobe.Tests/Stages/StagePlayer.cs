using Envprobe.Host.Json;
using Envprobe.Tests.Sequences;

namespace Envprobe.Tests.Stages;

/// <summary>
/// Plays seeded moves in generated projects. Each value begins with the stage that it was given for, so a value of another
/// stage is plain to see. The project in the folder <c>m/x</c> has HOST_x, URL_x and perhaps KEY_x.
/// </summary>
internal sealed class StagePlayer
{
    private const string NoStage = "dev";
    private const string PlainFile = "file";

    private static readonly string[] Folders = ["m", "m/x", "m/x/y", "m/z", "n"];
    private static readonly string[] Declarable = ["blue", "green"];
    private static readonly string[] Stages = [.. Declarable, PlainFile];

    private readonly TestShell shell;
    private readonly Random random;
    private readonly List<Generated> projects;
    private readonly Stack<Place> places = new([new Place("", NoStage, Home: null)]);
    private int written;

    public StagePlayer(TestShell shell, int seed)
    {
        (this.shell, random) = (shell, new Random(seed));
        projects = [.. Folders.Select(Generate)];
        projects.ForEach(Write);
    }

    public List<string> Log { get; } = [];

    private Place Here => places.Peek();

    private List<Generated> OnPath => projects.FindAll(project => IsWithin(Here.Folder, project.Folder));

    public void Play(int moves)
    {
        Move(Pick(Folders));
        for (var count = 0; count < moves; count++)
        {
            Action[] choices = [() => Move(Pick([.. Folders, ""])), () => Move(Pick(Folders)), Switch, Switch, Save, Save, GiveKey, End, Child];
            Pick(OnPath.Count == 0 ? choices[..2] : choices)();
            Check();
        }
    }

    private static bool IsWithin(string folder, string outer) => (folder + "/").StartsWith(outer + "/", StringComparison.Ordinal);

    private static Dictionary<string, string> ValuesOf(IReadOnlyDictionary<string, string> environment) =>
        environment?.Where(one => one.Key.Split('_')[0] is "HOST" or "URL" or "KEY").OrderBy(one => one.Key).ToDictionary();

    private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private Generated Generate(string folder)
    {
        var stages = Declarable.Where(_ => random.Next(3) > 0).ToList();
        return new Generated(folder, stages, stages.FindAll(_ => random.Next(3) == 0), HasFile: random.Next(2) == 0);
    }

    private void Write(Generated project)
    {
        string Stage(string name)
        {
            var key = project.Requiring.Contains(name) ? $$""", "{{project.Key}}": {"required": true}""" : "";
            return $$""" "{{name}}": {"variables": {"{{project.Host}}": "{{name}}"{{key}} } }""";
        }

        var hosts = projects.Where(one => IsWithin(project.Folder, one.Folder)).Select(one => "${" + one.Host + "}");
        var variables = $""" "{project.Host}": "{NoStage}", "{project.Key}": "{NoStage}", "{project.Url}": "{string.Join('/', hosts)}" """;
        var text = $$"""{"format": 4, "variables": { {{variables}} }, "stages": { {{string.Join(',', project.Stages.Select(Stage))}} } }""";
        Log.Add($"{project.Folder}{(project.HasFile ? ", with a file" : "")}: {text}");
        shell.Write(project.Folder + "/.envprobe.json", text);
        if (project.HasFile)
            shell.Write($"{project.Folder}/.env.{PlainFile}", $"{project.Host}={PlainFile}\n");
    }

    private void GoTo(Place place)
    {
        places.Pop();
        places.Push(place);
    }

    private void Move(string folder)
    {
        Log.Add("cd ~/" + folder);
        shell.ChangeFolder(folder);
        GoTo(Here.Home is not null && IsWithin(folder, Here.Home.Folder) ? Here with { Folder = folder } : new Place(folder, NoStage, Home: null));
    }

    /// <summary>A command under the new stage, run before the switch, must get what the shell has after it.</summary>
    private void Switch()
    {
        var stage = Pick(Stages);
        var home = stage == PlainFile ? OnPath.FindLast(one => one.HasFile) : OnPath.Find(one => one.Stages.Contains(stage));
        Log.Add("ep stage " + stage);
        var ofCommands = shell.EnvironmentsOfCommands("--stage", stage);
        Assert.Equal(home is null, shell.TryEp("stage", stage).Contains("there is no stage"));
        if (home is null)
        {
            Assert.All(ofCommands, Assert.Null);
            return;
        }

        GoTo(Here with { Stage = stage, Home = home });
        CompareWithShell(ofCommands);
    }

    private void End()
    {
        Ep("stage", "--off");
        GoTo(Here with { Stage = NoStage, Home = null });
    }

    private void Child()
    {
        Log.Add(places.Count == 1 ? "bash" : "exit");
        if (places.Count == 1)
        {
            shell.StartChild();
            places.Push(Here);
            return;
        }

        shell.ExitChild();
        places.Pop();
    }

    /// <summary>The variable is the nearest project's, or that of a stage which may be an outer project's.</summary>
    private void Save()
    {
        var project = Pick(OnPath.FindAll(one => one == OnPath[^1] || StageIn(one) != NoStage));
        var value = $"{StageIn(project)}-{++written}";
        // A shared value would lose to an earlier private one.
        var isPrivate = StageIn(project) == PlainFile || project.Private.Contains(StageIn(project)) || random.Next(2) == 0;
        string[] options = isPrivate ? ["--private"] : [];
        if (isPrivate)
            project.Private.Add(StageIn(project));

        if (random.Next(2) == 0)
        {
            Ep(["project", "set", .. options, $"{project.Host}={value}"]);
        }
        else
        {
            Ep("set", project.Host, value);
            Ep(["project", "save", "-q", .. options]);
        }

        project.Hosts[StageIn(project)] = value;
    }

    private void GiveKey()
    {
        var project = OnPath.Find(one => one.Requiring.Contains(StageIn(one))) ?? OnPath[^1];
        var stage = project.Requiring.Contains(StageIn(project)) ? Here.Stage : NoStage;
        project.Keys[stage] = $"{stage}-{++written}";
        Ep("project", "set", "--private", $"{project.Key}={project.Keys[stage]}");
    }

    private void Ep(params string[] words)
    {
        Log.Add("ep " + string.Join(' ', words));
        shell.Ep(words);
    }

    private string StageIn(Generated project) =>
        (Here.Stage == PlainFile ? project == Here.Home : project.Stages.Contains(Here.Stage)) ? Here.Stage : NoStage;

    private void Check()
    {
        var printed = shell.Ep("status", "--json");
        Assert.True(printed.StartsWith('{'), printed);
        var status = new JsonParser(printed).Parse().AsObject();
        var named = status["stage"] is JsonString name ? name.AsString().Replace(".env.", "") : NoStage;
        Assert.Equal(Here.Stage, named);

        var (expected, hosts) = (new Dictionary<string, string>(), new List<string>());
        foreach (var project in OnPath)
        {
            var stage = StageIn(project);
            hosts.Add(expected[project.Host] = project.Hosts.GetValueOrDefault(stage, stage));
            expected[project.Url] = string.Join('/', hosts);
            var key = project.Requiring.Contains(stage) ? project.Keys.GetValueOrDefault(stage) : project.Keys.GetValueOrDefault(NoStage, NoStage);
            if (key is not null)
                expected[project.Key] = key;
        }

        Assert.Equal(ValuesOf(expected), ValuesOf(shell.Everything));
        if (OnPath.Count > 0)
            CompareWithShell(shell.EnvironmentsOfCommands("."));
    }

    /// <summary>Where the shell goes on without a required value, a command fails.</summary>
    private void CompareWithShell(List<IReadOnlyDictionary<string, string>> ofCommands)
    {
        var isWhole = OnPath.TrueForAll(project => shell.Everything.ContainsKey(project.Key));
        Assert.All(ofCommands, environment => Assert.Equal(isWhole ? ValuesOf(shell.Everything) : null, ValuesOf(environment)));
    }

    /// <param name="Home">The project with which the stage ends.</param>
    private sealed record Place(string Folder, string Stage, Generated Home);

    /// <param name="Requiring">The stages that require its key.</param>
    private sealed record Generated(string Folder, List<string> Stages, List<string> Requiring, bool HasFile)
    {
        public string Host => "HOST_" + Folder[^1];

        public string Url => "URL_" + Folder[^1];

        public string Key => "KEY_" + Folder[^1];

        /// <summary>What the user has last written for each stage.</summary>
        public Dictionary<string, string> Hosts { get; } = [];

        /// <inheritdoc cref="Hosts"/>
        public Dictionary<string, string> Keys { get; } = [];

        /// <summary>The stages for which the user has a host of their own.</summary>
        public HashSet<string> Private { get; } = [];
    }
}
