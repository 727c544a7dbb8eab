using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Scripts;
using Envprobe.Host.Secrets;
using Envprobe.Host.Settings;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>Works out what one snapshot or project would do: it runs the scripts, and then evaluates the rest.</summary>
/// <param name="Stores">Null to call none. Each secret is then shown by its reference.</param>
/// <param name="Scripts">Null to run none.</param>
internal sealed record LayerPlanner(TrackedVariables Tracked, ISecretStores? Stores, ScriptResults? Scripts)
{
    /// <summary>The secrets that the shell has already. See <see cref="FetchedSecrets"/>.</summary>
    public Dictionary<string, string> Known { get; init; } = [];

    /// <summary>Whether the stores have to do again what the shell has kept.</summary>
    public bool AsksStoresAgain { get; init; }

    /// <summary>Tells what gave a value underneath, if a file or script did.</summary>
    public Func<string, Place?> PlaceBeneath { get; init; } = _ => null;

    /// <summary>For a dry run.</summary>
    public LayerPlanner WithoutCalls => this with { Stores = null, Scripts = null };

    private Restriction Restriction { get; init; } = Restriction.None;

    /// <summary>One that leaves out secrets goes on doing so.</summary>
    public LayerPlanner RestrictedBy(Restriction further)
    {
        var leavesOutSecrets = Restriction.LeavesOutSecrets || further.LeavesOutSecrets;
        return this with { Stores = leavesOutSecrets ? null : Stores, Restriction = new(leavesOutSecrets, further.Needed) };
    }

    /// <param name="underneath">With the declarations of the layers beneath.</param>
    /// <param name="permit">Null if its scripts may not run.</param>
    /// <param name="only">The variables that the user has named; null for all.</param>
    public EvaluatedLayer Plan(
        Definition definition,
        CurrentVariables underneath,
        ScriptPermit? permit,
        Notes notes,
        string[]? only
    )
    {
        var declarations = underneath.WithSecrecyOfTypes(definition.Declarations);
        var actual = underneath = underneath.Declaring(declarations);
        // An outer project's default is no value of the user's own, so it must not win over an inner one's.
        underneath = Without(underneath, definition, one => one.IsDefault && PlaceBeneath(one.Name) is { IsDefault: true });
        var omission = Restriction.LeavesOutSecrets ? new SecretOmission(definition, underneath) : null;
        underneath = omission?.Underneath ?? underneath;
        var isNeeded = Restriction.Needed?.Of(definition.Source);
        var secrets = Stores is null ? null : new FetchedSecrets(Stores, Known, AsksStoresAgain);
        var watches = new List<FileStamp>();
        while (Scripts is not null && definition.Scripts is [var script, ..])
        {
            // Unless all is needed, nothing that a script gives is.
            var given = new Evaluator(definition, underneath) { Secrets = isNeeded is null ? secrets : null }.EvaluateFor(script);
            var seen = SeenByScript(given, underneath);
            var call = new ScriptCall(script.File, script.Folder, seen, permit ?? throw NotApproved(definition));
            ScriptPatches Run(ScriptCall one) => RunScript(one, definition, underneath, notes);
            var result = omission is null ? Run(call) : omission.Run(call, Run);
            definition = definition.WithResultOfFirstScript(result.Patches);
            watches.AddRange(result.Watches);
        }

        // Nor may its secret stand in for one that a store fails to give.
        if (secrets is not null)
            underneath = Without(underneath, definition, one => one.Stored.From is not null && PlaceBeneath(one.Name) is { });

        // What a script gives has been picked already, by other rules.
        bool Applies(string name) =>
            definition.LastStatementOf(name).File.IsScript
                ? only?.Contains(name) != false
                : Tracked.Take(name, only, isInSnapshot: true, notes) is not null;
        var check = new DeclarationCheck(definition, underneath, PlaceBeneath) { Only = only };
        var variables = definition.Variables.FindAll(name => !definition.IsReplacedLater(name) && Applies(name));
        var leftOut = omission?.LeftOutOf(variables, definition) ?? [];
        var unfetched = isNeeded is null ? [] : definition.VariablesThatNeedStores().Where(name => !isNeeded(name));
        var evaluated = check.EvaluateUntilAllFit([.. variables.Except(leftOut).Except(unfetched)], secrets, notes);
        if (omission is not null)
            evaluated.Missing.RemoveAll(one => one.IsSecret || leftOut.Contains(one.Name));
        if (isNeeded is not null)
            evaluated.Missing.RemoveAll(one => !isNeeded(one.Name) && !one.Waiting.Exists(isNeeded));

        check.WithoutTypes.ForEach(one => notes.Warn($"{one.Name} is not checked, as {one.WhyUnchecked}."));
        if (secrets is not null)
            UnlistedNames.Warnings(definition, secrets, underneath.Heuristics).ToList().ForEach(notes.Warn);

        var onlyDeclared = declarations.All.ConvertAll(one => one.Name).FindAll(name => !evaluated.Outcomes.ContainsKey(name));
        var undefined = leftOut.Where(name => !omission!.KeepsEarlierValue(definition.LastStatementOf(name)));
        var patches = evaluated.Patches;
        patches.AddRange([.. undefined.Select(VariablePatch.LeavingOut), .. CoveringsForUnfetched(evaluated, definition)]);
        return new EvaluatedLayer(definition, patches.ConvertAll(patch => Propose(patch, actual, notes)))
        {
            Declarations = declarations,
            Relations = definition.Relations,
            Missing = MissingValues.Of(evaluated.Missing.FindAll(one => one.Reason != MissingReason.Unfetched)),
            StoreFailures = StoreFailuresIn(evaluated),
            WithoutTypes = check.WithoutTypes,
            Reads = [.. new HashSet<string>([.. evaluated.OutsideNames, .. onlyDeclared])],
            Watches = [.. watches, .. secrets?.Watches ?? []],
            LeftOut = leftOut,
        };
    }

    private static FailureException NotApproved(Definition definition) =>
        new(
            $"{definition.Name} runs the script {definition.Scripts[0].File.Path}, which you have not approved",
            "Read it, and then add --run to 'ep load', 'ep exec' or 'ep export'. For a project, 'ep project allow' will do."
        );

    private static Proposal Propose(VariablePatch patch, CurrentVariables underneath, Notes notes)
    {
        var variable = underneath.GetFor(patch);
        var proposal = Proposal.ToApply(variable, OlderPatches.Corrected(patch, variable.Type), underneath.ValueOf(patch.Name));
        Cautions.OnLoad(proposal, notes);
        return proposal;
    }

    private static List<StoreFailure> StoreFailuresIn(Evaluated evaluated)
    {
        if (evaluated.Missing.FindAll(one => one.Reason == MissingReason.Unfetched) is not [var first, ..] unfetched)
            return [];

        var without = unfetched.SelectMany(one => one.Waiting.Append(one.Name)).Distinct().Order(StringComparer.Ordinal);
        return [new StoreFailure(Wording.FewNames(without), first.Cause!) { Values = unfetched }];
    }

    /// <summary>What each user has to give, and this one has not. A script may have failed for want of it.</summary>
    private static MissingValues? NotYetGiven(Definition definition, CurrentVariables underneath)
    {
        var asked = definition.AskedOfEachUser.ToList();
        bool IsAbsent(Declaration one) =>
            asked.Contains(one.Name) && !definition.Has(one.Name) && string.IsNullOrEmpty(underneath.ValueOf(one.Name));
        var absent = definition.Declarations.All.FindAll(IsAbsent);
        var evaluator = new Evaluator(definition, underneath)
        {
            Refused = absent.ToDictionary(one => one.Name, one => new MissingValue(one.Name, MissingReason.Required)),
        };
        return MissingValues.Of(evaluator.Evaluate([.. definition.Variables.Intersect(asked)]).Missing);
    }

    private static CurrentVariables Without(CurrentVariables underneath, Definition definition, Predicate<Statement> replaces) =>
        underneath.Without(definition.Statements.FindAll(replaces).ConvertAll(statement => statement.Name));

    /// <summary>
    /// Where a store has given nothing, the user's own value may stay. An outer project's would be the wrong secret.
    /// </summary>
    private IEnumerable<VariablePatch> CoveringsForUnfetched(Evaluated evaluated, Definition definition)
    {
        static bool IsOfStore(MissingValue one) => one.Reason is MissingReason.Unfetched or MissingReason.NotInStore;
        var unfetched = evaluated.Outcomes.Keys.Where(name => evaluated.Outcomes[name].Missing.Exists(IsOfStore));
        var covered = unfetched.Where(name => definition.LastStatementOf(name).IsReplacing && PlaceBeneath(name) is not null);
        return covered.Select(name => new VariablePatch(name, new Assignment(null)));
    }

    private CurrentVariables SeenByScript(List<VariablePatch> given, CurrentVariables underneath)
    {
        var environment = new Dictionary<string, string>(underneath.Environment);
        environment.Remove(LayerVariables.Names);
        environment.Remove(LayerVariables.Record);
        environment.Remove(LayerVariables.Stage);
        foreach (var patch in given.Where(patch => Tracked.PassesScripts(patch.Name)))
            environment.Assign(patch.Name, patch.Apply(underneath.TypeOf(patch.Name), underneath.ValueOf(patch.Name)));
        return underneath.In(environment).WithSecretsOf(given);
    }

    private ScriptPatches RunScript(ScriptCall call, Definition definition, CurrentVariables underneath, Notes notes)
    {
        try
        {
            return Scripts!.Of(call, notes);
        }
        catch (FailureException failure)
        {
            throw NotYetGiven(definition, underneath) is { } missing
                ? new MissingForScriptException(failure.Message, missing)
                : failure;
        }
    }
}
