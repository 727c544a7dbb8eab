using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Secrets;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class SetCommand(
    Caller caller,
    CurrentVariables variables,
    SecretKeeper keeper,
    Terminal terminal
)
{
    [Command(Description = "Set a variable, or several in one step.")]
    [Usage("ep CC=clang CXX=clang++\nep set CFLAGS -O2", Dashes.MayBeValues, Shortcuts = "ep NAME=VALUE..., or ep !NAME VALUE")]
    public void Run(
        [Argument(Description = "The variable."), Suggest(Suggestion.Variables)] string name,
        [Option(Description = "Set it even if the value does not fit its type.")] bool force,
        [Option(Description = "Before NAME: ask for a secret value, and do not show it."), OnlyFirst, ReadsInput] bool ask,
        [Option(Description = "Before NAME: read a secret value from standard input."), OnlyFirst, ReadsInput] bool stdin,
        [Option(ValueName = "STORE:KEY", Description = "Before NAME: take it from a store, and save that reference."), OnlyFirst]
        [Suggest(Suggestion.References)]
            string? from = null,
        [Argument(Description = "Its new value, stored as typed."), Suggest(Suggestion.Values)] string? value = null,
        [Argument(Description = "Further variables, each as NAME=VALUE.")] string[]? more = null
    )
    {
        UsageException.UnlessAtMostOne("VALUE, --ask, --stdin and --from", value is not null, ask, stdin, from is not null);
        if (ask || stdin || from is not null)
            SetSecret(name, ask, from, force);
        else
            SetAll(Assignments(name, value, more ?? []), force);
    }

    private void SetSecret(string name, bool ask, string? from, bool force)
    {
        // Nobody should type a secret in vain.
        variables.Require(name);
        if (caller.Session.Rules.Refusal(new Change(name, null, "0"), caller.Environment) is { } refusal)
            throw new FailureException(refusal);

        var folder = FolderForKeys();
        var reference = from is null ? null : keeper.Pin(from, folder);
        var value = reference is null
            ? SecretInput.Read(name, ask, caller.Environment)
            : keeper.Fetch(new StoreRequest(reference, folder, caller.Environment)).OrFail().Value!;
        var secret = variables.GetFor(new VariablePatch(name, new Assignment(value)) { IsSecret = true });
        if (!force)
            secret.CheckDeclared(value, new WithOneValue(caller.Environment, name, value));

        using var transaction = caller.Session.Begin("set " + name);
        transaction.SetSecret(name, value, reference);
        transaction.Commit();
    }

    private string FolderForKeys() =>
        caller.Journal.Layers.FindLast(layer => layer.Source.IsProject)?.Source.Path ?? Files.RealPath(".") ?? "/";

    private void SetAll(List<Change> assignments, bool force)
    {
        var names = assignments.Select(assignment => assignment.Name).Distinct();
        using var transaction = caller.Session.Begin("set " + string.Join(' ', names));
        var environment = new Dictionary<string, string>(transaction.Environment);
        environment.Apply(assignments);
        foreach (var assignment in assignments)
        {
            var variable = variables.GetFor(assignment.Name, assignment.After).RequireManaged();
            var present = transaction.Environment.GetValueOrDefault(assignment.Name);
            transaction.Set(assignment.Name, assignment.After);
            if (!force)
                variable.CheckTyped(present, assignment.After!, environment);
        }
        transaction.Commit();
        assignments.ForEach(assignment => Cautions.RemarkOnUnexpandedHome(assignment.After!, terminal));
    }

    private static List<Change> Assignments(string name, string? value, string[] more)
    {
        if (VariableName.SplitAssignment(name) is { } first)
            return [first, .. more.Prepend(value).OfType<string>().Select(Further)];
        return [new Change(name, null, value ?? throw Misuse("VALUE is missing")), .. more.Select(Further)];
    }

    private static Change Further(string word) =>
        VariableName.SplitAssignment(word) ?? throw Misuse($"unexpected argument '{word}'", Guesses.AdviceForOptions([word]));

    private static UsageException Misuse(string cause, string? advice = null) => new(cause, advice ?? "See 'ep set --help'.");
}
