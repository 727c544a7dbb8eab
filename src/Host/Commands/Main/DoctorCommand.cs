using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Reports;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class DoctorCommand(CommandContext context)
{
    [Command(Description = "Find bad entries in lists of paths, and values that do not fit their types.")]
    [Usage("ep doctor --fix PATH")]
    public int Run(
        [Option(Description = "Drop duplicate and missing entries, as one change that undo takes back.")] bool fix,
        [Option(Description = Flags.Json)] bool json,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Argument(Description = Flags.Only), Suggest(Suggestion.Variables)] string[]? variable = null
    )
    {
        var examined = Examine(variable);
        var repaired = fix ? Fix(examined.FindAll(one => variable is not null || one.LooksLikePaths)) : [];
        var wording = new Wording(context.Terminal, reveal);
        var lines = examined
            .SelectMany(one =>
                one.Findings.Select(finding => new Line(
                    one.Variable.Name,
                    finding.Problem,
                    wording.MaskedEntry(one.Variable, finding.Detail, context.Environment[one.Variable.Name])!,
                    finding.IsFixable && repaired.Contains(one)
                ))
            )
            .ToList();

        if (json)
            context.Terminal.Write(JsonWriter.Write(JsonArray.Of(lines, ToJson)));
        else
            Table.Print(
                context.Terminal,
                lines.ConvertAll(line => new[] { line.Name, line.Problem, line.Detail + (line.IsFixed ? " (dropped)" : "") })
            );
        if (!json && Advice(examined, repaired, fix) is { } advice)
            context.Terminal.Remark(advice);
        return lines.TrueForAll(line => line.IsFixed) ? 0 : 1;
    }

    private static JsonObject ToJson(Line line) =>
        new()
        {
            ["name"] = line.Name,
            ["problem"] = line.Problem,
            ["detail"] = line.Detail,
            ["fixed"] = line.IsFixed,
        };

    private static string? Advice(List<Examination> examined, List<Examination> repaired, bool fix)
    {
        if (examined.TrueForAll(one => one.Findings.Count == 0))
            return "No problems found.";
        if (examined.Except(repaired).FirstOrDefault(one => one.Findings.Exists(finding => finding.IsFixable)) is not { } left)
            return null;
        return fix
            ? $"No entry of {left.Variable.Name} exists, so it may be no list of paths. To fix it anyway: ep doctor --fix {left.Variable.Name}"
            : "'ep doctor --fix' drops the duplicate and missing entries.";
    }

    private List<Examination> Examine(string[]? named)
    {
        if (Array.Find(named ?? [], name => !context.Environment.ContainsKey(name)) is { } undefined)
            context.Terminal.Tell($"{undefined} is not defined");
        var variables = named?.Distinct().Select(context.Variable)
            ?? context
                .Environment.Keys.Order(StringComparer.Ordinal)
                .Select(name => context.Variables.Resolve(name, context.Environment));
        return
        [
            .. variables
                .Where(one => one.IsManaged && context.Environment.ContainsKey(one.Name))
                .Select(one => new Examination(one, context.Environment[one.Name])),
        ];
    }

    /// <returns>Those that were fixed.</returns>
    private List<Examination> Fix(List<Examination> examined)
    {
        using var transaction = context.Session.Begin();
        foreach (var one in examined)
        {
            var change = new Change(one.Variable.Name, context.Environment[one.Variable.Name], one.Fixed);
            transaction.SetOrWarn(
                change.Name,
                Rebasing.Rebase(change, transaction.Environment.GetValueOrDefault(change.Name), context.TypeOf),
                context.Terminal
            );
        }
        var changed = transaction.Verify();
        transaction.Commit("doctor --fix");
        return examined.FindAll(one => changed.Exists(change => change.Name == one.Variable.Name));
    }

    private sealed record Line(string Name, string Problem, string Detail, bool IsFixed);
}
