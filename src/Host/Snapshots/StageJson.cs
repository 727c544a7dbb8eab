using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Reports;

namespace Envprobe.Host.Snapshots;

/// <summary>The "stages" of a file of format 4. Each has the same two keys as the file itself, and is read like one.</summary>
internal static class StageJson
{
    public const string StagesKey = "stages";
    public const string ConfirmKey = "confirm";
    public const string OwnKey = "own";

    private static readonly string[] Keys =
    [
        SnapshotJson.VariablesKey, SnapshotJson.IncludeKey, ConfirmKey, OwnKey, "description", SnapshotJson.MaskedKey,
    ];

    /// <summary>Whether a stage can be declared under a word. The other keys are those of plain files.</summary>
    public static bool IsName(string word) => KindName.IsValid(word);

    public static bool AsksToConfirm(this SnapshotJson stage) => stage.Root.Find(ConfirmKey)?.AsBoolean() ?? false;

    /// <summary>Whether a private part declares the stage, and does not just have values for one of the project's.</summary>
    public static bool IsOwn(this SnapshotJson stage) => stage.Root.Find(OwnKey)?.AsBoolean() ?? false;

    public static IReadOnlyList<string> StageKeys(this SnapshotJson file) =>
        file is { MayDeclare: true, IsStage: false } ? file.Root.Find(StagesKey)?.AsObject().Names ?? [] : [];

    /// <param name="key">One of <see cref="StageKeys"/>.</param>
    public static SnapshotJson ReadStage(this SnapshotJson file, string key)
    {
        var members = file.Root[StagesKey].AsObject()[key].AsObject();
        var isOfPlainFile = SnapshotStore.IsPath(key) || key.StartsWith("snapshot:", StringComparison.Ordinal);
        if (!IsName(key) && !isOfPlainFile)
            throw members.Fault($"\"{ExactText.Short(key)}\" is no name for a stage: {KindName.Rule}");
        // A slip in "confirm" must not pass in silence.
        if (members.Names.Except(Keys).FirstOrDefault() is { } unknown)
        {
            var guess = Spelling.Nearest(unknown, Keys) is { } meant ? $" (did you mean \"{meant}\"?)" : "";
            throw members[unknown].Fault($"a stage has the unknown key \"{ExactText.Short(unknown)}\"{guess}");
        }

        var stage = new SnapshotJson(members, file.Paths) { IsStage = true };
        stage.AsksToConfirm();
        stage.IsOwn();
        return stage;
    }

    /// <summary>Gives a stage for editing. It is made if there is none.</summary>
    public static SnapshotJson OpenStage(this SnapshotJson file, string key)
    {
        file.Root["format"] = SnapshotJson.DeclaringFormat;
        var stages = (file.Root[StagesKey] = file.Root.Find(StagesKey) ?? new JsonObject()).AsObject();
        stages[key] = stages.Find(key) ?? new JsonObject();
        return file.ReadStage(key);
    }

    /// <summary>Takes out the stages that say nothing.</summary>
    public static void DropEmptyStages(this SnapshotJson file)
    {
        if (file.StageKeys() is [])
            return;

        var stages = file.Root[StagesKey].AsObject();
        var empty = stages.Names.Where(key => file.ReadStage(key) is { IsEmpty: true } stage && !stage.AsksToConfirm());
        empty.ToList().ForEach(stages.Remove);
        if (stages.Names.Count == 0)
            file.Root.Remove(StagesKey);
    }
}
