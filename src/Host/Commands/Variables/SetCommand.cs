using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class SetCommand(Caller caller, CurrentVariables variables, Terminal terminal)
{
    [Command(Description = "Set a variable, or several in one step.")]
    [Usage("ep CC=clang CXX=clang++\nep set CFLAGS -O2", Dashes.MayBeValues, Shortcuts = "ep NAME=VALUE..., or ep !NAME VALUE")]
    public void Run(
        [Argument(Description = "The variable."), Suggest(Suggestion.Variables)] string name,
        [Option(Description = "Set it even if the value does not fit its type.")] bool force,
        [Argument(Description = "Its new value, stored as typed."), Suggest(Suggestion.Files)] string? value = null,
        [Argument(Description = "Further variables, each as NAME=VALUE.")] string[]? more = null
    )
    {
        var assignments = Assignments(name, value, more ?? []);
        using var transaction = caller.Session.Begin();
        foreach (var assignment in assignments)
        {
            var variable = variables.Require(assignment.Name);
            var present = transaction.Environment.GetValueOrDefault(assignment.Name);
            transaction.Set(assignment.Name, assignment.After);
            if (!force)
                variable.CheckTyped(present, assignment.After!);
        }
        transaction.Commit("set " + string.Join(' ', assignments.Select(assignment => assignment.Name).Distinct()));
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
