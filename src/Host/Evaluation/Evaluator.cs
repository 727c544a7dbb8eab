using Envprobe.Host.Exchange;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>The one place where a reference or a store becomes a value.</summary>
/// <param name="underneath">With the definition's declarations.</param>
internal sealed class Evaluator(Definition definition, CurrentVariables underneath)
{
    private readonly Dictionary<Statement, Outcome> outcomes = [];
    private readonly HashSet<string> outsideNames = [];
    private readonly Expander expander = new();
    private Evaluator? withoutStores;

    /// <summary>Without it no store is called, and each secret is shown by its reference.</summary>
    public FetchedSecrets? Secrets { get; init; }

    /// <summary>The variables whose winning values a declaration has refused. They count as missing.</summary>
    public Dictionary<string, MissingValue> Refused { get; init; } = [];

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

        var results = new Dictionary<string, Outcome>();
        variables.ForEach(name => results[name] = OutcomeOf(name));
        return new Evaluated(results, AllMissing(results), [.. outsideNames]);
    }

    /// <summary>What one statement gives, whether or not it wins.</summary>
    public Outcome EvaluateAlone(Statement statement)
    {
        foreach (var needed in definition.WithAllTheirInputs([statement]))
            outcomes[needed] = Explained(needed);
        return outcomes[statement];
    }

    /// <summary>What a script is given. Its statements' references mean the values that win, as far as those are known.</summary>
    public List<VariablePatch> EvaluateFor(IncludedScript script)
    {
        var last = definition.StatementsSeenBy(script, isSetBeneath: name => underneath.ValueOf(name) is not null);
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

        return definition.Needs.Where(IsUnmet).Select(name => new MissingValue(name, MissingReason.Listed));
    }

    /// <summary>Each once, with all that waits for it.</summary>
    private List<MissingValue> AllMissing(Dictionary<string, Outcome> results)
    {
        var causes = new List<MissingValue>();
        var waiting = new Dictionary<string, List<string>>();
        foreach (var (name, outcome) in results)
        {
            causes.AddRange(outcome.Missing);
            foreach (var cause in outcome.Missing.FindAll(cause => cause.Name != name))
                (waiting[cause.Name] = waiting.GetValueOrDefault(cause.Name) ?? []).Add(name);
        }

        causes.AddRange(Refused.Values.Where(one => !results.ContainsKey(one.Name)));
        causes.AddRange(UnmetNeeds());
        if (causes.Count == 0)
            return causes;

        var distinct = causes.OrderByDescending(one => one.Hint.Length > 0).DistinctBy(one => one.Name).ToList();
        var names = distinct.Select(one => one.Name).ToHashSet();
        return distinct.ConvertAll(one =>
            one with
            {
                Hint = one.Hint.Length > 0 ? one.Hint : underneath.Declarations.Of(one.Name)?.Description ?? "",
                IsSecret = one.Reason is MissingReason.Listed or MissingReason.NotInStore || IsSecretByType(one.Name, null),
                Stage = definition.IsOfStage(one.Name) ? definition.Source.Stage : null,
                Waiting = [.. waiting.GetValueOrDefault(one.Name, []).Distinct().Where(name => !names.Contains(name))],
            }
        );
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
        var declared = underneath.RulesOf(statement.Name);
        var separator = (declared?.Type as ListType)?.Separator ?? statement.Stored.Separator;
        var patch = PatchTexts.Expand(statement, text => expander.Expand(text, scope, line), separator, !LeavesReferences);
        List<MissingValue> missing = [.. previous?.Missing ?? [], .. scope.Unset.SelectMany(one => MissingFor(statement, one))];
        if (missing.Count == 0 && RefusalOf(statement.Name, statement) is { } refusal)
            missing.Add(refusal);

        var needsStore = patch.From is not null || inputs.Exists(input => input.NeedsStore);
        var isSecret = patch.IsSecret || inputs.Exists(input => input.IsSecret);
        // A key is shown in messages, and passed to programs as an argument.
        if (patch.From is not null && inputs.Exists(input => input.NeedsStore))
            throw new TextFaultException(line, $"the key for {statement.Name} is built from a value that a store keeps");
        var store = patch.From;
        if (missing.Count == 0 && store is not null)
            patch = Fetched(statement, patch, missing);
        if (missing.Count > 0)
        {
            outsideNames.Add(statement.Name);
            return Underneath(statement.Name) with { NeedsStore = needsStore, Missing = missing.Distinct().ToList() };
        }

        var (place, keeping) = OriginOf(statement, patch.From ?? store);
        var outcome = Applied(statement, patch, previous) with { IsSecret = isSecret, NeedsStore = needsStore };
        var isDeclaredSecret = declared?.IsSecret == true && outcome.Value != declared.Declaration.SharedValue;
        if (outcome.Patch is { } applied)
        {
            // Only a whole value can be kept out of the records for children.
            if (patch.From is null && (isDeclaredSecret || inputs.Exists(input => input.IsSecret)))
                applied = new VariablePatch(statement.Name, new Assignment(outcome.Value));
            // The user's own value is masked for as long as the declaration applies, and no longer.
            var isMarked = isDeclaredSecret ? keeping == Keeping.None : isSecret || applied.IsSecret;
            outcome = outcome with { Patch = applied with { IsSecret = isMarked, Place = place, Keeping = keeping } };
        }
        if (HoldsOwnOldValue(statement, outcome))
            outsideNames.Add(statement.Name);
        return outcome;
    }

    /// <summary>Where a default or a requirement only hands on the value before it, that value's place counts.</summary>
    private (Place? Place, Keeping Keeping) OriginOf(Statement statement, string? store)
    {
        var own = new Place(statement.File.Holder.Path, statement.Line, store);
        if (!statement.RefersToItself || LeavesReferences || statement.OnlyOwnReference is not { } reference)
            return (own, Keeping.None);

        var earlier = statement.Sources[statement.Name] is { } source ? outcomes[source] : Underneath(statement.Name);
        if (string.IsNullOrEmpty(earlier.Value))
            return (own with { IsDefault = true }, Keeping.None);
        if (earlier.Place is { } place)
            return (place, Keeping.None);
        return (own, reference.Default is null ? Keeping.AsRequired : Keeping.OverDefault);
    }

    /// <param name="source">The statement that gives the value; null for the value underneath.</param>
    /// <returns>Null unless that value wins, and has been refused.</returns>
    private MissingValue? RefusalOf(string name, Statement? source)
    {
        var winner = definition.Has(name) ? definition.LastStatementOf(name) : null;
        return source == winner ? Refused.GetValueOrDefault(name) : null;
    }

    /// <summary>Edits around a list's old entries do not, and so need no new evaluation when those change.</summary>
    private static bool HoldsOwnOldValue(Statement statement, Outcome outcome) =>
        (statement.BuildsOnPrevious && outcome.Patch is { Patch: Assignment, IsSecret: true })
        || statement
            .References.Where(reference => reference.Name == statement.Name)
            .Any(reference => reference.Default is not null || outcome.Patch?.Patch is not ListPatch);

    private Outcome Underneath(string name)
    {
        var value = underneath.ValueOf(name);
        return new Outcome(value, Patch: null) { IsSecret = value is not null && IsSecretByType(name, null) };
    }

    /// <summary>A value that is too long for any environment is not searched, as references can double it to megabytes.</summary>
    private bool IsSecretByType(string name, string? value) =>
        !LeavesReferences && (value?.Length > Limits.VariableBytes || underneath.GetFor(name, value).Type.IsSecret);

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
        if (RefusalOf(name, source) is not null)
            return null;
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
        if (RefusalOf(unset.Name, statement.Sources[unset.Name]) is { } refusal)
            return [refusal];
        if (statement.Format == StatementFormat.Snapshot || unset.IsRequired)
            return LeavesReferences ? [] : [new MissingValue(unset.Name, MissingReason.Referred, unset.Hint)];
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
        var answer = Secrets.Get(statement, patch.From!, EnvironmentForStores);
        if (answer.Value is { } secret)
        {
            // A save writes the reference in the place of the value, and an include's would stand for all of them.
            var reference = statement.File.IsStore ? null : answer.Pinned ?? patch.From;
            return patch with { Patch = new Assignment(secret), From = reference, IsSecret = true };
        }

        missing.Add(
            answer.Failure is null
                ? new MissingValue(patch.Name, MissingReason.NotInStore, $"{statement.File.Path} does not have it")
                : new MissingValue(patch.Name, MissingReason.Unfetched) { Cause = answer.Failure }
        );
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
        if (!becomesEdits || patch.From is not null || statement.File.IsPipe || statement.IsDefault)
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
