using Envprobe.Host.Exchange;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>The one place where a reference or a store becomes a value.</summary>
internal sealed class Evaluator(Definition definition, CurrentVariables underneath)
{
    private readonly Dictionary<Statement, Outcome> outcomes = [];
    private readonly HashSet<string> outsideNames = [];
    private readonly Expander expander = new();
    private Evaluator? withoutStores;

    /// <summary>Without it no store is called, and each secret is shown by its reference.</summary>
    public FetchedSecrets? Secrets { get; init; }

    /// <summary>Gets the warnings.</summary>
    public Notes? Notes { get; init; }

    /// <summary>
    /// Whether references stay as they are written, so that the result is the same in every shell. Only those to an overridden
    /// statement are expanded, as nothing else would show its value.
    /// </summary>
    public bool LeavesReferences { get; init; }

    /// <param name="variables">Some or all of the definition's, sorted.</param>
    public Evaluated Evaluate(List<string> variables)
    {
        foreach (var statement in definition.InOrderOfEvaluation(variables))
            outcomes[statement] = Explained(statement);

        var results = variables.ConvertAll(OutcomeOf);
        var missing = results.SelectMany(outcome => outcome.Missing).OrderByDescending(one => one.Hint.Length > 0);
        return new Evaluated(
            [.. results.Select(outcome => outcome.Patch).OfType<VariablePatch>()],
            [.. missing.Concat(UnmetNeeds()).DistinctBy(one => one.Name)],
            variables.FindAll(name => OutcomeOf(name).Missing.Count > 0),
            [.. outsideNames]
        );
    }

    /// <summary>What a script is given. Its statements' references mean the values that win, as far as those are known.</summary>
    public List<VariablePatch> EvaluateFor(IncludedScript script)
    {
        var last = definition.StatementsSeenBy(script);
        foreach (var statement in definition.WithAllTheirInputs(last))
            outcomes[statement] = Explained(statement);
        return [.. last.Select(statement => outcomes[statement].Patch).OfType<VariablePatch>()];
    }

    private IEnumerable<MissingValue> UnmetNeeds()
    {
        bool IsUnmet(string name)
        {
            if (!definition.Has(name))
                return string.IsNullOrEmpty(underneath.ValueOf(name));
            return outcomes.GetValueOrDefault(definition.LastStatementOf(name)) is { Value: null or "", Missing: [] };
        }

        return definition.Needs.Where(IsUnmet).Select(name => new MissingValue(name, Hint: "") { IsOnlyListed = true });
    }

    private Outcome OutcomeOf(string variable) => outcomes[definition.LastStatementOf(variable)];

    private Outcome Explained(Statement statement)
    {
        try
        {
            return Evaluate(statement);
        }
        catch (TextFaultException fault)
        {
            throw new FailureException($"{statement.File.Path}, {fault.Message}", "Nothing was applied.");
        }
    }

    private Outcome Evaluate(Statement statement)
    {
        var previous = statement is { BuildsOnPrevious: true, Previous: { } earlier } ? outcomes[earlier] : null;
        var inputs = new List<Outcome>(previous is null ? [] : [previous]);
        var scope = new Scope(name => Read(statement, name, inputs)) { Unexpanded = one => Unexpanded(statement, one) };
        var line = statement.Line;
        var patch = PatchTexts.Expand(statement, text => expander.Expand(text, scope, line), splitsEntries: !LeavesReferences);
        List<MissingValue> missing = [.. previous?.Missing ?? [], .. scope.Unset.SelectMany(one => MissingFor(statement, one))];

        var needsStore = patch.From is not null || inputs.Exists(input => input.NeedsStore);
        var isSecret = patch.IsSecret || inputs.Exists(input => input.IsSecret);
        // A key is shown in messages, and passed to programs as an argument.
        if (patch.From is not null && inputs.Exists(input => input.NeedsStore))
            throw new TextFaultException(line, $"the key for {statement.Name} is built from a value that a store keeps");
        if (missing.Count == 0 && patch.From is not null)
            patch = Fetched(statement, patch, missing);
        if (missing.Count > 0)
        {
            outsideNames.Add(statement.Name);
            return Underneath(statement.Name) with { NeedsStore = needsStore, Missing = missing.Distinct().ToList() };
        }

        var outcome = Applied(statement, patch, previous) with { IsSecret = isSecret, NeedsStore = needsStore };
        if (isSecret && patch.From is null && outcome.Patch is { } plain)
        {
            // Only a whole value can be kept out of the records for children.
            var whole = inputs.Exists(input => input.IsSecret) ? new(statement.Name, new Assignment(outcome.Value)) : plain;
            outcome = outcome with { Patch = whole with { IsSecret = true } };
        }
        if (HoldsOwnOldValue(statement, outcome))
            outsideNames.Add(statement.Name);
        return outcome;
    }

    /// <summary>Edits around a list's old entries do not, and so need no new evaluation when those change.</summary>
    private static bool HoldsOwnOldValue(Statement statement, Outcome outcome) =>
        statement
            .References.Where(reference => reference.Name == statement.Name)
            .Any(reference => reference.Default is not null || outcome.Patch?.Patch is not ListPatch);

    private Outcome Underneath(string name)
    {
        var value = underneath.ValueOf(name);
        return new Outcome(value, Patch: null) { IsSecret = value is not null && IsSecretByType(name, null) };
    }

    private bool IsSecretByType(string name, string? value) => !LeavesReferences && underneath.GetFor(name, value).Type.IsSecret;

    /// <param name="inputs">Gets what was read.</param>
    private string? Read(Statement statement, string name, List<Outcome> inputs)
    {
        var source = statement.Sources[name];
        var input = source is null ? Underneath(name) : outcomes[source];
        if (name != statement.Name && input.Patch?.Patch is not Assignment)
            outsideNames.Add(name);
        // A variable's own secrecy goes by its name in any case.
        if (source is not null && name != statement.Name && input.Value is not null && IsSecretByType(name, input.Value))
            input = input with { IsSecret = true };
        inputs.Add(input);
        return input.Missing.Count > 0 && input.Value == "" ? null : input.Value;
    }

    private string? Unexpanded(Statement statement, Reference reference)
    {
        var source = statement.Sources[reference.Name];
        if (!LeavesReferences || (source is not null && source != definition.LastStatementOf(reference.Name)))
            return null;
        // In this form it stands for a list's old entries.
        return reference is { Form: ReferenceForm.Plain } && reference.Name == statement.Name
            ? "$" + statement.Name
            : reference.Source;
    }

    private List<MissingValue> MissingFor(Statement statement, Reference unset)
    {
        if (statement.Sources[unset.Name] is { } source && outcomes[source].Missing is [_, ..] causes)
            return causes;
        if (statement.Format == StatementFormat.Snapshot || unset.IsRequired)
            return LeavesReferences ? [] : [new MissingValue(unset.Name, unset.Hint)];
        if (ExchangeReader.WarningFor(unset, statement.Name) is { } warning)
            Notes?.Warn($"{statement.File.Path}, line {statement.Line}: {warning}.");
        return [];
    }

    private VariablePatch Fetched(Statement statement, VariablePatch patch, List<MissingValue> missing)
    {
        if (SecretReference.Refusal(patch.From!) is { } refusal)
            throw new TextFaultException(statement.Line, refusal);
        if (Secrets is null)
            return patch;
        var (secret, failure) = Secrets.Get(patch.From!, EnvironmentForStores);
        if (secret is not null)
            return patch with { Patch = new Assignment(secret) };
        missing.Add(new MissingValue(patch.Name, Hint: "", failure));
        return patch;
    }

    /// <summary>The one that the definition is making: all that needs no store, and the secrets that are there so far.</summary>
    private Dictionary<string, string> EnvironmentForStores()
    {
        if (withoutStores is null)
            (withoutStores = new Evaluator(definition, underneath)).Evaluate(definition.Variables);
        var environment = new Dictionary<string, string>(underneath.Environment);
        foreach (var name in definition.Variables.Where(name => underneath.Get(name).IsManaged))
        {
            var plain = withoutStores.OutcomeOf(name);
            if ((plain.NeedsStore ? outcomes.GetValueOrDefault(definition.LastStatementOf(name)) : plain) is { } known)
                environment.Assign(name, known.Value);
        }
        return environment;
    }

    private Outcome Applied(Statement statement, VariablePatch patch, Outcome? previous)
    {
        var name = statement.Name;
        var first = underneath.ValueOf(name);
        if (statement.BuildsOnPrevious)
        {
            var before = previous is null ? first : previous.Value;
            if (statement.Format == StatementFormat.Dump && Merged(patch, before) is var merged)
                return merged is null ? previous ?? Underneath(name) : Composed(merged, before, previous);
            return Composed(patch, before, previous);
        }

        // A whole list is applied as edits, so that what lies beneath it can still come and go.
        var value = ((Assignment)patch.Patch).Value;
        var becomesEdits = statement.Format == StatementFormat.Values ? statement.IsLastInFile : statement.RefersToItself;
        if (!becomesEdits || patch.From is not null || statement.File.IsPipe)
            return new Outcome(value, patch);
        var variable = underneath.GetFor(name, value);
        var edits = Proposal.Setting(variable, first, value).Patch;
        return new Outcome(edits.Apply(variable.Type, first), edits);
    }

    /// <returns>Null for a variable that belongs to one process.</returns>
    private VariablePatch? Merged(VariablePatch patch, string? before)
    {
        var environment = new Dictionary<string, string>();
        environment.Assign(patch.Name, before);
        Item item = new(patch.Name, ((Assignment)patch.Patch).Value);
        return Importer.Propose([item], underneath.In(environment), merges: true).FirstOrDefault()?.Patch;
    }

    private Outcome Composed(VariablePatch patch, string? before, Outcome? previous)
    {
        var proposal = Proposal.ToApply(underneath.Get(patch.Name), patch, before);
        var earlier = previous?.Patch is { } soFar ? soFar with { From = null } : null;
        return new Outcome(proposal.Change.After, proposal.After(earlier));
    }
}
