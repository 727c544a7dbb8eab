using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Secrets;
using Envprobe.Host.Sessions;
using Envprobe.Host.Settings;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

internal enum Fetching
{
    /// <summary>A store's failure is the command's.</summary>
    Required,

    /// <summary>It costs a warning, and the rest applies.</summary>
    Optional,

    /// <summary>No store is called.</summary>
    None,
}

/// <summary>What a definition would do to an environment.</summary>
/// <param name="Proposals">The changes.</param>
/// <param name="Lack">What keeps some variables from applying; null if nothing does.</param>
/// <param name="OutsideNames">The variables whose values it has read.</param>
internal sealed record Resolved(List<Proposal> Proposals, Lack? Lack, List<string> OutsideNames);

/// <summary>Turns what the user typed, a name or a file, into a definition, and works out what that would do.</summary>
internal sealed class SnapshotResolver(
    Caller caller,
    SnapshotStore store,
    CurrentVariables variables,
    TrackedVariables tracked,
    SecretKeeper keeper,
    Terminal terminal
)
{
    public DefinitionReader Reader { get; } = new(variables.TypeOf, terminal);

    /// <param name="name">A snapshot's name, or the path of a snapshot or of a file that <c>import</c> reads.</param>
    public Definition Read(string name)
    {
        var parts = new SnapshotParts(store, terminal);
        parts.Add(store.PathOf(name), store.ReadBytes(name), store.PathsOf(name), isSnapshot: !SnapshotStore.IsPath(name));
        return Reader.Read(name, store.FileNamedBy(name), store.PathsOf(name).OwnFolder, parts.Parts);
    }

    public bool Knows(string name) => store.Exists(name);

    /// <summary>For showing: no store is called, and a snapshot's references stay as they are written.</summary>
    public List<VariablePatch> PatchesOf(Definition definition)
    {
        if (definition.Statements.Exists(statement => statement.References.Any(one => statement.Format == StatementFormat.Snapshot || one.IsRequired)))
            return AsWritten.PatchesOf(definition, variables);
        return new Evaluator(definition, variables).Evaluate(definition.Variables).Patches;
    }

    /// <param name="definition">What is to be applied.</param>
    /// <param name="environment">What it is to be applied to.</param>
    /// <param name="fetching">What is done about the values that stores keep.</param>
    /// <param name="only">The variables that the user has named; null for all.</param>
    /// <param name="known">Gives a secret that the shell has already, by its variable and reference.</param>
    /// <param name="runScript">Null if its scripts may not run.</param>
    public Resolved Resolve(
        Definition definition,
        IReadOnlyDictionary<string, string> environment,
        Fetching fetching,
        string[]? only = null,
        Func<string, string, string?>? known = null,
        RunScript? runScript = null
    )
    {
        var fetched = new Dictionary<string, string>();
        var failures = new Dictionary<string, string>();
        string? Fetch(string name, string reference, Func<Dictionary<string, string>> storeEnvironment, out string? failure)
        {
            try
            {
                if (!fetched.ContainsKey(reference) && !failures.ContainsKey(reference))
                    fetched[reference] = known?.Invoke(name, reference) ?? keeper.Fetch(reference, storeEnvironment());
            }
            catch (FailureException failed) when (fetching == Fetching.Optional)
            {
                failures[reference] = failed.Message;
            }

            failure = failures.GetValueOrDefault(reference);
            return fetched.GetValueOrDefault(reference);
        }

        var underneath = variables.In(WithoutOwnValues(definition, environment));
        if (fetching != Fetching.None)
            definition = WithResultsOfScripts(definition, underneath, Fetch, runScript);

        var names = definition.Variables.FindAll(name => tracked.Take(name, only, isInSnapshot: true) is not null);
        var evaluator = new Evaluator(definition, underneath)
        {
            Fetch = fetching == Fetching.None ? null : Fetch,
            Warn = terminal.Warn,
        };
        var evaluated = evaluator.Evaluate(names);
        var lack = Lack.Of(evaluated, variables);
        if (evaluated.Missing.FindAll(one => one.StoreFailure is not null) is [var first, ..] unfetched)
        {
            var without = Wording.FewNames(lack is null ? evaluated.Skipped : unfetched.Select(one => one.Name));
            terminal.Warn(
                $"{definition.Name} applies without {without}: {first.StoreFailure}. To try again: {definition.RetryCommand}"
            );
        }
        var proposals = evaluated.Patches.ConvertAll(patch => Propose(patch, environment.GetValueOrDefault(patch.Name)));
        return new Resolved(proposals, lack, evaluated.OutsideNames);
    }

    /// <summary>The same, for a layer of this shell. A missing value costs a warning.</summary>
    /// <param name="definition">What is to be applied.</param>
    /// <param name="environment">What it is to be applied to, and is changed by it.</param>
    /// <param name="origin">What makes the layer.</param>
    /// <param name="fetching">What is done about the values that stores keep.</param>
    /// <param name="only">The variables that the user has named; null for all.</param>
    /// <param name="runScript">Null if its scripts may not run.</param>
    public LayerPlan Plan(
        Definition definition,
        Dictionary<string, string> environment,
        LayerOrigin origin,
        Fetching fetching,
        string[]? only = null,
        RunScript? runScript = null
    )
    {
        var resolved = Resolve(definition, environment, fetching, only, runScript: runScript);
        if (fetching == Fetching.None)
            TellOfUnrunScripts(definition);
        if (resolved.Lack is { } lack)
            terminal.Warn($"{lack.Sentence(definition.Name)}. Set {lack.FirstName}, and load it again.");
        resolved.Proposals.ForEach(proposal => environment.Assign(proposal.Name, proposal.Change.After));
        return new LayerPlan(definition.As(origin), resolved.Proposals);
    }

    /// <summary>Reads the words of <c>load</c>: snapshots, each followed by any of its variables.</summary>
    public List<LayerPlan> Plan(
        string[] words,
        IReadOnlyDictionary<string, string> original,
        bool isDryRun,
        Func<Definition, RunScript?> runnerFor
    )
    {
        var environment = new Dictionary<string, string>(original);
        var fetching = isDryRun ? Fetching.None : Fetching.Required;
        var plans = new List<LayerPlan>();
        while (words.Length > 0)
        {
            var definition = Read(words[0]);
            var only = words.Skip(1).TakeWhile(definition.Has).ToArray();
            words = words[(1 + only.Length)..];
            if (words is [var next, ..] && !SnapshotStore.IsPath(next) && !store.Exists(next))
                throw new FailureException(
                    $"the snapshot '{definition.Name}' does not have {next}",
                    "Nor is there a snapshot of that name."
                );
            plans.Add(
                Plan(
                    definition,
                    environment,
                    LayerOrigin.Snapshot,
                    fetching,
                    only.Length > 0 ? only : null,
                    runnerFor(definition)
                )
            );
        }
        return plans;
    }

    public void TellOfUnrunScripts(Definition definition) =>
        definition.Scripts.ForEach(script =>
            terminal.Tell($"It also runs the script {script.File.Path}, whose changes are not shown.")
        );

    private Definition WithResultsOfScripts(Definition definition, CurrentVariables underneath, Fetch fetch, RunScript? runScript)
    {
        while (definition.Scripts is [var script, ..])
        {
            if (runScript is null)
                throw new FailureException(
                    $"{definition.Name} runs the script {script.File.Path}, which you have not approved",
                    "Read it, and then add --run to 'ep load', 'ep exec' or 'ep export'. For a project, 'ep project allow' will do."
                );

            var seen = new Evaluator(definition, underneath) { Fetch = fetch }.EvaluateFor(script);
            var given = seen.FindAll(patch => tracked.Counts(patch.Name));
            var environment = new Dictionary<string, string>(underneath.Environment);
            foreach (var patch in given)
                environment.Assign(patch.Name, patch.Apply(underneath.TypeOf(patch.Name), underneath.ValueOf(patch.Name)));
            try
            {
                var result = runScript(script, given, environment);
                definition = definition.WithResultOfFirstScript(result.FindAll(one => tracked.Counts(one.Name)));
            }
            catch (FailureException failure) when (LackOfOwnValues(definition, underneath) is { } lack)
            {
                throw new LackingScriptException(failure.Message, lack);
            }
        }

        return definition;
    }

    private Lack? LackOfOwnValues(Definition definition, CurrentVariables underneath)
    {
        var asked = definition.Variables.Intersect(definition.AskedOfEachUser);
        return Lack.Of(new Evaluator(definition, underneath).Evaluate([.. asked]), variables);
    }

    /// <summary>A snapshot that is loaded already must not build on itself, or <c>${FLAGS} -g</c> would add another.</summary>
    private IReadOnlyDictionary<string, string> WithoutOwnValues(
        Definition definition,
        IReadOnlyDictionary<string, string> environment
    )
    {
        var selfReferring = definition.Statements.FindAll(statement => statement is { Format: StatementFormat.Snapshot, RefersToItself: true });
        if (selfReferring.Count == 0)
            return environment;
        var without = caller.Journal.EnvironmentWithout(
            layer => layer.Source.IsSnapshot && layer.Source.PathOrName == (definition.File ?? definition.Name)
        );
        var underneath = new Dictionary<string, string>(environment);
        foreach (var name in selfReferring.Select(statement => statement.Name))
        {
            if (environment.GetValueOrDefault(name) == caller.Environment.GetValueOrDefault(name))
                underneath.Assign(name, without.GetValueOrDefault(name));
        }
        return underneath;
    }

    private Proposal Propose(VariablePatch patch, string? present)
    {
        if (patch.IsSecret)
            variables.Conceal(patch.Name);
        var variable = variables.GetFor(patch);
        var proposal = Proposal.ToApply(variable, OlderPatches.Corrected(patch, variable.Type), present);
        Cautions.OnLoad(proposal, terminal);
        return proposal;
    }
}
