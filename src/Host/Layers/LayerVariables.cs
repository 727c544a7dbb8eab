using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Layers;

/// <summary>What an environment's parent has said of its variables.</summary>
internal sealed record InheritedFacts(Declarations Declarations, List<string> SecretNames);

/// <summary>The variables that tell a shell's prompt and children of its layers. They are never in the journal.</summary>
internal static class LayerVariables
{
    public const string Names = "ENVPROBE_LOADED";
    public const string Record = "ENVPROBE_RECORD";

    /// <summary>The stage. It outlasts a project's layer, which goes while a pull waits for approval.</summary>
    public const string Stage = "ENVPROBE_STAGE";

    /// <summary>The names of the secrets that no layer gives, and that no record therefore tells a child of.</summary>
    public const string Masked = "ENVPROBE_MASKED";

    public static bool IsOwn(string name) => name.StartsWith("ENVPROBE_", StringComparison.Ordinal);

    /// <summary>Null for no layers. It goes into prompts, so it is printable.</summary>
    public static string? NamesOf(List<Layer> layers)
    {
        var labels = layers.FindAll(layer => !layer.IsSetAside).ConvertAll(layer => layer.Source.Label);
        return labels.Count == 0 ? null : Terminal.Escape(string.Join(':', labels.Distinct()));
    }

    public static string[] MaskedIn(IReadOnlyDictionary<string, string> environment) =>
        environment.GetValueOrDefault(Masked, "").Split(':', StringSplitOptions.RemoveEmptyEntries);

    public static List<Change> ChangesFor(Journal journal, string? record)
    {
        // No shell can be relied on to hold a path that is not text.
        var path = record is not null && RawText.IsUnicode(record) ? record : null;
        var present = journal.Environment;
        List<Change> changes =
        [
            new(Names, present.GetValueOrDefault(Names), NamesOf(journal.Layers)),
            new(Record, present.GetValueOrDefault(Record), path),
            .. NotesOnFolders(journal),
        ];
        return changes.FindAll(change => change.Before != change.After);
    }

    /// <inheritdoc cref="OwnFolderVariables"/>
    public static List<Change> NotesOnFolders(Journal journal) =>
        [.. OwnFolderVariables.Names.Select(name => NoteOnFolder(name, journal))];

    /// <summary>Fills an empty journal with the layers that its first environment came with.</summary>
    /// <param name="environment">Names the layers and their record.</param>
    /// <param name="startedWith">Gives a variable's value from before the rc file ran, if that is known.</param>
    /// <returns>The entries that gave secrets.</returns>
    public static List<Entry> Inherit(
        Journal journal,
        IReadOnlyDictionary<string, string> environment,
        Func<string, string?>? startedWith = null
    )
    {
        if (environment.GetValueOrDefault(Names) is not { Length: > 0 } names)
            return [];
        var record = environment.GetValueOrDefault(Record, "");
        if (!LayerRecords.TryRead(record, journal) || NamesOf(journal.AllLayers) != names)
        {
            journal.AllLayers.Clear();
            journal.Histories.Clear();
            foreach (var name in names.Split(':', StringSplitOptions.RemoveEmptyEntries))
                journal.AddLayer(new LayerSource(name, LayerOrigin.Unknown));
        }
        var secrets = new SecretRedaction(record).Restore(journal, startedWith ?? (_ => null));
        Inheritance.TakeOver(journal);
        return secrets;
    }

    public static InheritedFacts FactsOf(IReadOnlyDictionary<string, string> environment)
    {
        var inherited = Journal.WithoutTypes(environment);
        var secrets = Inherit(inherited, environment).FindAll(entry => entry.Change.After is not null);
        return new(inherited.Declarations, [.. secrets.Select(entry => entry.Change.Name), .. MaskedIn(environment)]);
    }

    private static Change NoteOnFolder(string name, Journal journal)
    {
        static bool IsProjects(Entry entry) => entry.Owner is { Source.IsProject: true };
        var history = journal.Histories.GetValueOrDefault(name);
        var replayed = history?.Replay() ?? [];
        var last = replayed.FindLastIndex(one => IsProjects(one.Entry));
        string? note = null;
        if (last >= 0)
        {
            var beneath = replayed[..last].ConvertAll(one => one.Entry).FindAll(entry => !IsProjects(entry));
            note = OwnFolderVariables.Note(replayed[last].Change.After, history!.ValueWith(beneath.Contains));
        }

        var noteName = OwnFolderVariables.NoteNameOf(name);
        return new Change(noteName, journal.Environment.GetValueOrDefault(noteName), note);
    }
}
