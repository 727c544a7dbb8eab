class Tokens : Heuristic
{
    public override string Description => "the value begins as our tokens do";

    public override string Resolve(string name, IReadOnlyDictionary<string, string> env) =>
        env.GetValueOrDefault(name, "").StartsWith("acme_") ? "secret" : null;

    public override VariableTraits GetTraits(string name) => name == "MY_PROMPT_CLOCK" ? new() { ChangedByShell = true } : null;
}

RegisterHeuristic("tokens", new Tokens());
