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
    /// <summary>The secrets that the shell has already, by reference.</summary>
    public Dictionary<string, string> Known { get; init; } = [];

    /// <summary>For a dry run.</summary>
    public LayerPlanner WithoutCalls => new(Tracked, Stores: null, Scripts: null);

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
        var secrets = Stores is null ? null : new FetchedSecrets(Stores, Known);
        var watches = new List<FileStamp>();
        while (Scripts is not null && definition.Scripts is [var script, ..])
        {
            var given = new Evaluator(definition, underneath) { Secrets = secrets }.EvaluateFor(script);
            var seen = SeenByScript(given, underneath);
            var call = new ScriptCall(script.File, script.Folder, seen, permit ?? throw NotApproved(definition));
            var result = RunScript(call, definition, underneath, notes);
            definition = definition.WithResultOfFirstScript(result.Patches);
            watches.AddRange(result.Watches);
        }

        // What a script gives has been picked already, by other rules.
        bool Applies(string name) =>
            definition.LastStatementOf(name).File.IsScript
                ? only?.Contains(name) != false
                : Tracked.Take(name, only, isInSnapshot: true, notes) is not null;
        var evaluator = new Evaluator(definition, underneath) { Secrets = secrets, Notes = notes };
        var evaluated = evaluator.Evaluate(definition.Variables.FindAll(Applies));
        var missing = MissingValues.Of(evaluated, underneath);
        return new EvaluatedLayer(definition, evaluated.Patches.ConvertAll(patch => Propose(patch, underneath, notes)))
        {
            Missing = missing,
            StoreFailures = StoreFailuresIn(evaluated, isOnlyCause: missing is null),
            Reads = evaluated.OutsideNames,
            Watches = watches,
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

    private static List<StoreFailure> StoreFailuresIn(Evaluated evaluated, bool isOnlyCause)
    {
        if (evaluated.Missing.FindAll(one => one.StoreFailure is not null) is not [var first, ..] unfetched)
            return [];

        var without = isOnlyCause ? evaluated.Skipped : unfetched.ConvertAll(one => one.Name);
        return [new StoreFailure(Wording.FewNames(without), first.StoreFailure!)];
    }

    private CurrentVariables SeenByScript(List<VariablePatch> given, CurrentVariables underneath)
    {
        var environment = new Dictionary<string, string>(underneath.Environment);
        environment.Remove(LayerVariables.Names);
        environment.Remove(LayerVariables.Record);
        foreach (var patch in given.Where(patch => Tracked.PassesScripts(patch.Name)))
            environment.Assign(patch.Name, patch.Apply(underneath.TypeOf(patch.Name), underneath.ValueOf(patch.Name)));
        return underneath.In(environment).WithSecretsOf(given);
    }

    private (List<VariablePatch> Patches, List<FileStamp> Watches) RunScript(
        ScriptCall call,
        Definition definition,
        CurrentVariables underneath,
        Notes notes
    )
    {
        try
        {
            return Scripts!.Of(call, notes);
        }
        catch (FailureException failure)
        {
            var asked = definition.Variables.Intersect(definition.AskedOfEachUser).ToList();
            var missing = MissingValues.Of(new Evaluator(definition, underneath).Evaluate(asked), underneath);
            throw missing is null ? failure : new MissingForScriptException(failure.Message, missing);
        }
    }
}
