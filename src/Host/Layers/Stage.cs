using Envprobe.Host.Json;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Layers;

/// <summary>The one stage that a shell or a command is on: a name that projects declare, or a plain file or snapshot.</summary>
/// <param name="Target">The declared name, an absolute path, or a snapshot's name.</param>
/// <param name="Folder">
/// That of the outermost project that declares it, or of the one that the file belongs to. The stage ends when that is left.
/// </param>
/// <param name="Hash">For a file or snapshot: that of its bytes when the user named it, with all that it includes.</param>
internal sealed record Stage(string Target, string Folder, string? Hash = null)
{
    public bool IsDeclared => Hash is null;

    /// <summary>
    /// Whether it was chosen where no project asks for a confirmation. One that does, further in, then has to wait.
    /// </summary>
    public bool IsUnconfirmed { get; init; }

    public string Name => Target.StartsWith('/') ? Path.GetFileName(Target) : Target;

    /// <summary>
    /// Its name under "stages". Only a private part has one for a plain file, and that holds in every worktree.
    /// </summary>
    public string Key
    {
        get
        {
            if (IsDeclared)
                return Target;
            if (!Target.StartsWith('/'))
                return "snapshot:" + Target;
            return Files.IsWithin(Target, Folder) ? "./" + Path.GetRelativePath(Folder, Target) : Target;
        }
    }

    /// <summary>What names it in a command, in any folder of its project.</summary>
    public string Word => Quoting.Posix(Target);

    /// <param name="folder">For one of Envprobe 2.2, which has none.</param>
    public static Stage FromJson(JsonObject json, string folder) =>
        new(json["target"].AsString(), json.Find("folder")?.AsString() ?? folder, json.Find("hash")?.AsString())
        {
            IsUnconfirmed = json.Find("unconfirmed")?.AsBoolean() ?? false,
        };

    /// <returns>Null unless the environment has one.</returns>
    public static Stage? In(IReadOnlyDictionary<string, string> environment)
    {
        try
        {
            var text = environment.GetValueOrDefault(LayerVariables.Stage);
            return string.IsNullOrEmpty(text) ? null : FromJson(new JsonParser(text).Parse().AsObject(), folder: "/");
        }
        catch (TextFaultException)
        {
            throw new FailureException(
                $"{LayerVariables.Stage} is Envprobe's own, and holds something else",
                "Unset it. To choose a stage, use 'ep stage NAME' or --stage NAME."
            );
        }
    }

    /// <summary>What has to happen to the variable that carries a stage, also to children.</summary>
    public static Change ChangeTo(Stage? stage, IReadOnlyDictionary<string, string> environment)
    {
        var text = stage is null ? null : JsonWriter.WriteLine(stage.ToJson()).TrimEnd('\n');
        return new Change(LayerVariables.Stage, environment.GetValueOrDefault(LayerVariables.Stage), text);
    }

    public JsonObject ToJson()
    {
        var json = new JsonObject { ["target"] = Target, ["folder"] = Folder };
        if (Hash is not null)
            json["hash"] = Hash;
        if (IsUnconfirmed)
            json["unconfirmed"] = true;
        return json;
    }
}
