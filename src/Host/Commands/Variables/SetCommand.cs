using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Secrets;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class SetCommand(Caller caller, CurrentVariables variables, SecretKeeper keeper, Terminal terminal)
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
            SetSecret(name, ask, from);
        else
            SetAll(Assignments(name, value, more ?? []), force);
    }

    private void SetSecret(string name, bool ask, string? from)
    {
        // Nobody should type a secret in vain.
        variables.Require(name);
        if (caller.Session.Rules.Refusal(new Change(name, null, "0"), caller.Environment) is { } refusal)
            throw new FailureException(refusal);

        var reference = from is null ? null : keeper.Pin(from);
        var value = reference is null ? ReadSecret(name, ask) : keeper.Fetch(reference, caller.Environment);
        using var transaction = caller.Session.Begin("set " + name);
        transaction.SetSecret(name, value, reference);
        transaction.Commit();
    }

    private string ReadSecret(string name, bool ask)
    {
        var takesEscapes = caller.Environment.GetValueOrDefault("TERM", "dumb") != "dumb";
        var text = ask ? HiddenInput.Read($"Value for {name}: ", takesEscapes) : RawText.Decode(Files.ReadArgument("-"));
        if (ask && text.Length == 0)
            throw new FailureException("nothing was typed, and nothing was changed");
        if (text.Contains('\0'))
            throw new FailureException("a value cannot hold a NUL character");
        return SecretStore.WithoutFinalNewline(text);
    }

    private void SetAll(List<Change> assignments, bool force)
    {
        var names = assignments.Select(assignment => assignment.Name).Distinct();
        using var transaction = caller.Session.Begin("set " + string.Join(' ', names));
        foreach (var assignment in assignments)
        {
            var variable = variables.GetFor(assignment.Name, assignment.After).RequireManaged();
            var present = transaction.Environment.GetValueOrDefault(assignment.Name);
            transaction.Set(assignment.Name, assignment.After);
            if (!force)
                variable.CheckTyped(present, assignment.After!);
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
        VariableName.SplitAssignment(word) ?? throw Misuse($"unexpected argument '{word}'");

    private static UsageException Misuse(string cause) => new(cause, "See 'ep set --help'.");
}
