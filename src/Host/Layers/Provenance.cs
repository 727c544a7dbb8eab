namespace Envprobe.Host.Layers;

/// <summary>Who gave a value or an entry.</summary>
/// <param name="Kind">inherited, layer, command or hand.</param>
/// <param name="Name">That of the layer or command.</param>
internal sealed record Giver(string Kind, string? Name = null)
{
    public static readonly Giver Inherited = new("inherited");
    public static readonly Giver Hand = new("hand");

    public static Giver Of(Layer layer) => new("layer", layer.Name);
}

/// <summary>A value or an entry, and where it came from.</summary>
/// <param name="Text">Null for a variable that is undefined.</param>
/// <param name="By">Who gave it.</param>
internal sealed record Given(string? Text, Giver By);

/// <summary>What an <c>ep</c> command that made no layer did to a variable.</summary>
internal sealed record CommandChange(string Command, Change Change);

/// <summary>Works out where one variable's value came from.</summary>
/// <param name="name">The variable.</param>
/// <param name="layers">The shell's layers.</param>
/// <param name="commands">The commands that changed it, newest first.</param>
/// <param name="atStart">Its value when the shell was hooked.</param>
internal sealed class Provenance(string name, IReadOnlyList<Layer> layers, List<CommandChange> commands, string? atStart)
{
    private readonly List<Layer> newestFirst = [.. layers.Where(layer => layer.Find(name) is not null).Reverse()];

    /// <summary>The value before any layer, of this shell or its parents.</summary>
    private string? Original => newestFirst is [.., { IsInherited: true } first] ? ChangeBy(first).Before : atStart;

    /// <summary>The value, and then each that it covers, from the top down.</summary>
    public List<Given> OfValue(string? present)
    {
        var stack = new List<Given>();
        var value = present;
        foreach (var layer in newestFirst)
        {
            var change = ChangeBy(layer);
            if (value != change.After)
                stack.Add(new Given(value, EditorOf(value)));
            stack.Add(new Given(change.After, Giver.Of(layer)));
            value = change.Before;
        }
        if (value != Original)
            stack.Add(new Given(value, EditorOf(value)));
        if (Original is not null || stack.Count == 0)
            stack.Add(new Given(Original, Giver.Inherited));
        return stack;
    }

    /// <summary>One for each entry of the value, in its order.</summary>
    public List<Given> OfEntries(ListType list, string? present)
    {
        var entries = list.Parse(present);
        var copiesSoFar = new Dictionary<string, int>();
        var given = new List<Given>();
        var giversByEntry = Givers(list);
        foreach (var entry in entries)
        {
            var copy = copiesSoFar.GetValueOrDefault(entry);
            copiesSoFar[entry] = copy + 1;
            given.Add(new Given(entry, giversByEntry[entry].ElementAtOrDefault(copy) ?? Giver.Hand));
        }
        return given;
    }

    /// <summary>The entries that the list had at first, or from a layer, and lacks now, each with whoever took it out.</summary>
    public List<Given> OfRemovedEntries(ListType list, string? present)
    {
        var earlier = list.Parse(Original).Concat(newestFirst.SelectMany(layer => Gained(list, ChangeBy(layer))));
        return [.. earlier.Except(list.Parse(present)).Select(entry => new Given(entry, RemoverOf(list, entry)))];
    }

    /// <summary>An entry once for each copy that the change added.</summary>
    private static List<string> Gained(ListType list, Change change)
    {
        var gained = list.Parse(change.After).ToList();
        foreach (var entry in list.Parse(change.Before))
            gained.Remove(entry);
        return gained;
    }

    private static bool Removes(ListType list, Change change, string entry) =>
        list.Parse(change.Before).Contains(entry) && !list.Parse(change.After).Contains(entry);

    /// <summary>For each entry, those who added a copy: the layers from the top down, then commands, then the start.</summary>
    private ILookup<string, Giver> Givers(ListType list)
    {
        var given = new List<Given>();
        foreach (var layer in newestFirst)
        {
            var gained = Gained(list, ChangeBy(layer));
            var edits = (layer.Find(name)!.Patch.Patch as ListPatch)?.Edits ?? [];
            // An entry that was there already has moved to the layer's place.
            var claimed = edits.Where(edit => edit.Action == ListAction.Add).Select(edit => edit.Entry).Except(gained);
            given.AddRange(gained.Concat(claimed).Select(entry => new Given(entry, Giver.Of(layer))));
        }
        foreach (var command in commands)
            given.AddRange(Gained(list, command.Change).Select(entry => new Given(entry, new Giver("command", command.Command))));
        given.AddRange(list.Parse(Original).Select(entry => new Given(entry, Giver.Inherited)));
        given.AddRange(list.Parse(atStart).Except(list.Parse(Original)).Select(entry => new Given(entry, Giver.Inherited)));
        return given.ToLookup(one => one.Text!, one => one.By);
    }

    private Giver EditorOf(string? value)
    {
        if (commands.Find(command => command.Change.After == value) is { } command)
            return new Giver("command", command.Command);
        return value == atStart ? Giver.Inherited : Giver.Hand;
    }

    private Giver RemoverOf(ListType list, string entry)
    {
        if (newestFirst.Find(layer => Removes(list, ChangeBy(layer), entry)) is { } layer)
            return Giver.Of(layer);
        var command = commands.Find(command => Removes(list, command.Change, entry));
        return command is null ? Giver.Hand : new Giver("command", command.Command);
    }

    private Change ChangeBy(Layer layer) => layer.Find(name)!.InShell;
}
