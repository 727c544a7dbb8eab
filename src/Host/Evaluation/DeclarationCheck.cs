using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>Holds the values that have won in one layer against what is declared of them, there or in a layer beneath.</summary>
/// <param name="underneath">With all those declarations.</param>
/// <param name="placeBeneath">Tells what gave a value underneath, if a file or script did.</param>
internal sealed class DeclarationCheck(Definition definition, CurrentVariables underneath, Func<string, Place?> placeBeneath)
{
    /// <summary>The variables that the user has named; null for all.</summary>
    public string[]? Only { get; init; }

    /// <summary>The declarations that could not be checked in full, for want of their types.</summary>
    public List<Declaration> WithoutTypes { get; } = [];

    /// <summary>
    /// A type may look at any variable, so all are evaluated before any is checked. If some are refused, all are evaluated
    /// again without those.
    /// </summary>
    /// <param name="secrets">Null to call no store. What the stores would give is then not checked.</param>
    public Evaluated EvaluateUntilAllFit(List<string> variables, FetchedSecrets? secrets, Notes notes)
    {
        var refused = new Dictionary<string, MissingValue>();
        while (true)
        {
            var warnings = new Notes();
            var evaluator = new Evaluator(definition, underneath) { Secrets = secrets, Refused = refused, Notes = warnings };
            var evaluated = evaluator.Evaluate(variables);
            var further = Refusals(evaluated, knowsSecrets: secrets is not null).FindAll(one => !refused.ContainsKey(one.Name));
            if (further.Count == 0)
            {
                warnings.PassTo(notes);
                return evaluated;
            }

            further.ForEach(refusal => refused[refusal.Name] = refusal);
        }
    }

    /// <returns>The values that are required and absent, or that do not fit.</returns>
    private List<MissingValue> Refusals(Evaluated evaluated, bool knowsSecrets)
    {
        var refusals = new List<MissingValue>();
        // A script that has not run could still give any value.
        if (underneath.Declarations.IsEmpty || definition.Scripts.Count > 0)
            return refusals;

        var made = underneath.In(evaluated.Over(underneath.Environment));
        var read = new HashSet<string>(evaluated.OutsideNames);
        foreach (var name in underneath.Declarations.All.ConvertAll(declaration => declaration.Name))
        {
            var outcome = evaluated.Outcomes.GetValueOrDefault(name);
            var isOwn = definition.Declarations.Of(name) is not null && Only?.Contains(name) != false;
            var isKnown = outcome is null || (outcome.Missing.Count == 0 && (knowsSecrets || !outcome.NeedsStore));
            if ((outcome is not null || isOwn || read.Contains(name)) && isKnown && Refusal(name, outcome, made) is { } refusal)
                refusals.Add(refusal);
        }

        return refusals;
    }

    private MissingValue? Refusal(string name, Outcome? outcome, CurrentVariables made)
    {
        var (rules, value) = (made.RulesOf(name)!, made.ValueOf(name) ?? "");
        bool HasSecret() => outcome?.IsSecret == true || made.Get(name).Secrets.Find(value).Count > 0;
        var broken = rules.BrokenBy(value, made.Environment, HasSecret);
        if (rules.LacksType && !WithoutTypes.Contains(rules.Declaration))
            WithoutTypes.Add(rules.Declaration);

        if (value.Length == 0 && rules.Declaration.IsRequired == true)
        {
            // A blank line in a copied .env hides the value of the shell, so that line has to be named.
            if (outcome is not { Value: "", Place: not null })
                return new MissingValue(name, MissingReason.Required) { IsFromBeneath = outcome?.Place is null };
            broken = DeclaredRules.BlankButRequired;
        }

        if (broken is null)
            return null;
        return new MissingValue(name, MissingReason.Unfit)
        {
            Cause = broken,
            Place = outcome?.Place ?? placeBeneath(name),
            IsFromBeneath = outcome?.Place is null,
        };
    }
}
