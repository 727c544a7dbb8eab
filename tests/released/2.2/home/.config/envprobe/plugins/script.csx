class Level : VariableType
{
    public override string Description => "low or high.";

    public override string Validate(string value) => value is "low" or "high" ? null : "this is no level";
}

class Pipes() : ListType('|')
{
    public override string ValidateEntry(string entry) => entry == "bad" ? "this entry is bad" : null;
}

class Guess : Heuristic
{
    public override int Priority => HeuristicPriority.WellKnown;

    public override bool IsGuess => true;

    public override string Resolve(string name, IReadOnlyDictionary<string, string> environment) =>
        name == "GUESSED" ? "level" : null;

    public override VariableTraits GetTraits(string name) => name == "MINE" ? new() { ChangedByShell = true } : null;

    public override VariableNote GetNote(string name) => name == "GUESSED" ? new(name, null, "A guess.", "script") : null;
}

RegisterType<Level>("level");
RegisterType<Pipes>("pipes");
RegisterHeuristic("guess", new Guess());
RegisterHeuristic("by_name", (name, env) =>
    name.EndsWith("_LEVEL") ? "level" : name == "STAGES" ? "pipes" : name == "HANDS_OFF" ? Heuristic.Unmanaged : null);
